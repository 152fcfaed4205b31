#pragma once

#include <cstdint>
#include <vector>

#include "io/table/cells/table.hpp"
#include "io/table/items/columns.hpp"

namespace evenhand::table {

// Says that the columns are not read, and why they may have been meant to be.
void warn_of_carried(const Table& table, const std::vector<std::int32_t>& columns,
                     const Message& doubt);

// Warns of those of the `open` columns that look like a rule, and gives them. A rule is never
// guessed, as the same command would then change its answer.
std::vector<std::int32_t> warn_of_likely_rules(const Table& table, const Columns& columns,
                                               const Roster& roster,
                                               const std::vector<std::int32_t>& open);

}  // namespace evenhand::table

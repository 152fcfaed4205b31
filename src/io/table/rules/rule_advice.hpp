#pragma once

#include <cstdint>
#include <vector>

#include "io/table/cells/table.hpp"
#include "io/table/rules/rule_columns.hpp"

namespace evenhand::table {

// Warns of those of the `open` columns that look like a rule, and gives them. A rule is never
// guessed, as the same command would then change its answer.
std::vector<std::int32_t> warn_of_likely_rules(const Table& table, const RuleColumns& rules,
                                               const std::vector<std::int32_t>& open);

}  // namespace evenhand::table

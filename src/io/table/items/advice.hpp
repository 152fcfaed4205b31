#pragma once

#include <optional>
#include <string>

#include "io/table/cells/number_column.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/items/columns.hpp"
#include "io/table/items/roster.hpp"

// What to tell the user about the columns that were not read.
namespace evenhand::table {

// Once the players are known, warns of extra columns that look as if they should have been read.
void warn_of_extra_columns(const Table& table, const ReadOptions& options, const Columns& columns,
                           const Roster& roster);

// For Source::sign_of_costs.
std::optional<std::string> sign_of_costs(const Table& table, const Columns& columns,
                                         const NumberColumn& values);

// Refuses a table that names no players, and says what would name them.
[[noreturn]] void refuse_without_players(const Table& table, const Columns& columns);

}  // namespace evenhand::table

#pragma once

#include "evenhand/read_options.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/items/columns.hpp"
#include "io/table/items/roster.hpp"

namespace evenhand::table {

// Decides between list, pairs and grid, and which of a grid's columns are players.
void choose_layout(const Table& table, const ReadOptions& options, const Roster& roster,
                   Columns& columns);

}  // namespace evenhand::table

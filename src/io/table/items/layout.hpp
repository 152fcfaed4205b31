#pragma once

#include "evenhand/read_options.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/items/columns.hpp"
#include "io/table/items/roster.hpp"

namespace evenhand::table {

// Decides between list, pairs and grid, and which of a grid's columns are players. A column of
// today's owners says nothing of who is eligible, but fills the roster if that is empty.
void choose_layout(const Table& table, const ReadOptions& options, Roster& roster,
                   Columns& columns);

}  // namespace evenhand::table

#pragma once

#include "evenhand/read_options.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/items/columns.hpp"
#include "io/table/items/roster.hpp"

// A grid with a row for each player.
namespace evenhand::table {

// The page with a row for each item. The options that speak of the file's own rows and columns are
// applied here, and replaced by those that the new page needs.
Page turned(Page page, ReadOptions& options, Warnings& warnings);

// Refuses a table whose rows seem to be the players.
void require_upright(const Table& table, const ReadOptions& options, const Roster& given);
// For a grid that gives no sign of which way it runs.
void warn_if_turnable(const Table& table, const Columns& columns);

}  // namespace evenhand::table

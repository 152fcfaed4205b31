#pragma once

#include <cstdint>
#include <vector>

#include "io/table/cells/table.hpp"
#include "io/table/items/columns.hpp"
#include "io/table/items/roster.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"

// Who the cells name. Each function fills the roster if it is empty.
namespace evenhand::table {

// Fills `lists`, each sorted, and gives the list of each row of data, or kEveryone. The lists
// that are written as "all except Ben" hold Ben, and are noted in `exceptions`.
std::vector<ListId> read_eligible(const Table& table, const std::vector<std::int32_t>& columns,
                                  Roster& roster, Rows<PlayerId>& lists,
                                  std::vector<ListId>& exceptions);

// For a column in which an empty cell names nobody. It leaves the roster as it is.
NameLists read_name_lists(const Table& table, std::int32_t column, const Roster& known);

// The player of each row of pairs.
std::vector<PlayerId> read_pair_players(const Table& table, std::int32_t column, Roster& roster);

// The player of each of the table's columns, or kNobody.
std::vector<PlayerId> read_grid_players(const Table& table, const Columns& columns, Roster& roster);

}  // namespace evenhand::table

#pragma once

#include "evenhand/read_options.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/items/roster.hpp"

namespace evenhand::table {

// Gives the player's name alone to each of several headers that put the same words around one:
// "Ana's value", or with Ana among the given players, "Value to Ana" and "Ana (hours)".
void shorten_players_headers(Table& table, const ReadOptions& options, const Roster& given);

}  // namespace evenhand::table

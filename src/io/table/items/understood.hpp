#pragma once

#include <string>

#include "io/table/items/players.hpp"
#include "io/table/items/row_reader.hpp"

namespace evenhand::table {

// One line on how the table was read. It spells out each choice that was not the plain one.
std::string understood(const RowReader& reader, const Entries& entries,
                       const GivenPlayers& players);

}  // namespace evenhand::table

#pragma once

#include "io/table/items/players.hpp"
#include "io/table/items/row_reader.hpp"
#include "io/text/presentation.hpp"

namespace evenhand::table {

// The words and the number formats of a table that has been read, but for those of its measures.
Presentation present(const RowReader& reader, const GivenPlayers& players);

}  // namespace evenhand::table

#pragma once

#include "evenhand/read_options.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/items/columns.hpp"

namespace evenhand::table {

// Once the layout is known: finds the values if no header has named them, their units, and whether
// they are those of one copy. A table with plain numbers is never read as if it had none.
void settle_values(Table& table, const ReadOptions& options, Columns& columns);

}  // namespace evenhand::table

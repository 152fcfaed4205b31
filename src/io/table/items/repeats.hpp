#pragma once

#include "io/table/items/row_reader.hpp"

namespace evenhand::table {

// Makes the items' names distinct: rows that share one become "x", "x (2)" and so on, or are added
// up. They are numbered by what they hold, not by where they stand, so a re-sorted file gives the
// same instance.
void settle_repeats(const RowReader& reader, const Roster& roster, Entries& entries);

}  // namespace evenhand::table

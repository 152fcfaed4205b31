#pragma once

#include "io/selection.hpp"
#include "io/table/items/entries.hpp"
#include "io/table/items/row_reader.hpp"

// --only, --default-value and --precision, for a table.
namespace evenhand::table {

// The unit that the values come out in, if the table shows it.
const Unit* counted_unit(const RowReader& reader);

// Before the rows are read: gives the reader the value for those that have none.
void set_default_value(RowReader& reader, Selection& selection);

// Drops the items that are not listed, and rounds. Gives the value for the names that are missing.
Decimal select_entries(const RowReader& reader, Entries& entries, Selection& selection);

}  // namespace evenhand::table

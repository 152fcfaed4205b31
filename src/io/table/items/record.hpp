#pragma once

#include <vector>

#include "io/table/items/row_reader.hpp"
#include "io/table/reading.hpp"

// The reading of a table as plain data.
namespace evenhand::table {

std::vector<ColumnReading> column_readings(const Table& table, const Columns& columns);

TableReading reading_of(const RowReader& reader);

}  // namespace evenhand::table

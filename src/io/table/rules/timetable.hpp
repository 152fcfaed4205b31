#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "io/table/cells/number_column.hpp"
#include "io/table/rules/rule_columns.hpp"

namespace evenhand::table {

// In milliseconds, without its end.
struct Period {
  std::int64_t begin = 0;
  std::int64_t end = 0;
};

// When each row takes place, by the columns of the `clash` option.
struct Timetable {
  std::vector<std::optional<Period>> periods;  // by row of the sheet; empty without that option
  TimeUnit unit = TimeUnit::kHours;            // in which every length is an exact decimal
};

// `mark` is the decimal mark, if it is known.
Timetable read_timetable(const Table& table, const RuleColumns& columns, char mark);

}  // namespace evenhand::table

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "evenhand/read_options.hpp"
#include "io/table/cells/number_column.hpp"
#include "io/table/items/columns.hpp"
#include "io/table/items/entries.hpp"
#include "io/table/items/roster.hpp"
#include "io/table/rules/timetable.hpp"

namespace evenhand::table {

// What the readers of the layouts share.
struct RowReader {
  const Table& table;
  const Columns& columns;
  const ReadOptions& options;
  const NumberColumn& values;
  const NumberColumn& quantities;
  const Timetable& timetable;
  TimeUnit unit;
  std::optional<Decimal> default_value = {};

  // Whether a row's value is the time that it takes.
  bool values_are_lengths() const { return columns.has_lengths(); }
  // So many players are all of them, unless holders may yet join.
  PlayerId everyone(const Roster& roster) const {
    return roster.size() + (columns.rules.has_holders() ? 1 : 0);
  }
  std::string_view name(std::int32_t row) const;
  bool lacks_value(std::int32_t row) const;
  Decimal value(std::int32_t row) const;
  Count quantity(std::int32_t row) const;
  bool is_ticked(std::int32_t row, const Cell& cell) const;
};

// Turns the value of all of an item's copies into that of one.
void divide_by_copies(const RowReader& reader, Entries& entries);

// Each fills the roster if it is empty.
Entries read_list(const RowReader& reader, Roster& roster);
Entries read_grid(const RowReader& reader, Roster& roster);
Entries read_pairs(const RowReader& reader, Roster& roster);

}  // namespace evenhand::table

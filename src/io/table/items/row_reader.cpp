#include "io/table/items/row_reader.hpp"

#include <fmt/core.h>

#include "io/table/text.hpp"

namespace evenhand::table {

std::string_view RowReader::name(std::int32_t row) const {
  const std::string_view text = table.sound_cell(row, columns.item).text;
  if (text.empty()) table.refuse(row, columns.item, "the item's name is missing");
  return text;
}

Decimal RowReader::value(std::int32_t row) const {
  if (values_are_lengths()) {
    const auto& period = timetable.periods[row];
    if (!period) {
      table.refuse(row, columns.rules.begin,
                   fmt::format("{} has no times, and so no value", shown(name(row))));
    }
    return duration_in(period->end - period->begin, unit);
  }
  if (columns.value == kNoColumn) return {1, 0};
  if (default_value && lacks_value(row)) return *default_value;
  const Cell cell = table.sheet().at(row, columns.value);
  if (cell.empty()) {
    table.refuse(
        row, columns.value,
        say("{} has no value; write 0 if it is worth nothing, or give --default-value=median",
            shown(name(row))));
  }
  return values.amount(row, cell, unit);
}

Count RowReader::quantity(std::int32_t row) const {
  const Cell cell = table.sheet().at(row, columns.quantity);
  return cell.empty() ? 1 : quantities.whole(row, cell);
}

bool RowReader::is_ticked(std::int32_t row, const Cell& cell) const {
  if (cell.empty()) return false;
  if (const auto tick = tick_in(cell)) return tick->ticked;
  table.sound_cell(row, cell.column);
  const Message remedy =
      looks_numeric(cell) && columns.value != kNoColumn
          ? say("for personal values, give --extra-columns={}", table.label(columns.value))
          : say("if this column is no player's, name it in --extra-columns");
  table.refuse(
      row, cell.column,
      say("{} is not a tick (x, 1, yes, true; empty, 0, no, false); {}", shown(cell.text), remedy));
}

}  // namespace evenhand::table

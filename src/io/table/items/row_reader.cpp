#include "io/table/items/row_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/table/text.hpp"

namespace evenhand::table {

std::string_view RowReader::name(std::int32_t row) const {
  const std::string_view text = table.sound_cell(row, columns.item).text;
  if (text.empty()) table.refuse(row, columns.item, "the item's name is missing");
  return text;
}

bool RowReader::lacks_value(std::int32_t row) const {
  const auto is_absent = [&](auto column) {
    return values.is_absent(table.sheet().at(row, column));
  };
  return is_absent(columns.value) && std::ranges::all_of(columns.summed, is_absent);
}

Decimal RowReader::value(std::int32_t row) const {
  if (values_are_lengths()) {
    const auto& period = timetable.periods[row];
    if (!period) {
      table.refuse(row, columns.length.empty() ? columns.rules.begin : columns.length[1],
                   fmt::format("{} has no times, and so no value", shown(name(row))));
    }
    return duration_in(period->end - period->begin, unit);
  }
  if (columns.value == kNoColumn) return {1, 0};
  if (default_value && lacks_value(row)) return *default_value;
  if (lacks_value(row)) {
    table.refuse(row, columns.value,
                 say("{} has no value; write 0 if it is worth nothing, or give "
                     "--default-value=median; {} leaves the row out",
                     shown(name(row)), table.option_to_skip(row, row)));
  }
  if (columns.summed.empty()) return values.amount(row, table.sheet().at(row, columns.value), unit);
  Decimal total;
  for (const std::int32_t column : columns.summed) {
    const Cell cell = table.sheet().at(row, column);
    if (!values.is_absent(cell)) total = sum(total, values.amount(row, cell, unit), table, row);
  }
  return total;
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
          ? say("for personal values, give {}", table.option_for("extra_columns", columns.value))
      : table.sheet().is_turned() ||
              2 * table.profile(cell.column).ticks > table.profile(cell.column).filled
          ? Message("write one in its place")
          : say("if this column is no player's, give {}",
                table.option_for("extra_columns", cell.column));
  table.refuse(
      row, cell.column,
      say("{} is not a tick (x, 1, yes, true; empty, 0, no, false); {}", shown(cell.text), remedy));
}

void divide_by_copies(const RowReader& reader, Entries& entries) {
  for (const Entry& item : entries.items) {
    if (item.quantity < 2) continue;
    for (Decimal& value : std::span(entries.values).subspan(item.first_value, item.value_count)) {
      const auto copies = static_cast<std::uint64_t>(item.quantity);
      for (; value.digits % copies != 0 && value.digits >> 56 == 0; --value.exponent)
        value.digits *= 10;
      if (value.digits % copies != 0) {
        reader.table.refuse(
            item.row, reader.columns.value,
            say("the value does not divide exactly among {} copies; add a column with the value of "
                "one, or keep each row whole with {}",
                copies, reader.table.option_for("extra_columns", reader.columns.quantity)));
      }
      value.digits /= copies;
    }
  }
}

}  // namespace evenhand::table

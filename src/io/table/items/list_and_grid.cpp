// The layouts that have one item in each row.
#include <fmt/core.h>

#include "io/table/items/row_reader.hpp"
#include "io/table/items/ticks.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

Entry entry_for(const RowReader& reader, std::int32_t row, Entries& entries) {
  return {.row = row,
          .name = entries.add_name(reader.name(row)),
          .first_value = std::ssize(entries.values),
          .quantity = reader.quantity(row)};
}

}  // namespace

Entries read_list(const RowReader& reader, Roster& roster) {
  Entries entries;
  const auto& rows = reader.table.rows();
  const auto lists = read_eligible(reader.table, reader.columns.of_eligibility(), roster,
                                   entries.lists, entries.exceptions);
  entries.items.reserve(rows.size());
  entries.values.reserve(rows.size());
  for (std::size_t at = 0; at < rows.size(); ++at) {
    entries.items.push_back(entry_for(reader, rows[at], entries));
    entries.items.back().list = lists[at];
    entries.values.push_back(reader.value(rows[at]));
  }
  return entries;
}

Entries read_grid(const RowReader& reader, Roster& roster) {
  Entries entries;
  const Sheet& sheet = reader.table.sheet();
  const bool holds_values = reader.columns.grid_holds_values;
  const auto players = read_grid_players(reader.table, reader.columns, roster);
  const TickHabits habits =
      holds_values ? TickHabits{} : tick_habits(reader.table, reader.columns.grid);
  std::vector<std::pair<PlayerId, Decimal>> offers;
  std::int64_t bare_names = 0;  // which may be notes or headings
  std::int32_t first_bare = kNoRow;
  for (const std::int32_t row : reader.table.rows()) {
    const Entry item = entry_for(reader, row, entries);
    const Decimal value = holds_values ? Decimal{} : reader.value(row);
    offers.clear();
    for (std::int32_t index = 0; index < sheet.cell_count(row); ++index) {
      const Cell cell = sheet.nth(row, index);
      const PlayerId player = players[cell.column];
      if (player == kNobody) continue;
      if (holds_values && !reader.values.is_absent(cell)) {
        offers.emplace_back(player, reader.values.amount(row, cell, reader.unit));
      } else if (!holds_values && reader.is_ticked(row, cell) &&
                 !(habits.x_is_cross && is_x(cell))) {
        offers.emplace_back(player, value);
      }
    }
    if (habits.empty_is_ticked) {
      for (const std::int32_t column : reader.columns.grid) {
        if (sheet.at(row, column).empty()) offers.emplace_back(players[column], value);
      }
    }
    entries.add(item, offers, reader.everyone(roster));
    if (offers.empty()) entries.values.back() = value;
    if (offers.empty() && sheet.cell_count(row) == 1 && bare_names++ == 0) first_bare = row;
  }
  if (bare_names > 0) {
    reader.table.warn(
        first_bare, kNoColumn,
        fmt::format("{} stands alone in its row{}, and is read as an item that nobody may have",
                    shown(reader.name(first_bare)), and_more(bare_names)));
  }
  return entries;
}

}  // namespace evenhand::table

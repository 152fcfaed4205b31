#include "io/table/items/ticks.hpp"

#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

struct MarkCounts {
  std::int64_t filled = 0;
  std::int64_t ticked = 0;
  std::int64_t xs = 0;
  std::int64_t checks = 0;
  std::int64_t refusals = 0;  // "no" or "off", but not a dash or a 0, which only fill a gap
};

MarkCounts count_marks(const Table& table, const std::vector<std::int32_t>& grid) {
  std::vector<bool> in_grid(table.column_count());
  for (const std::int32_t column : grid) in_grid[column] = true;
  MarkCounts counts;
  for (const std::int32_t row : table.rows()) {
    for (std::int32_t index = 0; index < table.sheet().cell_count(row); ++index) {
      const Cell cell = table.sheet().nth(row, index);
      if (!in_grid[cell.column]) continue;
      ++counts.filled;
      const auto tick = tick_in(cell);
      if (!tick) continue;
      if (!tick->ticked) {
        counts.refusals += tick->style != Tick::Style::kDigit && !is_placeholder(cell.text) ? 1 : 0;
        continue;
      }
      ++counts.ticked;
      if (tick->style == Tick::Style::kMark) ++(is_x(cell) ? counts.xs : counts.checks);
    }
  }
  return counts;
}

void warn_of_titles(const Table& table) {
  for (const std::string_view text : table.captions()) {
    if (!says_marks_are_absences(text)) continue;
    table.warn(kNoRow, kNoColumn,
               say("a mark is read as who may have the item, though the table says {}; for "
                   "absences, write \"no\" and leave the other cells empty",
                   shown(text)));
    return;
  }
}

}  // namespace

bool is_x(const Cell& cell) { return is_one_of(cell.text, "x|X|×"); }

TickHabits tick_habits(const Table& table, const std::vector<std::int32_t>& grid) {
  if (table.is_first_reading()) return {};
  const MarkCounts counts = count_marks(table, grid);
  const std::int64_t cells = std::ssize(grid) * std::ssize(table.rows());
  const bool is_mixed = counts.xs > 0 && counts.checks > 0;
  const TickHabits habits = {.x_is_cross = is_mixed && counts.ticked == cells,
                             .empty_is_ticked = counts.ticked == 0 && counts.refusals > 0 &&
                                                counts.filled < cells && cells <= limits::kCells};
  if (is_mixed) {
    table.warn(kNoRow, kNoColumn,
               say("beside check marks, an x is read as {}; \"yes\" and \"no\" leave no doubt",
                   habits.x_is_cross ? "no" : "yes"));
  } else if (habits.empty_is_ticked) {
    table.warn(kNoRow, kNoColumn,
               "the grid marks only who may not have an item, so an empty cell is read as yes");
  } else if (counts.xs > 0) {
    warn_of_titles(table);
  }
  return habits;
}

}  // namespace evenhand::table

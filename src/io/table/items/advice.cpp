#include "io/table/items/advice.hpp"

#include <fmt/core.h>

#include "instance/nearest.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kRowsSampled = 200;

bool names_players(const Table& table, std::int32_t column, const Roster& roster) {
  if (table.profile(column).mostly_numbers()) return false;
  std::size_t known = 0;
  std::size_t seen = 0;
  for (auto row = table.rows().begin(); row != table.rows().end() && seen < kRowsSampled; ++row) {
    if (row - table.rows().begin() > 50 * kRowsSampled) break;
    for (const auto name : split(table.sheet().at(*row, column).text, ";,|\n")) {
      ++seen;
      known += roster.find(name) != kNobody ? 1 : 0;
    }
  }
  return 2 * known > seen;
}

// Why an extra column may have been meant as more, or nothing.
std::string doubt_about(const Table& table, const Columns& columns, const Roster& roster,
                        std::int32_t column) {
  const Profile& cells = table.profile(column);
  const std::string_view header = table.header(column);
  const bool is_grid = columns.layout == Layout::kGrid;
  const bool says_who = is_grid || columns.eligible != kNoColumn || columns.player != kNoColumn;
  if (cells.filled == 0) return {};
  if (header.empty()) {
    const bool is_index = column == 0 && cells.mostly_numbers();
    return is_index || table.header_row() == kNoRow ? "" : "has no header";
  }
  if (roster.find(header) != kNobody) return "has a player's name; --layout grid reads it";
  if (!says_who && names_players(table, column, roster)) {
    return "holds players' names; --eligible-column or --player-column reads it";
  }
  if (const auto near = nearest(header, {"quantity"}); near && columns.quantity == kNoColumn) {
    return "may be the quantity; --quantity-column reads it";
  }
  const bool usual = is_usual_extra(header);
  const bool like_player = columns.grid_holds_values ? cells.mostly_numbers() : cells.all_ticks();
  const bool sparse_marks = !cells.varies && cells.filled < std::ssize(table.rows());
  if (is_grid ? like_player || (!usual && (cells.ticks > 0 || cells.numbers > 0 || sparse_marks))
              : !says_who && !usual && cells.all_ticks()) {
    return "may be a player; --players settles it";
  }
  return {};
}

std::string value_hint(const Table& table, const Columns& columns) {
  for (const std::int32_t column : open_columns(table, columns)) {
    if (table.profile(column).mostly_numbers() && !table.header(column).empty()) {
      return fmt::format("; if the values are in {}, say so with --value-column",
                         table.label(column));
    }
  }
  return {};
}

}  // namespace

void warn_of_extra_columns(const Table& table, const Columns& columns, const Roster& roster) {
  if (columns.value == kNoColumn && !columns.grid_holds_values) {
    table.warn(kNoRow, kNoColumn,
               "there is no value column, so each item is worth 1" + value_hint(table, columns));
  }
  int warnings = 0;
  for (const std::int32_t column : open_columns(table, columns)) {
    const std::string doubt = doubt_about(table, columns, roster, column);
    if (doubt.empty()) continue;
    table.warn_of_column(
        column, fmt::format("is only carried over (confirm with --extra-columns), but {}", doubt));
    if (++warnings == kMostWarnings) break;
  }
}

void refuse_without_players(const Table& table, const Columns& columns) {
  std::vector<std::string_view> numeric;
  std::vector<std::string_view> others;
  for (const std::int32_t column : open_columns(table, columns)) {
    if (table.header(column).empty()) continue;
    (table.profile(column).mostly_numbers() ? numeric : others).push_back(table.header(column));
  }
  std::string cause = "the table names no players; give --players 3, --players Ana,Ben or a table";
  if (numeric.size() > 1 && columns.value != kNoColumn) {
    const bool may_be_name = folded(table.header(columns.value)) != "value";
    cause +=
        fmt::format("; if {} hold personal values, name {} in --extra-columns{}", shown(numeric),
                    table.label(columns.value), may_be_name ? ", or with them in --players" : "");
  } else if (!others.empty() && columns.eligible == kNoColumn) {
    cause += fmt::format("; if {}{} names them, give --eligible-column or --player-column",
                         others.size() > 1 ? "one of " : "", shown(others));
  }
  table.refuse(kNoRow, kNoColumn, cause);
}

}  // namespace evenhand::table

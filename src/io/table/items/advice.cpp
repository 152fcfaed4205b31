#include "io/table/items/advice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "instance/nearest.hpp"
#include "io/table/rules/rule_advice.hpp"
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
Message doubt_about(const Table& table, const Columns& columns, const Roster& roster,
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
  if (roster.find(header) != kNobody) return say("has a player's name; --layout=grid reads it");
  if (!says_who && names_players(table, column, roster)) {
    return say("holds players' names; --eligible-column or --player-column reads it");
  }
  if (const auto near = nearest(header, {"quantity"}); near && columns.quantity == kNoColumn) {
    return say("may be the quantity; --quantity-column reads it");
  }
  const bool usual = is_usual_extra(header);
  const bool like_player = columns.grid_holds_values ? cells.mostly_numbers() : cells.all_ticks();
  const bool sparse_marks = !cells.varies && cells.filled < std::ssize(table.rows());
  if (is_grid ? like_player || (!usual && (cells.ticks > 0 || cells.numbers > 0 || sparse_marks))
              : !says_who && !usual && cells.all_ticks()) {
    return say("may be a player; --players settles it");
  }
  return {};
}

Message value_hint(const Table& table, const std::vector<std::int32_t>& open) {
  for (const std::int32_t column : open) {
    if (table.profile(column).mostly_numbers() && !table.header(column).empty()) {
      return say("; if the values are in {}, say so with --value-column", table.label(column));
    }
  }
  return {};
}

}  // namespace

void warn_of_extra_columns(const Table& table, const Columns& columns, const Roster& roster) {
  auto open = open_columns(table, columns);
  const auto like_rules = warn_of_likely_rules(table, columns.rules, open);
  std::erase_if(open, [&](auto column) { return std::ranges::count(like_rules, column) > 0; });
  if (columns.value == kNoColumn && !columns.grid_holds_values && !columns.rules.has_times()) {
    table.warn(kNoRow, kNoColumn,
               say("there is no value column, so each item is worth 1{}", value_hint(table, open)));
  }
  int warnings = 0;
  for (const std::int32_t column : open) {
    const Message doubt = doubt_about(table, columns, roster, column);
    if (doubt.empty()) continue;
    table.warn_of_column(column,
                         say("is only carried over (confirm with --extra-columns), but {}", doubt));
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
  Message hint;
  if (numeric.size() > 1 && columns.value != kNoColumn) {
    const bool may_be_name = folded(table.header(columns.value)) != "value";
    hint = say("; if {} hold personal values, name {} in --extra-columns{}", shown(numeric),
               table.label(columns.value), say(may_be_name ? ", or with them in --players" : ""));
  } else if (!others.empty() && columns.eligible == kNoColumn) {
    hint =
        say("; if {}{} names them, give --eligible-column or --player-column, or for today's "
            "holders --current-column",
            others.size() > 1 ? "one of " : "", shown(others));
  }
  table.refuse(
      kNoRow, kNoColumn,
      say("the table names no players; give --players=3, --players=Ana,Ben or a table{}", hint));
}

std::optional<std::string> sign_of_costs(const Table& table, const Columns& columns,
                                         const NumberColumn& values) {
  const auto words_at = [&](std::int32_t column) { return table.header(column); };
  std::vector<std::string_view> words = {words_at(columns.value), words_at(columns.item)};
  for (std::int32_t row = 0; row < table.header_row(); ++row) {
    words.push_back(table.sheet().nth(row, 0).text);
  }
  words.emplace_back(table.page().title);
  if (values.has_durations() || is_one_of(values.unit(), "h|min|s|ms|d|km")) return "their unit";
  for (const std::string_view text : words) {
    if (speaks_of_gains(text)) return "";
    if (speaks_of_costs(text)) return shown(text);
  }
  if (!columns.grid.empty() && std::ranges::all_of(columns.grid, speaks_of_costs, words_at)) {
    return shown(words_at(columns.grid[0]));
  }
  if (speaks_of_work(words_at(columns.item))) return shown(words_at(columns.item));
  return std::nullopt;
}

}  // namespace evenhand::table

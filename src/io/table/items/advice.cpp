#include "io/table/items/advice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/table/items/evidence.hpp"
#include "io/table/items/rule_advice.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// Both meanings are offered, as the header does not tell them apart.
Message ways_to_read_names(const Table& table, std::int32_t column) {
  return say(
      "{} reads them as who may have the item, {} as who may not, and {} as who has it today",
      table.option_for("eligible_column", column), table.option_for("excluded_column", column),
      table.option_for("current_column", column));
}

// As "weekly" beside "daily" does.
bool says_how_often(const Table& table, std::int32_t column) {
  const Profile& cells = table.profile(column);
  return cells.varies && cells.mostly_words() &&
         is_one_of(header_key(table.header(column)),
                   "per|frequency|how often|period|billing|billing "
                   "period|interval|unit|haufigkeit|frequence|frecuencia") &&
         has_word(cells.first,
                  "day|daily|week|weekly|month|monthly|quarterly|year|yearly|annual|annually|"
                  "taglich|wochentlich|monatlich");
}

Message doubt_of_player(const Table& table, const Columns& columns, const Roster& roster,
                        std::int32_t column) {
  const Profile& cells = table.profile(column);
  const bool usual = is_usual_extra(table.header(column)) || is_common_noun(table.header(column));
  const bool like_player = columns.grid_holds_values ? cells.mostly_numbers() : cells.all_ticks();
  if (contents_of(table, column) == Contents::kCodes ||
      (!like_player && cells.has_amounts() && meaning_of(table, column)))
    return {};
  const bool sparse_marks = !cells.varies && cells.filled < std::ssize(table.rows());
  const bool may_be =
      may_be_player(table, column) && (cells.ticks > 0 || cells.numbers > 0 || sparse_marks);
  if (columns.layout == Layout::kGrid ? !like_player && !may_be
                                      : columns.says_who() || usual || !cells.all_ticks())
    return {};
  const auto known = roster.names();
  std::vector<std::string> names(known.begin(), known.end());
  names.emplace_back(table.header(column));
  return say("may be a player; {} makes it one", columns.layout == Layout::kGrid
                                                     ? flag_with("players", name_list(names))
                                                     : flag_for("players"));
}

// Why an extra column may have been meant as more, or nothing.
Message doubt_about(const Table& table, const ReadOptions& options, const Columns& columns,
                    const Roster& roster, std::int32_t column) {
  const Profile& cells = table.profile(column);
  const std::string_view header = table.header(column);
  if (cells.filled == 0) return {};
  if (header.empty()) {
    const bool is_index = column == 0 && cells.mostly_numbers();
    return is_index || table.header_row() == kNoRow ? "" : "has no header";
  }
  if (roster.find(header) != kNobody) return say("has a player's name; --layout=grid reads it");
  if (!columns.says_who() && cells.mostly_words() &&
      share_of_players(table, column, roster) > 0.5) {
    return say("holds players' names; {}", ways_to_read_names(table, column));
  }
  if (columns.quantity == kNoColumn && may_be_quantity(table, column)) {
    return say("may be the quantity; {} reads it", table.option_for("quantity_column", column));
  }
  if (columns.has_values() && says_how_often(table, column)) {
    return "says how often, which the values do not take into account";
  }
  if (cells.all_ticks() && (cells.varies || cells.filled < std::ssize(table.rows())) &&
      switches_rows(header)) {
    return say("may mark rows that should not count; --skip-rows leaves rows out");
  }
  const auto claim = claim_of(table, column, roster);
  const auto chosen = meaning_of(table, columns.value);
  if (claim && claim->role == Role::kValue && claim->strength == Strength::kFaint && chosen &&
      chosen->strength == Strength::kPhrase && options.value_column.empty() &&
      factor_of(table, column, columns.quantity) == kNoColumn) {
    return say("may hold the values; {} reads it", table.option_for("value_column", column));
  }
  return doubt_of_player(table, columns, roster, column);
}

// "Staff needed" asks for several people, and not for one of them twice.
void warn_of_copies(const Table& table, const ReadOptions& options, const Columns& columns) {
  if (columns.quantity == kNoColumn || !asks_for_people(table.header(columns.quantity)) ||
      table.profile(columns.quantity).all_ticks() || !options.distinct.empty() ||
      columns.rules.has_times()) {
    return;
  }
  table.warn_of_column(columns.quantity, say("is read as numbers of copies, of which a player may "
                                             "get several; --distinct prevents that"));
}

}  // namespace

void warn_of_extra_columns(const Table& table, const ReadOptions& options, const Columns& columns,
                           const Roster& roster) {
  auto open = open_columns(table, columns);
  const auto like_rules = warn_of_likely_rules(table, columns, roster, open);
  std::erase_if(open, [&](auto column) { return std::ranges::count(like_rules, column) > 0; });
  if (!columns.has_values())
    table.warn(kNoRow, kNoColumn, "there is no value column, so each item is worth 1");
  warn_of_copies(table, options, columns);
  int warnings = 0;
  for (const std::int32_t column : open) {
    const Message doubt = doubt_about(table, options, columns, roster, column);
    if (doubt.empty()) continue;
    warn_of_carried(table, {column}, doubt);
    if (++warnings == kMostWarnings) break;
  }
}

void refuse_without_players(const Table& table, const Columns& columns) {
  std::vector<std::int32_t> numeric;
  std::vector<std::int32_t> others;
  Message hint;
  for (const std::int32_t column : open_columns(table, columns)) {
    if (table.header(column).empty() || says_who_may_not(table.header(column))) continue;
    const Profile& cells = table.profile(column);
    if (cells.mostly_numbers() && may_be_player(table, column)) numeric.push_back(column);
    if (cells.mostly_words() && !is_usual_extra(table.header(column)) &&
        contents_of(table, column) == Contents::kWords)
      others.push_back(column);
  }
  const auto lacks_lists = [&](auto column) { return listing_in(table, column) == Listing::kNone; };
  const bool has_lists = !std::ranges::all_of(others, lacks_lists);
  if (has_lists) std::erase_if(others, lacks_lists);
  if (!has_lists && numeric.size() > 1 && columns.value != kNoColumn &&
      !are_periods(table, numeric)) {
    hint = say("; if {} hold personal values, give {}", table.labels(numeric),
               table.option_for("extra_columns", columns.value));
  } else if (others.size() == 1 && columns.eligible == kNoColumn) {
    hint = say("; if {} names those who may have each item, give {}, and if today's holders, {}",
               table.label(others[0]), table.option_for("eligible_column", others[0]),
               table.option_for("current_column", others[0]));
  } else if (!others.empty() && columns.eligible == kNoColumn) {
    hint =
        say("; if one of {} names those who may have each item, give it to --eligible-column, and "
            "if today's holders, to --current-column",
            table.labels(others));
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
  if (columns.grid_holds_values && are_ranks(table, columns.grid))
    return "their running 1, 2, 3 like ranks";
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

#include "io/table/rules/rule_columns.hpp"

#include <algorithm>

#include "instance/nearest.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

bool is_header(const Table& table, std::string_view name) {
  return std::ranges::count(table.headers(), folded(name), folded) > 0;
}

// A header may itself hold a colon or a plus, so the whole is tried before its parts.
EvenRule even_rule(const Table& table, std::string_view text) {
  EvenRule rule;
  if (const auto colon = text.rfind(':'); colon != kNowhere && !is_header(table, text)) {
    rule.tolerance = tolerance_in(trimmed(text.substr(colon + 1)));
    text = trimmed(text.substr(0, colon));
  }
  const bool combines = text.find('+') != kNowhere && !is_header(table, text);
  for (const auto name : split(text, combines ? "+" : "")) {
    rule.columns.push_back(table.column_named(name, flag_for("even")));
  }
  if (rule.columns.empty()) throw InputError(say("--even names no column"), ErrorCode::kOption);
  const Profile& cells = table.profile(rule.columns[0]);
  const bool of_numbers = !combines && cells.mostly_numbers();
  if (rule.tolerance && !of_numbers) {
    table.refuse(
        table.header_row(), kNoColumn,
        say("--even: a tolerance is for a column of numbers, and {} holds labels", shown(text)),
        ErrorCode::kOption);
  }
  if (of_numbers && !rule.tolerance && !cells.all_ticks()) rule.tolerance = Number(5, 100);
  return rule;
}

void find_times(const Table& table, const ReadOptions& options, RuleColumns& columns) {
  if (options.clash.empty()) {
    if (options.rest.empty()) return;
    throw InputError(say("--rest needs --clash, which names the columns of times"),
                     ErrorCode::kOption);
  }
  const auto names = listed_names(options.clash);
  if (names.size() != 2 && names.size() != 3) {
    throw InputError(
        say("--clash takes the columns BEGIN,END or DATE,BEGIN,END, not {}", shown(options.clash)),
        ErrorCode::kOption);
  }
  const auto column = [&](std::size_t at) { return table.column_named(names[at], say("--clash")); };
  if (names.size() == 3) columns.date = column(0);
  columns.begin = column(names.size() - 2);
  columns.end = column(names.size() - 1);
}

std::int32_t limited_column(const Table& table, const LimitName& limit) {
  if (is_header(table, limit.name)) return table.column_named(limit.name, limit.header);
  for (const std::string_view header : table.headers()) {
    if (bare_words(header) == bare_words(limit.name)) {
      return table.column_named(header, limit.header);
    }
  }
  const std::string hint = suggestion(limit.name, table.headers());
  const std::string others =
      " among " + shown(table.headers()) + "; min_total and max_total limit the players' totals";
  throw InputError(say("{} is a limit on {}, but {} has no such column{}", limit.header,
                       shown(limit.name), table.sheet().name(), hint.empty() ? others : hint),
                   ErrorCode::kUnknownName);
}

}  // namespace

std::vector<std::int32_t> RuleColumns::exclusive() const {
  std::vector<std::int32_t> all = {together, apart, current, fixed, excluded, begin, end};
  std::erase(all, kNoColumn);
  return all;
}

std::vector<std::int32_t> RuleColumns::shared() const {
  std::vector<std::int32_t> all;
  if (date != kNoColumn) all.push_back(date);
  for (const EvenRule& rule : even) all.insert(all.end(), rule.columns.begin(), rule.columns.end());
  for (const auto& [name, column] : limited) all.push_back(column);
  return all;
}

RuleColumns find_rule_columns(const Table& table, const ReadOptions& options,
                              const std::vector<LimitName>& limits) {
  const auto named = [&](std::string_view option, const std::string& name) {
    return name.empty() ? kNoColumn : table.column_named(name, flag_for(option));
  };
  RuleColumns columns;
  columns.together = named("together_column", options.together_column);
  columns.apart = named("apart_column", options.apart_column);
  columns.current = named("current_column", options.current_column);
  columns.fixed = named("fixed_column", options.fixed_column);
  columns.excluded = named("excluded_column", options.excluded_column);
  if (!options.max_moves.empty() && columns.current == kNoColumn) {
    throw InputError(say("--max-moves needs --current-column, which names today's holders"),
                     ErrorCode::kOption);
  }
  find_times(table, options, columns);
  const bool is_one = !options.even.empty() && is_header(table, options.even);
  for (const std::string& text : is_one ? std::vector{options.even} : listed_names(options.even)) {
    columns.even.push_back(even_rule(table, text));
  }
  for (const LimitName& limit : limits) {
    columns.limited.emplace_back(limit.name, limited_column(table, limit));
  }
  return columns;
}

}  // namespace evenhand::table

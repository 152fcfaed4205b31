#include "io/table/rules/rule_advice.hpp"

#include <algorithm>
#include <array>

#include "io/table/rules/moment.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

struct LikelyRule {
  std::int32_t RuleColumns::*column;
  std::string_view advice;   // for say()
  std::string_view headers;  // whole
  std::string_view words;    // anywhere in a header
};

constexpr auto kLikelyRules = std::to_array<LikelyRule>({
    {&RuleColumns::excluded, "who may not have each item; --excluded-column reads it",
     "not eligible|not available|not allowed|cannot|absent|away",
     "unavailable|excluded|exclude|ineligible|except|barred|leave"},
    {&RuleColumns::fixed, "who must have each item; --fixed-column reads it",
     "already assigned|preassigned|pre assigned|fixed|fixed to|must go to", "pinned|locked"},
    {&RuleColumns::current, "who has each item today; --current-column reads it",
     "current|assignee|assigned to|node|host|current rep|current node|current host|current team",
     "owner|owners|holder|holders"},
    {&RuleColumns::apart, "what must go apart; --apart-column reads it",
     "anti affinity|antiaffinity|not with|conflict|conflicts|conflicts with",
     "apart|avoid|avoids|separate"},
    {&RuleColumns::together, "what must stay together; --together-column reads it",
     "family|household|party|siblings|couple|keep with", "together"},
});

bool is_like(const LikelyRule& rule, std::string_view header) {
  const std::string key = bare_words(header);
  return is_one_of(key, rule.headers) || std::ranges::any_of(split(key, " "), [&](auto word) {
           return is_one_of(word, rule.words);
         });
}

// The first open column that holds times or days under one of these words.
std::int32_t column_of_moments(const Table& table, const std::vector<std::int32_t>& open,
                               std::string_view words) {
  for (const std::int32_t column : open) {
    const std::string key = bare_words(table.header(column));
    if (!is_one_of(key.substr(0, key.find(' ')), words)) continue;
    const auto moment = read_moment(table.profile(column).first);
    if (moment && (moment->millis || moment->day.kind != Day::Kind::kNumber)) return column;
  }
  return kNoColumn;
}

std::vector<std::int32_t> warn_of_times(const Table& table, const std::vector<std::int32_t>& open) {
  std::vector<std::int32_t> columns = {
      column_of_moments(table, open, "start|starts|begin|begins|from|beginn|von|debut|inicio"),
      column_of_moments(table, open, "end|ends|finish|stop|to|until|ende|bis|fin")};
  if (std::ranges::count(columns, kNoColumn) > 0) return {};
  const std::string both = table.label(columns[0]) + " and " + table.label(columns[1]);
  const std::int32_t date = column_of_moments(table, open, "date|day|weekday|datum|tag|jour|fecha");
  if (date != kNoColumn) columns.insert(columns.begin(), date);
  std::string names;
  for (const auto column : columns) (names += names.empty() ? "" : ",") += table.header(column);
  table.warn(table.header_row(), kNoColumn,
             say("columns {} are only carried over (confirm with --extra-columns), so a player may "
                 "get two rows at once; --clash={} prevents that",
                 both, shown(names)));
  return columns;
}

}  // namespace

std::vector<std::int32_t> warn_of_likely_rules(const Table& table, const RuleColumns& rules,
                                               const std::vector<std::int32_t>& open) {
  std::vector<std::int32_t> likely;
  if (!rules.has_times()) likely = warn_of_times(table, open);
  for (const LikelyRule& rule : kLikelyRules) {
    if (rules.*rule.column != kNoColumn) continue;
    const auto found = std::ranges::find_if(open, [&](std::int32_t column) {
      const Profile& cells = table.profile(column);
      return cells.filled > 0 && !cells.all_ticks() && std::ranges::count(likely, column) == 0 &&
             is_like(rule, table.header(column));
    });
    if (found == open.end()) continue;
    likely.push_back(*found);
    table.warn_of_column(*found, say("is only carried over (confirm with --extra-columns), but "
                                     "may say {}",
                                     say(rule.advice)));
  }
  return likely;
}

}  // namespace evenhand::table

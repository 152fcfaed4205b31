#include "io/table/items/rule_advice.hpp"

#include <algorithm>
#include <array>

#include "io/table/cells/number_text.hpp"
#include "io/table/items/evidence.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

struct LikelyRule {
  std::int32_t RuleColumns::*column;
  std::string_view option;
  std::string_view says;
  std::string_view headers;  // whole
  std::string_view words;    // anywhere in a header
};

constexpr auto kLikelyRules = std::to_array<LikelyRule>({
    {&RuleColumns::apart, "apart_column", "what must go apart",
     "anti affinity|antiaffinity|not with|conflict|conflicts|conflicts with|nicht mit",
     "apart|avoid|separate|getrennt"},
    {&RuleColumns::excluded, "excluded_column", "who may not have each item",
     "conflict of interest|coi|veto", ""},
    {&RuleColumns::fixed, "fixed_column", "who must have each item",
     "already assigned|preassigned|pre assigned|fixed|fixed to|must go to|promised to|reserved for",
     "pinned|locked"},
    {&RuleColumns::current, "current_column", "who has each item today",
     "current|assignee|assigned to|node|host|current rep|current node|current host|current team",
     "owner|holder"},
    {&RuleColumns::together, "together_column", "what must stay together",
     "family|household|party|siblings|couple|keep with|familie|famille|familia",
     "together|zusammen"},
});

bool is_like(const LikelyRule& rule, const Table& table, std::int32_t column,
             const Roster& roster) {
  const std::string_view header = table.header(column);
  const auto is_named_as = [&](const LikelyRule& one) {
    return is_one_of(bare_words(header), one.headers) || has_word(header, one.words);
  };
  // "Conflicts" are with other items, or with players.
  if (is_named_as(kLikelyRules[0])) {
    return rule.column == (share_of_players(table, column, roster) > 0.5 ? &RuleColumns::excluded
                                                                         : &RuleColumns::apart);
  }
  return is_named_as(rule) || (rule.column == &RuleColumns::excluded && says_who_may_not(header));
}

std::vector<std::int32_t> warn_of_times(const Table& table, const Columns& columns,
                                        const std::vector<std::int32_t>& open) {
  const auto times = likely_times(table, open);
  if (!times) return {};
  std::vector<std::int32_t> all = {times->date, times->begin, times->end};
  std::erase(all, kNoColumn);
  const bool lacks_days =
      times->date == kNoColumn && looks_numeric({.text = table.profile(times->begin).first});
  const Message doubt =
      say("a player may get two rows at once; {}{} prevents that",
          lacks_days ? "if all are on one day, " : "", table.option_for("clash", all));
  if (columns.length.empty()) {
    warn_of_carried(table, {times->begin, times->end}, doubt);
  } else {
    table.warn(table.header_row(), kNoColumn,
               say("each row is worth its length (confirm with {}), but {}",
                   flag_with("value_column", table.joined(columns.length, '-')), doubt));
  }
  return all;
}

// "Role required" or "Qualification", but not a bare "Role" or "Skill", which team members have.
bool says_what_is_required(const Table& table, std::int32_t column) {
  const std::string_view header = table.header(column);
  const Profile& cells = table.profile(column);
  if (!cells.mostly_words() || cells.all_ticks()) return false;
  return is_one_of(bare_words(header), "qualification|qualifications|requires") ||
         (has_word(header, "required|needed") &&
          has_word(header,
                   "role|roles|skill|skills|qualification|qualifications|grade|"
                   "certification|licence|license|language"));
}

}  // namespace

void warn_of_carried(const Table& table, const std::vector<std::int32_t>& columns,
                     const Message& doubt) {
  const Message text = say("only carried over (confirm with {}), but {}",
                           table.option_for("extra_columns", columns), doubt);
  if (columns.size() == 1) return table.warn_of_column(columns[0], say("is {}", text));
  table.warn(table.header_row(), kNoColumn, say("columns {} are {}", table.labels(columns), text));
}

std::vector<std::int32_t> warn_of_likely_rules(const Table& table, const Columns& columns,
                                               const Roster& roster,
                                               const std::vector<std::int32_t>& open) {
  std::vector<std::int32_t> likely;
  if (!columns.rules.has_times()) likely = warn_of_times(table, columns, open);
  for (const LikelyRule& rule : kLikelyRules) {
    if (columns.rules.*rule.column != kNoColumn) continue;
    const auto found = std::ranges::find_if(open, [&](std::int32_t column) {
      const Profile& cells = table.profile(column);
      return cells.filled > 0 && !cells.all_ticks() && std::ranges::count(likely, column) == 0 &&
             is_like(rule, table, column, roster);
    });
    if (found == open.end()) continue;
    likely.push_back(*found);
    warn_of_carried(
        table, {*found},
        say("may say {}; {} reads it", rule.says, table.option_for(rule.option, *found)));
  }
  for (const std::int32_t column : open) {
    if (columns.says_who()) break;
    if (!says_what_is_required(table, column) || std::ranges::count(likely, column) > 0) continue;
    likely.push_back(column);
    warn_of_carried(
        table, {column},
        "any player may get any row; list by name who is qualified, in a column \"eligible\"");
  }
  return likely;
}

}  // namespace evenhand::table

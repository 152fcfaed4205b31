#include "solver/diagnosis/rule.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <tuple>

namespace evenhand::diagnosis {
namespace {

constexpr std::int64_t kMostMeasureLimits = 4'000'000;

constexpr std::array<std::string_view, 12> kRuleKeys = {
    "apart",     "together",  "max_per_player", "fixed",  "min_items", "max_items",
    "min_total", "max_total", "limits",         "limits", "max_moves", "required"};

void add_players_rules(const InstanceData& data, std::vector<Rule>& rules) {
  const RuleData& given = data.rules;
  const bool with_measures = lists_every_rule(data);
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const auto add = [&](RuleKind floor, RuleKind ceiling, MeasureId measure, Range range) {
      if (range.min > 0) rules.push_back({floor, player, measure, range.min});
      if (range.max != Range::kUnlimited) rules.push_back({ceiling, player, measure, range.max});
    };
    const Count most = data.max_items[player];
    add(RuleKind::kMinItems, RuleKind::kMaxItems, 0,
        {given.min_items_of(player), most == kNoLimit ? Range::kUnlimited : most});
    add(RuleKind::kMinTotal, RuleKind::kMaxTotal, 0, given.total_of(player));
    if (!with_measures) continue;
    for (const auto& [measure, range] : given.limits_of(player))
      add(RuleKind::kMinMeasure, RuleKind::kMaxMeasure, measure, range);
  }
}

std::vector<PlayerId> eligible_for_any(const InstanceData& data, std::span<const ItemId> items) {
  std::vector<bool> list_seen(data.lists.size());
  std::vector<bool> eligible(data.player_count());
  for (const ItemId item : items) {
    if (list_seen[data.list[item]]) continue;
    list_seen[data.list[item]] = true;
    for (const PlayerId player : data.eligible(item)) eligible[player] = true;
  }
  std::vector<PlayerId> players;
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    if (eligible[player]) players.push_back(player);
  }
  return players;
}

}  // namespace

bool Rule::goes_with(const Rule& other) const {
  if (kind != other.kind) return false;
  return kind == RuleKind::kRequired ||
         (is_players() && detail == other.detail && limit == other.limit);
}

bool lists_every_rule(const InstanceData& data) {
  std::int64_t limits = 0;
  for (PlayerId player = 0; player < data.player_count(); ++player)
    limits += std::ssize(data.rules.limits_of(player));
  return limits <= kMostMeasureLimits;
}

std::vector<Rule> rules_of(const InstanceData& data, Objective objective) {
  const RuleData& given = data.rules;
  std::vector<Rule> rules;
  for (std::int32_t list = 0; list < given.apart.size(); ++list)
    rules.push_back({RuleKind::kApart, list});
  for (std::int32_t list = 0; list < given.together.size(); ++list)
    rules.push_back({RuleKind::kTogether, list});
  add_players_rules(data, rules);
  if (given.max_moves) rules.push_back({RuleKind::kMaxMoves, 0, 0, *given.max_moves});
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (given.max_per_player_of(item) < data.quantity[item])
      rules.push_back({RuleKind::kMaxPerPlayer, item, 0, given.max_per_player_of(item)});
    for (const auto& [player, copies] : given.fixed_of(item))
      rules.push_back({RuleKind::kFixed, item, player, copies});
    const bool required =
        given.is_required(item) || (low_is_best(objective) && !data.eligible(item).empty());
    if (required && data.quantity[item] > 0)
      rules.push_back({RuleKind::kRequired, item, 0, data.quantity[item]});
  }
  std::ranges::stable_sort(rules, {}, [&](const Rule& rule) {
    if (rule.is_players()) return std::tuple(rule.kind, rule.detail, rule.limit);
    const Units worth =
        rule.kind == RuleKind::kRequired ? rule.limit * data.value[rule.subject] : 0;
    return std::tuple(rule.kind, 0, worth);
  });
  return rules;
}

std::vector<std::span<const Rule>> groups_of(std::span<const Rule> rules) {
  std::vector<std::span<const Rule>> groups;
  while (!rules.empty()) {
    std::size_t size = 1;
    while (size < rules.size() && rules[size].goes_with(rules[0])) ++size;
    groups.push_back(rules.first(size));
    rules = rules.subspan(size);
  }
  return groups;
}

Number in_users_units(const InstanceData& data, const Rule& rule, Units limit) {
  if (rule.kind == RuleKind::kMinTotal || rule.kind == RuleKind::kMaxTotal)
    return data.amount(limit);
  if (rule.kind == RuleKind::kMinMeasure || rule.kind == RuleKind::kMaxMeasure)
    return Number(limit) * data.rules.measure_unit[rule.detail];
  return limit;
}

CitedRule cite(const InstanceData& data, std::span<const Rule> group) {
  const Rule& first = group.front();
  CitedRule cited;
  cited.rule = kRuleKeys.at(static_cast<std::size_t>(first.kind));
  if (cited.rule == "limits") {
    cited.measure = data.rules.measure_names[first.detail];
    cited.is_minimum = first.is_floor();
  }
  if (first.kind == RuleKind::kApart || first.kind == RuleKind::kTogether) {
    const auto list =
        (first.kind == RuleKind::kApart ? data.rules.apart : data.rules.together)[first.subject];
    cited.items.assign(list.begin(), list.end());
  } else if (first.kind != RuleKind::kMaxMoves) {
    auto& subjects = first.is_players() ? cited.players : cited.items;
    for (const Rule& rule : group) subjects.push_back(rule.subject);
    std::ranges::sort(subjects);
  }
  if (first.kind == RuleKind::kFixed) cited.players = {first.detail};
  if (first.kind == RuleKind::kRequired) cited.players = eligible_for_any(data, cited.items);
  return cited;
}

}  // namespace evenhand::diagnosis

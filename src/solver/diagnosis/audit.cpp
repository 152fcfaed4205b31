#include "solver/diagnosis/audit.hpp"

#include <algorithm>
#include <map>

namespace evenhand::diagnosis {

Audit::Audit(const InstanceData& data, std::span<const Grant> grants)
    : data_(data), count_(data.player_count()), total_(data.start) {
  holders_ = Rows<PlayerCopies>::gather(data.item_count(), [&](auto put) {
    for (const Grant& grant : grants) put(grant.item, {grant.player, grant.copies});
  });
  for (ItemId item = 0; item < data.item_count(); ++item) std::ranges::sort(holders_[item]);
  measured_ = Rows<Use>::gather(data.player_count(), [&](auto put) {
    for (const Grant& grant : grants) {
      for (const Use& use : data.rules.uses_of(grant.item))
        put(grant.player, {use.measure, use.amount * grant.copies});
    }
  });
  for (PlayerId player = 0; player < data.player_count(); ++player)
    std::ranges::sort(measured_[player]);
  for (const auto& [player, item, copies] : grants) {
    count_[player] += copies;
    const bool personal = !data.personal_values(item).empty();  // a holder need not be eligible
    total_[player] +=
        copies * (personal ? std::max<Units>(0, data.value_to(player, item)) : data.value[item]);
  }
}

Count Audit::copies(PlayerId player, ItemId item) const {
  const auto found = std::ranges::equal_range(holders_[item], player, {}, &PlayerCopies::player);
  return found.empty() ? 0 : found.front().copies;
}

Units Audit::attained(const Rule& rule) const {
  Units sum = 0;
  switch (rule.kind) {
    case RuleKind::kMinItems:
    case RuleKind::kMaxItems:
      return count_[rule.subject];
    case RuleKind::kMinTotal:
    case RuleKind::kMaxTotal:
      return total_[rule.subject];
    case RuleKind::kMinMeasure:
    case RuleKind::kMaxMeasure:
      for (const Use& use :
           std::ranges::equal_range(measured_[rule.subject], rule.detail, {}, &Use::measure))
        sum += use.amount;
      break;
    case RuleKind::kFixed:
      return copies(rule.detail, rule.subject);
    case RuleKind::kMaxPerPlayer:
      for (const PlayerCopies& held : holders_[rule.subject]) sum = std::max(sum, held.copies);
      break;
    case RuleKind::kRequired:
      for (const PlayerCopies& held : holders_[rule.subject]) sum += held.copies;
      break;
    case RuleKind::kMaxMoves:
      for (ItemId item = 0; item < data_.rules.current.size(); ++item) {
        for (const PlayerCopies& held : data_.rules.current[item])
          sum += std::max<Count>(0, held.copies - copies(held.player, item));
      }
      break;
    case RuleKind::kApart:
    case RuleKind::kTogether:
      break;
  }
  return sum;
}

void Audit::add_broken_list(const Rule& rule, std::vector<CitedRule>& cited) const {
  CitedRule whole = cite(data_, {&rule, 1});
  std::map<PlayerId, std::pair<Count, std::vector<ItemId>>> parts;
  for (const ItemId item : whole.items) {
    for (const PlayerCopies& held : holders_[item]) {
      parts[held.player].first += held.copies;
      parts[held.player].second.push_back(item);
    }
  }
  for (const auto& [player, part] : parts) {
    if (rule.kind == RuleKind::kTogether) {
      whole.players.push_back(player);
    } else if (part.first > 1) {
      cited.push_back({whole.rule, {}, {player}, part.second, {}});
    }
  }
  if (whole.players.size() > 1) cited.push_back(std::move(whole));
}

void Audit::add_ineligible(std::vector<CitedRule>& cited) const {
  std::map<PlayerId, std::vector<ItemId>> items;
  for (ItemId item = 0; item < data_.item_count(); ++item) {
    for (const PlayerCopies& held : holders_[item]) {
      if (data_.value_to(held.player, item) == InstanceData::kIneligible)
        items[held.player].push_back(item);
    }
  }
  for (auto& [player, held] : items)
    cited.push_back({"eligible", {}, {player}, std::move(held), {}});
}

std::vector<CitedRule> Audit::broken(std::span<const Rule> rules) const {
  std::vector<CitedRule> cited;
  add_ineligible(cited);
  std::vector<Rule> others;
  for (const Rule& rule : rules) {
    if (rule.kind == RuleKind::kApart || rule.kind == RuleKind::kTogether) {
      add_broken_list(rule, cited);
      continue;
    }
    const bool at_least =
        rule.is_floor() || rule.kind == RuleKind::kFixed || rule.kind == RuleKind::kRequired;
    if (at_least ? attained(rule) < rule.limit : attained(rule) > rule.limit)
      others.push_back(rule);
  }
  for (const auto group : groups_of(others)) {
    cited.push_back(cite(data_, group));
    if (group[0].kind != RuleKind::kMaxPerPlayer) continue;
    for (const PlayerCopies& held : holders_[group[0].subject]) {
      if (held.copies > group[0].limit) cited.back().players.push_back(held.player);
    }
  }
  return cited;
}

std::vector<CitedRule> broken_today(const InstanceData& data) {
  if (!data.rules.has_current()) return {};
  std::vector<Grant> grants;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    for (const auto& [player, copies] : data.rules.current[item])
      grants.push_back({player, item, copies});
  }
  auto rules = rules_of(data, Objective::kMaximin);
  std::erase_if(rules, [](const Rule& rule) { return rule.kind == RuleKind::kRequired; });
  return Audit(data, grants).broken(rules);
}

}  // namespace evenhand::diagnosis

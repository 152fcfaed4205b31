#include "solver/diagnosis/relaxation.hpp"

#include <algorithm>
#include <map>

#include "util/interned_rows.hpp"

namespace evenhand::diagnosis {
namespace {

bool has_kind(std::span<const Rule> rules, RuleKind kind) {
  return std::ranges::find(rules, kind, &Rule::kind) != rules.end();
}

void copy_items(const InstanceData& whole, std::span<const ItemId> items, bool with_holders,
                InstanceData& part) {
  std::vector<ListId> new_list(whole.lists.size(), -1);
  for (const ItemId item : items) {
    ListId& list = new_list[whole.list[item]];
    if (list < 0) {
      list = part.lists.size();
      part.lists.add_row(whole.eligible(item));
    }
    part.item_order.push_back(part.item_count());
    part.item_names.add({});
    part.list.push_back(list);
    part.quantity.push_back(whole.quantity[item]);
    part.value.push_back(whole.value[item]);
    if (whole.personal.size() > 0) part.personal.add_row(whole.personal[item]);
    if (whole.rules.uses.size() > 0) part.rules.uses.add_row(whole.rules.uses[item]);
    if (with_holders) part.rules.current.add_row(whole.rules.current_of(item));
  }
}

void set_measure_limits(std::span<const Rule> rules, InstanceData& part) {
  std::vector<std::map<MeasureId, Range>> ranges(part.player_count());
  for (const Rule& rule : rules) {
    if (rule.kind == RuleKind::kMinMeasure) ranges[rule.subject][rule.detail].min = rule.limit;
    if (rule.kind == RuleKind::kMaxMeasure) ranges[rule.subject][rule.detail].max = rule.limit;
  }
  InternedRows<Units> sets;
  Rows<MeasureLimit>& limit_sets = part.rules.limit_sets;
  for (const auto& own : ranges) {
    std::vector<Units> key;
    for (const auto& [measure, range] : own) key.insert(key.end(), {measure, range.min, range.max});
    part.rules.limit_set.push_back(sets.intern(key));
    if (part.rules.limit_set.back() < limit_sets.size()) continue;
    for (const auto& [measure, range] : own) limit_sets.cells.push_back({measure, range});
    limit_sets.close_row();
  }
}

void set_players_rules(std::span<const Rule> rules, InstanceData& part) {
  part.max_items.assign(part.player_count(), kNoLimit);
  part.rules.total.resize(part.player_count());
  if (has_kind(rules, RuleKind::kMinItems)) part.rules.min_items.resize(part.player_count());
  for (const Rule& rule : rules) {
    if (rule.kind == RuleKind::kMinItems) part.rules.min_items[rule.subject] = rule.limit;
    if (rule.kind == RuleKind::kMaxItems) part.max_items[rule.subject] = rule.limit;
    if (rule.kind == RuleKind::kMinTotal) part.rules.total[rule.subject].min = rule.limit;
    if (rule.kind == RuleKind::kMaxTotal) part.rules.total[rule.subject].max = rule.limit;
  }
  if (has_kind(rules, RuleKind::kMinMeasure) || has_kind(rules, RuleKind::kMaxMeasure))
    set_measure_limits(rules, part);
}

// `place` gives each item's new number, or -1.
void set_items_rules(const InstanceData& whole, std::span<const Rule> rules,
                     const std::vector<ItemId>& place, InstanceData& part) {
  RuleData& kept = part.rules;
  kept.required.resize(part.item_count());
  kept.max_per_player.assign(part.item_count(), kNoLimit);
  const auto add_list = [&](std::span<const ItemId> list, Rows<ItemId>& lists) {
    for (const ItemId item : list) {
      if (place[item] >= 0) lists.cells.push_back(place[item]);
    }
    if (std::ssize(lists.cells) > lists.begin.back()) lists.close_row();
  };
  for (const Rule& rule : rules) {
    if (rule.kind == RuleKind::kApart) add_list(whole.rules.apart[rule.subject], kept.apart);
    if (rule.kind == RuleKind::kTogether)
      add_list(whole.rules.together[rule.subject], kept.together);
    if (rule.kind == RuleKind::kRequired) kept.required[place[rule.subject]] = 1;
    if (rule.kind == RuleKind::kMaxPerPlayer && place[rule.subject] >= 0)
      kept.max_per_player[place[rule.subject]] = rule.limit;
    if (rule.kind == RuleKind::kMaxMoves) kept.max_moves = rule.limit;
  }
  if (!has_kind(rules, RuleKind::kFixed)) return;
  kept.fixed = Rows<PlayerCopies>::gather(part.item_count(), [&](auto put) {
    for (const Rule& rule : rules) {
      if (rule.kind == RuleKind::kFixed) put(place[rule.subject], {rule.detail, rule.limit});
    }
  });
}

}  // namespace

std::vector<bool> items_at_stake(const InstanceData& data, std::span<const Rule> rules) {
  std::vector<bool> at_stake(data.item_count());
  std::vector<bool> has_floor(data.player_count());
  for (const Rule& rule : rules) {
    if (rule.is_floor()) has_floor[rule.subject] = true;
    if (rule.kind == RuleKind::kRequired || rule.kind == RuleKind::kFixed)
      at_stake[rule.subject] = true;
  }
  std::vector<bool> wanted(data.lists.size());
  if (std::ranges::any_of(rules, &Rule::is_floor)) {
    for (ListId list = 0; list < data.lists.size(); ++list) {
      wanted[list] = std::ranges::any_of(
          data.lists[list], [&](PlayerId player) -> bool { return has_floor[player]; });
    }
  }
  const bool limits_moves = has_kind(rules, RuleKind::kMaxMoves);
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (wanted[data.list[item]] || (limits_moves && !data.rules.current_of(item).empty()))
      at_stake[item] = true;
  }
  for (const Rule& rule : rules) {
    if (rule.kind != RuleKind::kTogether) continue;
    const auto list = data.rules.together[rule.subject];
    if (std::ranges::none_of(list, [&](ItemId item) -> bool { return at_stake[item]; })) continue;
    for (const ItemId item : list) at_stake[item] = true;
  }
  return at_stake;
}

Relaxation::Relaxation(const InstanceData& whole, std::span<const Rule> rules) {
  const auto at_stake = items_at_stake(whole, rules);
  std::vector<ItemId> place(whole.item_count(), -1);
  for (ItemId item = 0; item < whole.item_count(); ++item) {
    if (!at_stake[item]) continue;
    place[item] = static_cast<ItemId>(original.size());
    original.push_back(item);
  }
  for (PlayerId player = 0; player < whole.player_count(); ++player) data.player_names.add({});
  data.player_order = whole.player_order;
  data.share.assign(whole.player_count(), 1);
  data.start = whole.start;
  data.rules.measure_names = whole.rules.measure_names;
  data.rules.measure_unit = whole.rules.measure_unit;
  copy_items(whole, original, has_kind(rules, RuleKind::kMaxMoves), data);
  set_players_rules(rules, data);
  set_items_rules(whole, rules, place, data);
}

}  // namespace evenhand::diagnosis

#include "problem/presolve.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "util/interned_rows.hpp"

namespace evenhand {
namespace {

// By item: the least item of its together list, or itself.
std::vector<ItemId> leaders_of(const InstanceData& instance) {
  std::vector<ItemId> leaders(instance.item_count());
  std::iota(leaders.begin(), leaders.end(), 0);
  const Rows<ItemId>& together = instance.rules.together;
  for (std::int32_t list = 0; list < together.size(); ++list) {
    for (const ItemId item : together[list]) leaders[item] = together[list].front();
  }
  return leaders;
}

// Moves each item's entries to its leader, and adds up those with the same key. `scale` is by item.
template <class Entry, class Key>
Rows<Entry> summed(const Rows<Entry>& rows, const std::vector<ItemId>& leaders,
                   const std::vector<Count>& scale, Key Entry::*key, std::int64_t Entry::*amount) {
  if (rows.size() == 0) return {};
  auto moved = Rows<Entry>::gather(leaders.size(), [&](auto put) {
    for (ItemId item = 0; item < rows.size(); ++item) {
      for (Entry entry : rows[item]) {
        if ((entry.*amount *= scale[item]) > 0) put(leaders[item], entry);
      }
    }
  });
  Rows<Entry> sums;
  for (ItemId item = 0; item < moved.size(); ++item) {
    std::ranges::sort(moved[item]);
    for (const Entry& entry : moved[item]) {
      if (std::ssize(sums.cells) > sums.begin.back() && sums.cells.back().*key == entry.*key) {
        sums.cells.back().*amount += entry.*amount;
      } else {
        sums.cells.push_back(entry);
      }
    }
    sums.close_row();
  }
  return sums;
}

void add_limits(const InstanceData& instance, TypeRules& rules, std::vector<char>& limited) {
  const RuleData& given = instance.rules;
  const bool any = instance.has_limits() || !given.min_items.empty() || !given.limit_set.empty();
  rules.side_rows = any ? 1 + given.measure_count() : 0;
  limited.assign(1 + given.measure_count(), 0);
  InternedRows<Units> sets;
  for (PlayerId player = 0; player < instance.player_count(); ++player) {
    const Range total = given.total_of(player);
    const Units start = instance.start[player];
    rules.total.push_back({std::max<Units>(0, total.min - start),
                           total.max == Range::kUnlimited ? total.max : total.max - start});
    const Count most = instance.max_items[player];
    const Range count{given.min_items_of(player), most == kNoLimit ? Range::kUnlimited : most};
    const std::array<Units, 3> key = {count.min, count.max,
                                      given.limit_set.empty() ? 0 : given.limit_set[player]};
    rules.limit_set.push_back(sets.intern(key));
    if (rules.limit_set.back() < rules.limit_sets.size()) continue;
    std::vector<Range> ranges(rules.side_rows);
    if (any) ranges[0] = count;
    for (const auto& [measure, range] : given.limits_of(player)) ranges[1 + measure] = range;
    for (std::size_t row = 0; row < ranges.size(); ++row) {
      if (ranges[row] != Range{}) limited[row] = 1;
    }
    rules.limit_sets.add_row(ranges);
  }
}

}  // namespace

JoinedItems::JoinedItems(const InstanceData& instance, Objective objective) : instance_(instance) {
  const RuleData& rules = instance.rules;
  for (ItemId item = 0; item < instance.item_count(); ++item) {
    const bool wanted =
        rules.is_required(item) || (low_is_best(objective) && !instance.eligible(item).empty());
    required_.push_back(wanted && instance.quantity[item] > 0 ? 1 : 0);
  }
  if (rules.together.size() == 0) return;
  InstanceData& joined = joined_.emplace(instance);
  size_.assign(instance.item_count(), 1);
  std::vector<std::vector<Units>> values(instance.personal.size());
  std::vector<Count> copies(instance.item_count(), 1);  // that each item adds to its leader
  for (std::int32_t list = 0; list < rules.together.size(); ++list) {
    for (const ItemId item : rules.together[list]) copies[item] = instance.quantity[item];
    join(rules.together[list], values);
  }
  joined.personal = {};
  for (ItemId item = 0; item < instance.personal.size(); ++item) {
    const bool changed = joined.list[item] != instance.list[item];
    joined.personal.add_row(changed ? std::span<const Units>(values[item])
                                    : instance.personal[item]);
  }
  const auto leaders = leaders_of(instance);
  const std::vector<Count> once(instance.item_count(), 1);
  joined.rules.uses = summed(rules.uses, leaders, copies, &Use::measure, &Use::amount);
  joined.rules.fixed =
      summed(rules.fixed, leaders, once, &PlayerCopies::player, &PlayerCopies::copies);
  joined.rules.current =
      summed(rules.current, leaders, once, &PlayerCopies::player, &PlayerCopies::copies);

  // Nobody may have a together list that holds two copies from one apart list.
  const ListId nobody = joined.lists.size();
  joined.lists.close_row();
  joined.rules.apart = {};
  std::vector<Count> on_list(instance.item_count());
  for (std::int32_t list = 0; list < rules.apart.size(); ++list) {
    for (const ItemId item : rules.apart[list]) {
      if (copies[item] == 0) continue;
      if (on_list[leaders[item]] == 0) joined.rules.apart.cells.push_back(leaders[item]);
      if ((on_list[leaders[item]] += copies[item]) > 1) joined.list[leaders[item]] = nobody;
    }
    joined.rules.apart.close_row();
    for (const ItemId leader : joined.rules.apart[list]) on_list[leader] = 0;
  }
}

void JoinedItems::join(std::span<const ItemId> list, std::vector<std::vector<Units>>& values) {
  InstanceData& joined = *joined_;
  const ItemId leader = list.front();
  std::vector<ItemId> items;
  size_[leader] = 0;
  for (const ItemId item : list) {
    if (instance_.quantity[item] > 0) items.push_back(item);
    size_[leader] += instance_.quantity[item];
    if (std::exchange(required_[item], 0) != 0) required_[leader] = 1;
    joined.quantity[item] = 0;
    if (!joined.rules.max_per_player.empty()) joined.rules.max_per_player[item] = kNoLimit;
  }
  if (items.empty()) return;
  joined.quantity[leader] = 1;
  joined.value[leader] = 0;
  const bool whole = std::ranges::all_of(items, [&](ItemId item) {
    return instance_.quantity[item] <= instance_.rules.max_per_player_of(item);
  });
  const auto same_list = [&](ItemId item) {
    return instance_.list[item] == instance_.list[items[0]];
  };
  if (whole && values.empty() &&
      std::ranges::all_of(items, same_list)) {  // so the list stays shared
    joined.list[leader] = instance_.list[items[0]];
    for (const ItemId item : items)
      joined.value[leader] += instance_.quantity[item] * instance_.value[item];
    return;
  }
  const ItemId rarest =
      std::ranges::min(items, {}, [&](ItemId item) { return instance_.eligible(item).size(); });
  for (const PlayerId player : instance_.eligible(rarest)) {
    Units total = 0;
    const bool open = whole && std::ranges::all_of(items, [&](ItemId item) {
                        const Units value = instance_.value_to(player, item);
                        total += instance_.quantity[item] * value;
                        return value != InstanceData::kIneligible;
                      });
    if (!open) continue;
    joined.lists.cells.push_back(player);
    joined.value[leader] = std::max(joined.value[leader], total);
    if (!values.empty()) values[leader].push_back(total);
  }
  joined.list[leader] = joined.lists.size();
  joined.lists.close_row();
}

std::vector<std::int32_t> JoinedItems::rule_classes() const {
  const RuleData& rules = instance_.rules;
  if (!rules.any()) return {};
  std::vector<std::int32_t> classes(instance_.item_count());
  for (const Rows<ItemId>* lists : {&rules.together, &rules.apart}) {
    for (const ItemId item : lists->cells) classes[item] = -1 - item;
  }
  InternedRows<Units> keys;
  std::vector<Units> key;
  for (ItemId item = 0; item < instance_.item_count(); ++item) {
    if (classes[item] < 0 || rules.max_per_player_of(item) != kNoLimit ||
        !rules.fixed_of(item).empty() || !rules.current_of(item).empty()) {
      classes[item] = -1 - item;
      continue;
    }
    key.assign(1, required_[item]);
    for (const auto& [measure, amount] : rules.uses_of(item))
      key.insert(key.end(), {measure, amount});
    classes[item] = keys.intern(key);
  }
  return classes;
}

void JoinedItems::add_item_rules(const Problem& problem, std::span<const char> limited,
                                 TypeRules& rules) const {
  const RuleData& given = data().rules;
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    const ItemId item = problem.members[type].front();
    const Count count = problem.count[type];
    const auto eligible = [&](PlayerId player) {
      return problem.position_of(player, problem.list[type]) >= 0;
    };
    const Count cap = std::min(rules.conflicts.cliques_of(type).empty() ? count : 1,
                               given.max_per_player_of(item));
    rules.required.push_back(required_[item]);
    rules.cap.push_back(cap);
    rules.unplaceable |=
        required_[item] != 0 && cap * std::ssize(problem.lists[problem.list[type]]) < count;
    if (rules.side_rows > 0) {
      if (limited[0] != 0) rules.uses.cells.push_back({0, size_.empty() ? 1 : size_[item]});
      for (const auto& [measure, amount] : given.uses_of(item)) {
        if (limited[1 + measure] != 0) rules.uses.cells.push_back({1 + measure, amount});
      }
      rules.uses.close_row();
    }
    // A single copy may be a together list, of which a player is fixed to or holds several.
    Count left = count;
    for (auto [player, copies] : given.fixed_of(item)) {
      rules.fixed.cells.push_back({player, copies = count == 1 ? 1 : copies});
      rules.unplaceable |= !eligible(player) || copies > cap || (left -= copies) < 0;
    }
    for (const auto& [player, copies] : given.current_of(item)) {
      if (eligible(player))
        rules.held.cells.push_back(count == 1 ? Holding{player, 1, copies}
                                              : Holding{player, copies});
    }
    if (given.fixed.size() > 0) rules.fixed.close_row();
    if (given.has_current()) rules.held.close_row();
  }
}

TypeRules JoinedItems::rules_of(const Problem& problem) const {
  const RuleData& given = data().rules;
  TypeRules rules;
  rules.measure_count = given.measure_count();
  rules.most_moves = given.max_moves.value_or(kAnyMoves);
  std::vector<char> limited;
  add_limits(instance_, rules, limited);

  std::vector<TypeId> type_of(instance_.item_count(), -1);
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    for (const ItemId item : problem.members[type]) type_of[item] = type;
  }
  for (ItemId item = 0; item < instance_.item_count(); ++item) {
    rules.unplaceable |=
        type_of[item] < 0 && (required_[item] != 0 || !given.fixed_of(item).empty());
    Count left = instance_.quantity[item];
    for (const auto& [player, copies] : instance_.rules.fixed_of(item)) left -= copies;
    rules.unplaceable |= left < 0;
  }
  Rows<TypeId> cliques;
  for (std::int32_t list = 0; list < given.apart.size(); ++list) {
    for (const ItemId item : given.apart[list]) {
      if (type_of[item] >= 0) cliques.cells.push_back(type_of[item]);
    }
    cliques.close_row();
  }
  rules.conflicts = ConflictGraph(problem.type_count(), std::move(cliques));
  add_item_rules(problem, limited, rules);

  if (given.has_current()) rules.held_by.resize(instance_.player_count());
  for (const auto& [player, copies] : given.current.cells) {
    rules.held_by[player] += copies;
    rules.all_held += copies;
  }
  return rules;
}

}  // namespace evenhand

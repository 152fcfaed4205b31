#include "problem/problem.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "problem/presolve.hpp"
#include "util/fetch.hpp"
#include "util/interned_rows.hpp"

namespace evenhand {

namespace {

// The items to form types from. In the cover shape their zeros are struck out, and then personal
// values can call for new lists.
class Worthwhile {
 public:
  Worthwhile(const InstanceData& instance, bool keep_zeros, std::vector<std::int32_t> rule_classes)
      : instance_(instance),
        keep_zeros_(keep_zeros),
        as_given_(keep_zeros ||
                  std::ranges::find(instance.personal.cells, 0) == instance.personal.cells.end()),
        rule_classes_(std::move(rule_classes)) {
    if (as_given_) return;
    list_ = instance.list;
    for (ListId list = 0; list < instance.lists.size(); ++list) lists_.intern(instance.lists[list]);
    std::vector<PlayerId> players;
    std::vector<Units> values;
    for (ItemId item = 0; item < instance.item_count(); ++item) {
      players.clear();
      values.clear();
      const auto given = instance.personal[item];
      for (std::size_t at = 0; at < given.size(); ++at) {
        if (given[at] == 0) continue;
        players.push_back(instance.eligible(item)[at]);
        values.push_back(given[at]);
      }
      if (players.size() < given.size()) list_[item] = lists_.intern(players);
      if (std::ranges::count(values, instance.value[item]) == std::ssize(values)) values.clear();
      personal_.add_row(values);
    }
  }

  const Rows<PlayerId>& lists() const { return as_given_ ? instance_.lists : lists_.rows(); }
  const Rows<Units>& personal() const { return as_given_ ? instance_.personal : personal_; }
  bool personalised() const { return !personal().cells.empty(); }
  std::span<const Units> personal(ItemId item) const {
    return personalised() ? personal()[item] : std::span<const Units>();
  }

  Rows<ItemId> items_by_list() const {
    const auto& list = as_given_ ? instance_.list : list_;
    return Rows<ItemId>::gather(lists().size(), [&](auto put) {
      for (ItemId item = 0; item < instance_.item_count(); ++item) {
        if ((keep_zeros_ || instance_.value[item] > 0) && instance_.quantity[item] > 0)
          put(list[item], item);
      }
    });
  }

  // Falling value. Equal items are those where neither comes first.
  bool precedes(ItemId a, ItemId b) const {
    if (instance_.value[a] != instance_.value[b]) return instance_.value[a] > instance_.value[b];
    if (!rule_classes_.empty() && rule_classes_[a] != rule_classes_[b])
      return rule_classes_[a] > rule_classes_[b];
    return personalised() && std::ranges::lexicographical_compare(personal(a), personal(b));
  }

  // Sorts with the values at hand, as looking them up would miss the cache.
  void sort(std::span<ItemId> items) {
    if (items.size() < 2) return;
    if (personalised() || !rule_classes_.empty()) {
      std::ranges::stable_sort(items, [&](ItemId a, ItemId b) { return precedes(a, b); });
      return;
    }
    keyed_.clear();
    for (const ItemId item : items) keyed_.emplace_back(-instance_.value[item], item);
    std::ranges::sort(keyed_);
    std::ranges::transform(keyed_, items.begin(), &std::pair<Units, ItemId>::second);
  }

 private:
  const InstanceData& instance_;
  bool keep_zeros_;
  bool as_given_;
  std::vector<std::int32_t> rule_classes_;
  std::vector<std::pair<Units, ItemId>> keyed_;
  std::vector<ListId> list_;
  InternedRows<PlayerId> lists_;
  Rows<Units> personal_;
};

// The lists in the order in which a breadth-first search meets them, if they are many and widely
// shared. Where players are linked only to their neighbours, neighbours are then close in memory.
std::vector<ListId> order_of_lists(const Rows<PlayerId>& lists, const InstanceData& instance) {
  constexpr ListId kListsInCache = 10'000;
  std::vector<ListId> order;
  if (lists.size() < kListsInCache || lists.size() > instance.item_count() / 2) {
    order.resize(lists.size());
    std::iota(order.begin(), order.end(), 0);
    return order;
  }
  const auto incidences = incidences_of(lists, instance.player_count());
  std::vector<bool> list_met(lists.size());
  std::vector<bool> player_met(instance.player_count());
  const auto meet = [&](PlayerId player) {
    if (player_met[player]) return;
    player_met[player] = true;
    for (const Incidence incidence : incidences[player]) {
      if (!list_met[incidence.list]) order.push_back(incidence.list);
      list_met[incidence.list] = true;
    }
  };
  std::size_t next = 0;
  for (PlayerId root = 0; root < instance.player_count(); ++root) {
    for (meet(root); next < order.size(); ++next) std::ranges::for_each(lists[order[next]], meet);
  }
  return order;
}

// A list's items are scattered, and each step on the way to them may miss the cache.
void fetch_ahead(const InstanceData& instance, const Rows<ItemId>& by_list,
                 std::span<const ListId> coming) {
  constexpr std::size_t kAhead = 3;
  constexpr std::size_t kMostItems = 32;
  if (coming.size() <= 3 * kAhead) return;
  fetch_early(&by_list.begin[coming[3 * kAhead]]);
  fetch_early(by_list[coming[2 * kAhead]].data());
  const auto items = by_list[coming[kAhead]];
  for (const ItemId item : items.first(std::min(kMostItems, items.size()))) {
    fetch_early(&instance.value[item]);
    fetch_early(&instance.quantity[item]);
  }
}

void add_types(Problem& problem, const InstanceData& instance,
               std::vector<std::int32_t> rule_classes) {
  Worthwhile worthwhile(instance, problem.shape != Shape::kCover, std::move(rule_classes));
  Rows<ItemId> by_list = worthwhile.items_by_list();
  // Room that is never written costs nothing, while growing would copy each array several times.
  const auto most_types = by_list.cells.size();
  problem.members.cells.reserve(most_types);
  problem.members.begin.reserve(most_types + 1);
  problem.value.reserve(most_types);
  problem.count.reserve(most_types);
  problem.list.reserve(most_types);
  problem.first_type.reserve(by_list.begin.size());
  problem.lists.begin.reserve(by_list.begin.size());
  problem.personal.cells.reserve(worthwhile.personal().cells.size());
  problem.lists.cells.reserve(worthwhile.lists().cells.size());
  const auto order = order_of_lists(worthwhile.lists(), instance);
  for (std::size_t place = 0; place < order.size(); ++place) {
    const ListId list = order[place];
    fetch_ahead(instance, by_list, std::span(order).subspan(place));
    const auto items = by_list[list];
    if (items.empty() || worthwhile.lists()[list].empty()) continue;
    worthwhile.sort(items);
    problem.first_type.push_back(problem.type_count());
    for (std::size_t at = 0; at < items.size();) {
      const ItemId first = items[at];
      Count copies = 0;
      for (; at < items.size() && !worthwhile.precedes(first, items[at]); ++at) {
        copies += instance.quantity[items[at]];
        problem.members.cells.push_back(items[at]);
      }
      problem.members.close_row();
      problem.value.push_back(instance.value[first]);
      problem.count.push_back(copies);
      problem.list.push_back(problem.lists.size());
      if (worthwhile.personalised()) problem.personal.add_row(worthwhile.personal(first));
    }
    problem.lists.add_row(worthwhile.lists()[list]);
  }
  problem.first_type.push_back(problem.type_count());
  if (problem.personal.cells.empty()) problem.personal = {};
}

}  // namespace

Problem::Problem(const InstanceData& instance, Objective objective)
    : share(instance.share), start(instance.start), limit(instance.max_items) {
  if (!low_is_best(objective) && !instance.rules.any()) {
    add_types(*this, instance, {});
  } else {
    shape = Shape::kGeneral;
    const JoinedItems items(instance, objective);
    add_types(*this, items.data(), items.rule_classes());
    rules = items.rules_of(*this);
    const auto has_floor = [](const Range& range) { return range.min > 0; };
    if (low_is_best(objective) && objective != Objective::kSpread &&
        std::ranges::none_of(rules.total, has_floor) &&
        std::ranges::none_of(rules.limit_sets.cells, has_floor) &&
        std::ranges::count(rules.required, 0) == 0) {
      shape = Shape::kPack;
    }
  }
  incidences = incidences_of(lists, player_count());
  limited = instance.has_limits();
}

std::int32_t Problem::position_of(PlayerId player, ListId in) const {
  const auto players = lists[in];
  if (std::ssize(players) == player_count()) return player;
  const auto found = std::ranges::lower_bound(players, player);
  if (found == players.end() || *found != player) return -1;
  return static_cast<std::int32_t>(found - players.begin());
}

std::int64_t Problem::pair_count() const {
  std::int64_t pairs = 0;
  for (ListId id = 0; id < lists.size(); ++id) {
    pairs += std::ssize(lists[id]) * (first_type[id + 1] - first_type[id]);
  }
  return pairs;
}

bool Problem::pairs_are_affordable() const {
  constexpr std::int64_t kFewPairs = 2'000'000;
  return pair_count() <= kFewPairs + 2 * std::ssize(personal.cells);
}

Units Problem::need_to_beat(Level level, PlayerId player) const {
  return std::max<Units>(0, level.total_to_beat(share[player]) - start[player]);
}

Units Problem::need_to_reach(Level level, PlayerId player) const {
  return std::max<Units>(0, level.total_to_reach(share[player]) - start[player]);
}

std::vector<Units> Problem::needs_to_beat(Level level) const {
  std::vector<Units> needs(player_count());
  for (PlayerId player = 0; player < player_count(); ++player) {
    needs[player] = need_to_beat(level, player);
  }
  return needs;
}

std::vector<Units> Problem::received(const Allocation& allocation) const {
  std::vector<Units> totals(player_count());
  for (const Grant& grant : allocation) {
    totals[grant.player] += grant.copies * value_to(grant.player, grant.item);
  }
  return totals;
}

Level Problem::lowest_level(std::span<const Units> received) const {
  Level lowest = level_of(0, received[0]);
  for (PlayerId player = 1; player < player_count(); ++player) {
    lowest = std::min(lowest, level_of(player, received[player]));
  }
  return lowest;
}

Level Problem::highest_level(std::span<const Units> received) const {
  Level highest = level_of(0, received[0]);
  for (PlayerId player = 1; player < player_count(); ++player) {
    highest = std::max(highest, level_of(player, received[player]));
  }
  return highest;
}

std::vector<Grant> in_order_of_item(std::size_t items, std::span<const Grant> grants) {
  auto rows = Rows<Grant>::gather(items, [&](auto put) {
    for (const Grant& grant : grants) put(grant.item, grant);
  });
  return std::move(rows.cells);
}

void tidy(std::vector<Grant>& grants) {
  const auto pair_of = [](const Grant& grant) { return std::pair(grant.item, grant.player); };
  if (!std::ranges::is_sorted(grants, {}, pair_of)) std::ranges::sort(grants, {}, pair_of);
  std::size_t kept = 0;
  for (const Grant& grant : grants) {
    if (kept > 0 && pair_of(grants[kept - 1]) == pair_of(grant)) {
      grants[kept - 1].copies += grant.copies;
    } else if (grant.copies > 0) {
      grants[kept++] = grant;
    }
  }
  grants.resize(kept);
}

}  // namespace evenhand

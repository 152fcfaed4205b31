#include "bounds/cover/group_bound.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>
#include <queue>
#include <tuple>

#include "instance/limits.hpp"
#include "problem/list_caps.hpp"

namespace evenhand {

namespace {

struct GroupBoundParams {
  // With more personal values, the bound from everyone is the average level.
  std::int64_t most_values_to_bisect = 300'000;
  // As a part of the way up; a low probe settles lists early.
  double first_probe = 1.0 / 16;
  // A player's limit is looked into up to this many times the mean number of copies, plus the
  // margin.
  Count limit_factor = 4;
  // In copies.
  Count limit_margin = 64;
};
constexpr GroupBoundParams kGroupBound;

// Compares what a group needs with what is open to it, at one level after another.
class GroupInequality {
 public:
  GroupInequality(const Problem& problem, const CapacityStep& group)
      : problem_(problem),
        group_(group),
        needs_(problem.player_count()),
        weights_(problem.player_count()),
        tolls_(problem.player_count()) {
    std::vector<bool> open(problem.lists.size(),
                           std::ssize(group.players) == problem.player_count());
    for (std::size_t at = 0; at < group.players.size(); ++at) {
      const PlayerId player = group.players[at];
      weights_[player] = group.weights.empty() ? 1 : group.weights[at];
      tolls_[player] = group.tolls.empty() ? 0 : group.tolls[at];
      settled_ += Wide{tolls_[player]} * problem.limit[player];
      if (std::ssize(group.players) == problem.player_count()) continue;
      for (const Incidence incidence : problem.incidences[player]) open[incidence.list] = true;
    }
    for (ListId list = 0; list < problem.lists.size(); ++list) {
      if (open[list]) unsettled_.push_back(list);
    }
  }

  // After an answer of no, later levels must be higher. Lists in which no value was capped then
  // count the same for good, which makes most probes cheap.
  bool refutes(Level level) {
    Wide demand = 0;
    for (const PlayerId player : group_.players) {
      needs_[player] = problem_.need_to_beat(level, player);
      demand += Wide{weights_[player]} * needs_[player];
    }
    Wide uncapped = 0;
    Wide capped = 0;
    capped_lists_.clear();
    const ListCaps caps(problem_, needs_);
    for (const ListId list : unsettled_) {
      bool any_capped = false;
      const Wide worth = worth_of(list, caps.of(list), any_capped);
      (any_capped ? capped : uncapped) += worth;
      if (any_capped) capped_lists_.push_back(list);
    }
    if (settled_ + uncapped + capped < demand) return true;
    settled_ += uncapped;
    unsettled_.swap(capped_lists_);
    return false;
  }

 private:
  Wide worth_of(ListId list, Units cap, bool& any_capped) const {
    const auto players = problem_.lists[list];
    Wide worth = 0;
    for (TypeId type = problem_.first_type[list]; type < problem_.first_type[list + 1]; ++type) {
      Wide best = 0;
      if (group_.weights.empty() && !problem_.is_personal(type)) {
        best = std::min(problem_.value[type], cap);
        any_capped |= problem_.value[type] > cap;
      } else {
        for (std::int32_t at = 0; at < std::ssize(players); ++at) {
          const PlayerId player = players[at];
          if (weights_[player] == 0) continue;
          const Units value = problem_.value_at(type, at);
          any_capped |= value > needs_[player];
          best = std::max(
              best, Wide{weights_[player]} * std::min(value, needs_[player]) - tolls_[player]);
        }
      }
      worth += best * problem_.count[type];
    }
    return worth;
  }

  const Problem& problem_;
  const CapacityStep& group_;
  std::vector<Units> needs_;  // 0 outside the group, like the next two
  std::vector<std::int64_t> weights_;
  std::vector<std::int64_t> tolls_;
  std::vector<ListId> unsettled_;
  std::vector<ListId> capped_lists_;
  Wide settled_ = 0;
};

Step step_of(const CapacityStep& group) {
  if (std::ranges::any_of(group.tolls, [](auto toll) { return toll > 0; })) return group;
  return GroupStep{group.players, group.weights};
}

// The highest grid point that all the value could reach if it flowed freely, starts included.
Level average_level(const Problem& problem, const LevelGrid& grid) {
  const Units total =
      std::inner_product(problem.value.begin(), problem.value.end(), problem.count.begin(),
                         std::reduce(problem.start.begin(), problem.start.end()));
  const Wide shares = std::accumulate(problem.share.begin(), problem.share.end(), Wide{0});
  if (shares > limits::kShare) return {total, 1};
  return grid.at_most({total, static_cast<std::int64_t>(shares)});
}

// The value of the player's `limit` best copies, counting personal values at their greatest.
Units best_copies_of_lists(const Problem& problem, PlayerId player) {
  std::priority_queue<std::pair<Units, TypeId>> heads;
  for (const Incidence incidence : problem.incidences[player]) {
    heads.emplace(problem.value[problem.first_type[incidence.list]],
                  problem.first_type[incidence.list]);
  }
  Units total = 0;
  for (Count room = problem.limit[player]; room > 0 && !heads.empty();) {
    const auto [value, type] = heads.top();
    heads.pop();
    const Count copies = std::min(room, problem.count[type]);
    total += copies * value;
    room -= copies;
    if (type + 1 < problem.first_type[problem.list[type] + 1]) {
      heads.emplace(problem.value[type + 1], type + 1);
    }
  }
  return total;
}

Units best_personal_copies(const Problem& problem, PlayerId player) {
  std::vector<std::pair<Units, Count>> open;
  problem.for_each_type(
      player, [&](TypeId type, Units value) { open.emplace_back(value, problem.count[type]); });
  Count room = problem.limit[player];
  const auto best = open.begin() + std::min<Count>(room, std::ssize(open));
  std::ranges::partial_sort(open, best, std::greater());
  Units total = 0;
  for (auto at = open.begin(); at != best; ++at) {
    total += at->first * std::min(room, at->second);
    room -= std::min(room, at->second);
  }
  return total;
}

// The value of all that is open to each player.
std::vector<Units> reach_of_players(const Problem& problem) {
  std::vector<Units> reach(problem.player_count());
  for (ListId list = 0; list < problem.lists.size(); ++list) {
    const auto players = problem.lists[list];
    Units common = 0;
    for (TypeId type = problem.first_type[list]; type < problem.first_type[list + 1]; ++type) {
      if (!problem.is_personal(type)) {
        common += problem.count[type] * problem.value[type];
        continue;
      }
      for (std::size_t at = 0; at < players.size(); ++at) {
        reach[players[at]] += problem.count[type] * problem.personal[type][at];
      }
    }
    for (const PlayerId player : players) reach[player] += common;
  }
  return reach;
}

}  // namespace

std::optional<Refutation> bound_by_group(const Problem& problem, const LevelGrid& grid,
                                         const CapacityStep& group, Level low, Level high) {
  GroupInequality inequality(problem, group);
  const auto bound = grid.lowest_where(low, high, kGroupBound.first_probe,
                                       [&](Level level) { return inequality.refutes(level); });
  if (!bound) return std::nullopt;
  assert(GroupInequality(problem, group).refutes(*bound));  // with no list settled
  return Refutation{*bound, {step_of(group)}};
}

Refutation bound_by_everyone(const Problem& problem, const LevelGrid& grid) {
  CapacityStep everyone;
  everyone.players.resize(problem.player_count());
  std::iota(everyone.players.begin(), everyone.players.end(), 0);
  // Even the player of the largest share cannot get past this, which the group shows too.
  const auto largest = std::ranges::max_element(problem.share);
  const Level all{
      std::inner_product(problem.value.begin(), problem.value.end(), problem.count.begin(),
                         problem.start[largest - problem.share.begin()]),
      *largest};
  // Nor can everyone get past the average, which is usually the answer or close above it.
  const Level top = std::min(all, average_level(problem, grid));
  const bool costly = std::ssize(problem.personal.cells) > kGroupBound.most_values_to_bisect;
  if (top == Level{} || costly || !GroupInequality(problem, everyone).refutes(grid.below(top))) {
    return {top, {step_of(everyone)}};
  }
  return bound_by_group(problem, grid, everyone, {}, top)
      .value_or(Refutation{top, {step_of(everyone)}});
}

Refutation bound_by_one_player(const Problem& problem) {
  const auto reach = reach_of_players(problem);
  const Count usual =
      std::reduce(problem.count.begin(), problem.count.end()) / problem.player_count();
  const auto best_copies = problem.personalised() && problem.pairs_are_affordable()
                               ? best_personal_copies
                               : best_copies_of_lists;
  Refutation lowest;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    const Units best =
        problem.limit[player] <=
                std::min(kGroupBound.limit_factor * usual + kGroupBound.limit_margin, kNoLimit - 1)
            ? std::min(reach[player], best_copies(problem, player))
            : reach[player];
    const Level level = problem.level_of(player, best);
    if (player > 0 && level >= lowest.bound) continue;
    lowest = {level, {}};
    if (best == reach[player]) {
      lowest.steps.emplace_back(GroupStep{{player}});
    } else {  // no bundle within the limit is enough, so any budget holds
      lowest.steps.emplace_back(PricesStep{{{player, 1}}, {}});
    }
  }
  return lowest;
}

}  // namespace evenhand

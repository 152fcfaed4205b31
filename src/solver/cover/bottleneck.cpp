#include "solver/cover/bottleneck.hpp"

#include <algorithm>

#include "search/greedy.hpp"

namespace evenhand {

namespace {

using Weighed = std::vector<std::pair<PlayerId, std::int64_t>>;

Weighed weighed(const std::vector<PlayerId>& players, const std::vector<std::int64_t>& weights) {
  Weighed pairs;
  for (std::size_t at = 0; at < players.size(); ++at) {
    pairs.emplace_back(players[at], weights.empty() ? 1 : weights[at]);
  }
  return pairs;
}

Weighed weighed(const Step& step) {
  if (const auto* group = std::get_if<GroupStep>(&step))
    return weighed(group->players, group->weights);
  if (const auto* group = std::get_if<CapacityStep>(&step))
    return weighed(group->players, group->weights);
  if (const auto* prices = std::get_if<PricesStep>(&step)) return prices->budgets;
  return {};
}

}  // namespace

std::vector<PlayerId> bottleneck_of(const Refutation& refutation) {
  std::vector<PlayerId> group;
  for (const Step& step : refutation.steps) {
    const Weighed players = weighed(step);
    if (players.empty()) continue;
    const auto heaviest = std::ranges::max(players, {}, &Weighed::value_type::second).second;
    for (const auto& [player, weight] : players) {
      if (weight >= heaviest / 4) group.push_back(player);
    }
    break;
  }
  std::ranges::sort(group);
  return group;
}

Allocation overlay(const Problem& problem, const std::vector<PlayerId>& group,
                   const Allocation& theirs, const Allocation& base) {
  auto left = problem.count;
  for (const Grant& grant : theirs) left[grant.item] -= grant.copies;
  Allocation grants = theirs;
  for (Grant grant : base) {
    if (std::ranges::binary_search(group, grant.player)) continue;
    grant.copies = std::min(grant.copies, left[grant.item]);
    left[grant.item] -= grant.copies;
    if (grant.copies > 0) grants.push_back(grant);
  }
  std::ranges::inplace_merge(grants, grants.begin() + std::ssize(theirs), {}, &Grant::item);
  hand_out(problem, grants);
  return grants;
}

bool widen(const Problem& problem, const Allocation& allocation, Level level,
           std::vector<PlayerId>& group) {
  const auto received = problem.received(allocation);
  const auto level_of = [&](PlayerId player) { return problem.level_of(player, received[player]); };
  std::vector<PlayerId> lacking;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    if (level_of(player) <= level) lacking.push_back(player);
  }
  std::ranges::stable_sort(lacking, {}, level_of);
  lacking.resize(std::min(lacking.size(), 2 + group.size() / 4));
  group.insert(group.end(), lacking.begin(), lacking.end());
  std::ranges::sort(group);
  group.erase(std::ranges::unique(group).begin(), group.end());
  return !lacking.empty();
}

}  // namespace evenhand

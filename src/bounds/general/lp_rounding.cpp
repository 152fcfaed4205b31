#include "bounds/general/lp_rounding.hpp"

#include <algorithm>
#include <cstdint>
#include <queue>
#include <set>
#include <utility>
#include <vector>

#include "graph/transport.hpp"

namespace evenhand::general {
namespace {

constexpr double kNoCopy = 1e-6;

// Parts of a share at a time, which never lifts the lowest member above the final mean.
void deal_in_class(const PlayerClass& players, const Bundle& parts, Allocation& grants) {
  using Load = std::pair<Units, PlayerId>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> lowest;
  for (const PlayerId player : players.members) {
    lowest.emplace(0, player);
    for (auto arc = players.arcs.begin(); players.bounded_below > 0 && arc != players.arcs.end();
         ++arc) {
      if (arc->lower > 0) grants.push_back({player, arc->type, arc->lower});
    }
  }
  for (auto [type, left] : parts) {
    while (left > 0) {
      const auto [load, player] = lowest.top();
      const Count copies = std::max<Count>(1, left / players.size());
      grants.push_back({player, type, copies});
      left -= copies;
      lowest.pop();
      lowest.emplace(load + copies * players.find(type)->value, player);
    }
  }
}

}  // namespace

Allocation round_vertex(const Subproblem& sub, std::span<const AssignmentLp::Amount> amounts,
                        Work& work) {
  std::vector<Bundle> parts(sub.classes.size());
  std::vector<Count> left = sub.supply;
  std::ranges::transform(left, sub.reserved, left.begin(), std::minus());
  std::set<std::pair<TypeId, std::int32_t>> cut;
  for (const auto& [player_class, type, copies] : amounts) {
    const auto whole = std::min(left[type], static_cast<Count>(copies + kNoCopy));
    if (whole > 0) parts[player_class].push_back({type, whole});
    left[type] -= whole;
    if (copies - static_cast<double>(whole) > kNoCopy) cut.emplace(type, player_class);
  }
  for (std::int32_t at = 0; at < sub.class_count(); ++at) {
    std::ranges::stable_sort(parts[at], std::greater(),
                             [&](Part part) { return sub.classes[at].find(part.type)->value; });
  }
  const auto takers = Rows<std::int32_t>::gather(sub.type_count(), [&](auto put) {
    for (const auto& [type, player_class] : cut) put(type, player_class);
  });
  const auto links = incidences_of(takers, sub.class_count());
  graph::Transport matching(takers, links);
  matching.supply = left;
  std::ranges::fill(matching.demand, 1);
  matching.solve(work);
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    for (std::size_t at = 0; at < takers[type].size(); ++at) {
      const Count copies = matching.flows(type)[at];
      left[type] -= copies;
      if (copies > 0) parts[takers[type][at]].push_back({type, copies});
    }
    // Only further rows, or rounding, leave a copy unmatched.
    if (left[type] > 0 && !takers[type].empty())
      parts[takers[type].front()].push_back({type, left[type]});
  }
  Allocation grants;
  for (std::int32_t at = 0; at < sub.class_count(); ++at)
    deal_in_class(sub.classes[at], parts[at], grants);
  work.spend(50 * std::ssize(grants));
  return in_order_of_item(sub.type_count(), grants);
}

}  // namespace evenhand::general

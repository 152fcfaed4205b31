#pragma once

#include <vector>

#include "approx/guarantee.hpp"
#include "approx/resources.hpp"
#include "approx/thin_items.hpp"
#include "evenhand/result.hpp"
#include "graph/matching.hpp"

namespace evenhand::approx {

// A player with some thin pieces that they desire.
struct Edge {
  PlayerId player = kNobody;
  Bundle bundle;
};

// What both searches improve, at one target: a maximum matching M of players to fat items, and
// disjoint thin edges E, each minimal for lambda T. No player has both.
struct PartialAllocation {
  PartialAllocation(const Resources& all_resources, const Thresholds& limits, graph::Pacer& pace);

  // Those with the least thin supply come first: they have the fewest choices, and show soonest
  // that a target is too high.
  std::vector<PlayerId> uncovered_players() const;

  bool has_free_edge(PlayerId player) const { return thin.supply(player).free >= thresholds.small; }
  void add(Edge edge);
  void release(PlayerId player);

  std::vector<Grant> grants() const;  // sorted by item, then player, each pair once

  const Resources& resources;
  const Thresholds thresholds;
  graph::Pacer& pacer;
  graph::BipartiteGraph fat_graph;  // a group for each list that has fat items
  std::vector<ItemId> fat_item;     // by resource
  graph::Matching matching;
  ThinItems thin;
  std::vector<Bundle> bundle_of;  // by player: their edge in E, or empty
};

}  // namespace evenhand::approx

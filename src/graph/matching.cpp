#include "graph/matching.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

// Hopcroft and Karp's method (1973). A phase labels each group with its distance from the unmatched
// players, then augments along disjoint paths on which the distance rises by one at each step.
// A phase passes each edge to a group and each resource once, and O(sqrt(players)) phases suffice.
namespace evenhand::graph {

namespace {

class Matcher {
 public:
  Matcher(const BipartiteGraph& graph, Pacer& pacer)
      : graph_(graph),
        pacer_(pacer),
        matching_{std::vector(graph.groups_of.size(), kNoResource),
                  std::vector(graph.group_of.size(), kNobody)},
        first_empty_(graph.first_resource),
        distance_(graph.group_count()) {}

  Matching run() && {
    while (label_groups()) {
      next_resource_ = graph_.first_resource;
      for (PlayerId player = 0; player < graph_.groups_of.size(); ++player) {
        if (matching_.resource_of[player] == kNoResource) augment_from(player);
      }
    }
    assert(is_matching());
    return std::move(matching_);
  }

 private:
  static constexpr std::int32_t kUnreached = -1;

  struct Visit {
    PlayerId player;
    std::int32_t next_edge = 0;
  };

  bool has_room(GroupId group) const {
    return first_empty_[group] < graph_.first_resource[group + 1];
  }

  // Both directions agree, every pair is an edge, and each group has filled in order.
  bool is_matching() const {
    std::int64_t matched = 0;
    for (ResourceId resource = 0; resource < std::ssize(matching_.holder); ++resource) {
      const PlayerId player = matching_.holder[resource];
      const GroupId group = graph_.group_of[resource];
      if ((player != kNobody) != (resource < first_empty_[group])) return false;
      if (player == kNobody) continue;
      ++matched;
      if (matching_.resource_of[player] != resource ||
          std::ranges::count(graph_.groups_of[player], group) == 0)
        return false;
    }
    return matched + std::ranges::count(matching_.resource_of, kNoResource) ==
           graph_.groups_of.size();
  }

  // Returns whether an empty resource can be reached.
  bool label_groups() {
    std::ranges::fill(distance_, kUnreached);
    std::vector<GroupId> queue;
    const auto label = [&](PlayerId player, std::int32_t distance) {
      pacer_.spend(1 + std::ssize(graph_.groups_of[player]));
      for (const GroupId group : graph_.groups_of[player]) {
        if (distance_[group] != kUnreached) continue;
        distance_[group] = distance;
        queue.push_back(group);
      }
    };
    for (PlayerId player = 0; player < graph_.groups_of.size(); ++player) {
      if (matching_.resource_of[player] == kNoResource) label(player, 0);
    }
    for (std::size_t at = 0; at < queue.size(); ++at) {
      const GroupId group = queue[at];
      for (ResourceId resource = graph_.first_resource[group]; resource < first_empty_[group];
           ++resource) {
        label(matching_.holder[resource], distance_[group] + 1);
      }
    }
    return std::ranges::any_of(queue, [&](GroupId group) { return has_room(group); });
  }

  void augment_from(PlayerId root) {
    path_.assign(1, {root});
    while (!path_.empty()) {
      pacer_.spend();
      Visit& visit = path_.back();
      const auto groups = graph_.groups_of[visit.player];
      if (visit.next_edge == std::ssize(groups)) {
        path_.pop_back();
        continue;
      }
      const GroupId group = groups[visit.next_edge];
      const bool leads_on = distance_[group] == std::ssize(path_) - 1;
      if (has_room(group)) {
        shift_into(first_empty_[group]++);
      } else if (leads_on && next_resource_[group] < first_empty_[group]) {
        path_.push_back({matching_.holder[next_resource_[group]++]});
      } else {
        ++visit.next_edge;
      }
    }
  }

  // The path's last player takes the resource, and each earlier one the resource thus vacated.
  void shift_into(ResourceId resource) {
    for (; !path_.empty(); path_.pop_back()) {
      const ResourceId vacated = matching_.resource_of[path_.back().player];
      matching_.match(path_.back().player, resource);
      resource = vacated;
    }
  }

  const BipartiteGraph& graph_;
  Pacer& pacer_;
  Matching matching_;
  std::vector<ResourceId> first_empty_;    // by group; its resources fill in order
  std::vector<ResourceId> next_resource_;  // by group: the first not tried in this phase
  std::vector<std::int32_t> distance_;
  std::vector<Visit> path_;
};

}  // namespace

void BipartiteGraph::add_group(std::int32_t resources) {
  group_of.insert(group_of.end(), resources, group_count());
  first_resource.push_back(first_resource.back() + resources);
}

Matching maximum_matching(const BipartiteGraph& graph, Pacer& pacer) {
  return Matcher(graph, pacer).run();
}

}  // namespace evenhand::graph

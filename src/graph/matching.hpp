#pragma once

#include <cstdint>
#include <vector>

#include "graph/pacer.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand::graph {

using GroupId = std::int32_t;
using ResourceId = std::int32_t;

inline constexpr ResourceId kNoResource = -1;

// A bipartite graph of players and resources. The resources of one group have the same neighbours,
// so an edge to a group stands for an edge to each of its resources.
struct BipartiteGraph {
  Rows<GroupId> groups_of;                       // by player
  std::vector<ResourceId> first_resource = {0};  // by group, and one more
  std::vector<GroupId> group_of;                 // by resource

  GroupId group_count() const { return static_cast<GroupId>(first_resource.size() - 1); }
  void add_group(std::int32_t resources);
};

struct Matching {
  std::vector<ResourceId> resource_of;  // by player, or kNoResource
  std::vector<PlayerId> holder;         // by resource, or kNobody

  void match(PlayerId player, ResourceId resource) {
    resource_of[player] = resource;
    holder[resource] = player;
  }
};

Matching maximum_matching(const BipartiteGraph& graph, Pacer& pacer);

}  // namespace evenhand::graph

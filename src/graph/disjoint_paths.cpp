#include "graph/disjoint_paths.hpp"

#include <utility>

// A path is read off the two matchings: each player's working resource is the next one's resource
// in M.
namespace evenhand::graph {

DisjointPaths::DisjointPaths(const BipartiteGraph& graph, Matching& matching, Pacer& pacer)
    : matching_(matching),
      working_(matching),
      forest_(graph, working_, pacer),
      used_(matching.resource_of.size()) {}

PlayerId DisjointPaths::sink_of(PlayerId source) const {
  PlayerId player = source;
  while (working_.resource_of[player] != kNoResource)
    player = matching_.holder[working_.resource_of[player]];
  return player;
}

PlayerId DisjointPaths::commit(PlayerId source) {
  used_[source] = 0;
  for (PlayerId player = source;;) {
    const ResourceId resource = matching_.resource_of[player] = working_.resource_of[player];
    if (resource == kNoResource) return player;
    player = std::exchange(matching_.holder[resource], player);
  }
}

PlayerId DisjointPaths::drop(PlayerId source) {
  used_[source] = 0;
  for (PlayerId player = source;;) {
    const ResourceId resource =
        std::exchange(working_.resource_of[player], matching_.resource_of[player]);
    if (resource == kNoResource) return player;
    player = working_.holder[resource] = matching_.holder[resource];
  }
}

}  // namespace evenhand::graph

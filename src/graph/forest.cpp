#include "graph/forest.hpp"

#include <utility>

namespace evenhand::graph {

Forest::Forest(const BipartiteGraph& graph, Matching& matching, Pacer& pacer)
    : graph_(graph),
      matching_(matching),
      pacer_(pacer),
      parent_(graph.group_count(), kNobody),
      resume_(graph.first_resource) {}

PlayerId Forest::flip(PlayerId player) {
  ResourceId resource = std::exchange(matching_.resource_of[player], kNoResource);
  while (resource != kNoResource) {
    const GroupId group = graph_.group_of[resource];
    resume_[group] = resource;
    player = parent_[group];
    matching_.holder[resource] = player;
    resource = std::exchange(matching_.resource_of[player], resource);
  }
  return player;
}

void Forest::cut_to(Mark mark) {
  for (; groups_.size() > mark.groups; groups_.pop_back()) parent_[groups_.back()] = kNobody;
  players_.resize(mark.players);
}

}  // namespace evenhand::graph

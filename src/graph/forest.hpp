#pragma once

#include <cassert>
#include <cstddef>
#include <span>
#include <vector>

#include "graph/matching.hpp"

namespace evenhand::graph {

// Trees of alternating paths in a maximum matching, grown breadth first from unmatched players. A
// path goes from a player to a resource that they may have, and on to its holder. A tree never
// enters an earlier one, so a player belongs to the first root that can reach them.
//
// Each group is entered once, so all trees together take time linear in the graph.
class Forest {
 public:
  struct Mark {
    std::size_t players = 0;
    std::size_t groups = 0;
  };

  Forest(const BipartiteGraph& graph, Matching& matching, Pacer& pacer);

  // Grows a tree until it meets a player who is wanted, the root included, and returns that
  // player. Returns kNobody if the tree is complete without one.
  template <class Wanted>
  PlayerId grow(PlayerId root, Wanted wanted);

  // Matches the root of the player's tree and frees the player, by moving everyone on the path
  // between them. Returns the root, whose tree must then be cut.
  PlayerId flip(PlayerId player);

  std::span<const PlayerId> players() const { return players_; }  // in the order reached
  Mark mark() const { return {players_.size(), groups_.size()}; }
  void cut_to(Mark mark);

 private:
  const BipartiteGraph& graph_;
  Matching& matching_;
  Pacer& pacer_;
  std::vector<PlayerId> players_;
  std::vector<GroupId> groups_;
  std::vector<PlayerId> parent_;  // by group, or kNobody
  // By group: where to start among its resources. Moving on after each flip keeps the holders who
  // were not wanted from being asked first every time.
  std::vector<ResourceId> resume_;
};

template <class Wanted>
PlayerId Forest::grow(PlayerId root, Wanted wanted) {
  const auto reach = [&](PlayerId player) {
    pacer_.spend();
    players_.push_back(player);
    return wanted(player);
  };
  std::size_t next = players_.size();
  if (reach(root)) return root;
  for (; next < players_.size(); ++next) {
    const PlayerId player = players_[next];
    pacer_.spend(std::ssize(graph_.groups_of[player]));
    for (const GroupId group : graph_.groups_of[player]) {
      if (parent_[group] != kNobody) continue;
      parent_[group] = player;
      groups_.push_back(group);
      // The matching is maximum, so every resource that can be reached has a holder.
      ResourceId resource = resume_[group];
      do {
        assert(matching_.holder[resource] != kNobody);
        if (reach(matching_.holder[resource])) return players_.back();
        if (++resource == graph_.first_resource[group + 1]) resource = graph_.first_resource[group];
      } while (resource != resume_[group]);
    }
  }
  return kNobody;
}

}  // namespace evenhand::graph

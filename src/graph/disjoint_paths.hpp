#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "graph/forest.hpp"
#include "graph/matching.hpp"

namespace evenhand::graph {

// A set P of node-disjoint alternating paths in a maximum matching M, each from an unmatched
// source to a sink, who may be the source. It is kept as the working matching M xor P. One more
// player can become a sink exactly when an unused source reaches them in the working matching,
// and flipping that path keeps all earlier sources and sinks, though it may pair them anew.
//
// A path costs one breadth-first search, and all failed searches of a round cost one together.
class DisjointPaths {
 public:
  DisjointPaths(const BipartiteGraph& graph, Matching& matching, Pacer& pacer);
  DisjointPaths(const DisjointPaths&) = delete;
  DisjointPaths& operator=(const DisjointPaths&) = delete;

  // Within a round, each source is tried at most once and nobody becomes wanted who was not. So
  // what a failed search has seen need not be searched again.
  void start_round() { forest_.cut_to({}); }

  // Adds a path from an unused source, and returns the new sink, who is wanted, or kNobody.
  template <class Wanted>
  PlayerId link(PlayerId source, Wanted wanted) {
    assert(!used_[source] && matching_.resource_of[source] == kNoResource);
    const Forest::Mark before = forest_.mark();
    const PlayerId sink = forest_.grow(source, wanted);
    if (sink == kNobody) return kNobody;
    forest_.flip(sink);
    forest_.cut_to(before);
    used_[source] = 1;
    return sink;
  }

  // Everyone who can be reached from the sources that failed in this round.
  std::span<const PlayerId> reached() const { return forest_.players(); }

  bool is_used(PlayerId source) const { return used_[source] != 0; }
  PlayerId sink_of(PlayerId source) const;

  // Each takes a used source's path out of P and returns its sink. Only commit() flips it in M.
  PlayerId commit(PlayerId source);
  PlayerId drop(PlayerId source);

 private:
  Matching& matching_;
  Matching working_;
  Forest forest_;
  std::vector<char> used_;
};

}  // namespace evenhand::graph

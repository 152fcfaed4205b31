#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "graph/disjoint_paths.hpp"
#include "graph/matching.hpp"
#include "util/random.hpp"

namespace evenhand::graph {
namespace {

BipartiteGraph random_graph(Random& random) {
  BipartiteGraph graph;
  for (auto groups = random.between(0, 12); groups > 0; --groups)
    graph.add_group(1 + random.below(3));
  const double density = random.fraction() / 2;
  for (auto players = random.between(1, 30); players > 0; --players) {
    for (GroupId group = 0; group < graph.group_count(); ++group) {
      if (random.chance(density)) graph.groups_of.cells.push_back(group);
    }
    graph.groups_of.close_row();
  }
  return graph;
}

bool adjacent(const BipartiteGraph& graph, PlayerId player, ResourceId resource) {
  return std::ranges::count(graph.groups_of[player], graph.group_of[resource]) > 0;
}

// The reference: a maximum flow with unit capacities, by depth-first search on a matrix.
class Network {
 public:
  static constexpr int kSource = 0;
  static constexpr int kSink = 1;

  explicit Network(const BipartiteGraph& graph)
      : players_(graph.groups_of.size()),
        open_(2 + players_ + graph.group_of.size(),
              std::vector<bool>(2 + players_ + graph.group_of.size())) {}

  static int player(PlayerId id) { return 2 + id; }
  int resource(ResourceId id) const { return 2 + players_ + id; }
  void join(int from, int to) { open_[from][to] = true; }

  int flow() {
    for (int total = 0;; ++total) {
      seen_.assign(open_.size(), false);
      if (!push(kSource)) return total;
    }
  }

 private:
  bool push(int from) {
    seen_[from] = true;
    for (int to = 0; from != kSink && to < std::ssize(open_); ++to) {
      if (!open_[from][to] || seen_[to] || !push(to)) continue;
      open_[from][to] = false;
      open_[to][from] = true;
      return true;
    }
    return from == kSink;
  }

  int players_;
  std::vector<std::vector<bool>> open_;
  std::vector<bool> seen_;
};

int matching_size(const BipartiteGraph& graph) {
  Network network(graph);
  for (ResourceId resource = 0; resource < std::ssize(graph.group_of); ++resource) {
    network.join(network.resource(resource), Network::kSink);
    for (PlayerId player = 0; player < graph.groups_of.size(); ++player) {
      network.join(Network::kSource, Network::player(player));
      if (adjacent(graph, player, resource))
        network.join(Network::player(player), network.resource(resource));
    }
  }
  return network.flow();
}

// One arc enters each player and one leaves each resource, so disjoint arcs mean disjoint nodes.
int path_count(const BipartiteGraph& graph, const Matching& matching,
               const std::vector<PlayerId>& sources, const std::vector<bool>& is_sink) {
  Network network(graph);
  for (const PlayerId source : sources) network.join(Network::kSource, Network::player(source));
  for (PlayerId player = 0; player < graph.groups_of.size(); ++player) {
    if (is_sink[player]) network.join(Network::player(player), Network::kSink);
    for (ResourceId resource = 0; resource < std::ssize(graph.group_of); ++resource) {
      if (matching.holder[resource] == player) {
        network.join(network.resource(resource), Network::player(player));
      } else if (adjacent(graph, player, resource)) {
        network.join(Network::player(player), network.resource(resource));
      }
    }
  }
  return network.flow();
}

void expect_maximum(const BipartiteGraph& graph, const Matching& matching) {
  int matched = 0;
  for (PlayerId player = 0; player < graph.groups_of.size(); ++player) {
    const ResourceId resource = matching.resource_of[player];
    if (resource == kNoResource) continue;
    ++matched;
    EXPECT_EQ(matching.holder[resource], player);
    EXPECT_TRUE(adjacent(graph, player, resource));
  }
  EXPECT_EQ(std::ssize(matching.holder) - std::ranges::count(matching.holder, kNobody), matched);
  EXPECT_EQ(matched, matching_size(graph));
}

class Paths : public testing::Test {
 protected:
  Deadline never_;
  Pacer pacer_{never_};
};

TEST_F(Paths, MatchingIsAsLargeAsAMaximumFlow) {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const BipartiteGraph graph = random_graph(random);
    expect_maximum(graph, maximum_matching(graph, pacer_));
  }
}

TEST_F(Paths, AreAsManyAsAMaximumFlowAndFlipOneByOne) {
  int long_paths = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const BipartiteGraph graph = random_graph(random);
    Matching matching = maximum_matching(graph, pacer_);
    std::vector<bool> is_sink;
    for (PlayerId player = 0; player < graph.groups_of.size(); ++player) {
      is_sink.push_back(random.chance(0.3));
    }

    DisjointPaths paths(graph, matching, pacer_);
    std::vector<PlayerId> sources;
    std::vector<PlayerId> used;
    for (PlayerId source = 0; source < graph.groups_of.size(); ++source) {
      if (matching.resource_of[source] != kNoResource || random.chance(0.2)) continue;
      sources.push_back(source);
      const PlayerId sink = paths.link(source, [&](PlayerId player) { return is_sink[player]; });
      if (sink != kNobody) used.push_back(source);
      ASSERT_EQ(std::ssize(used), path_count(graph, matching, sources, is_sink));
    }

    for (const PlayerId source : used) {
      const PlayerId sink = paths.sink_of(source);
      EXPECT_TRUE(is_sink[sink]);
      is_sink[sink] = false;
      long_paths += sink != source ? 1 : 0;
      const bool flips = random.chance(0.5);
      EXPECT_EQ(flips ? paths.commit(source) : paths.drop(source), sink);
      EXPECT_EQ(matching.resource_of[flips ? sink : source], kNoResource);
      EXPECT_EQ(matching.resource_of[flips ? source : sink] == kNoResource, sink == source);
    }
    expect_maximum(graph, matching);
  }
  EXPECT_GT(long_paths, 500);
}

// Player p has group p + 1 as first choice and then group p, and the last two have only group
// `length`. Matching the first of those two moves everyone else.
BipartiteGraph chain(GroupId length) {
  BipartiteGraph graph;
  for (GroupId group = 0; group <= length; ++group) graph.add_group(1);
  for (GroupId group = 0; group < length; ++group) graph.groups_of.add_row({{group + 1, group}});
  graph.groups_of.add_row({&length, 1});
  graph.groups_of.add_row({&length, 1});
  return graph;
}

TEST_F(Paths, MayBeFarLongerThanTheCallStack) {
  constexpr GroupId kLength = 300'000;
  const BipartiteGraph graph = chain(kLength);
  EXPECT_EQ(maximum_matching(graph, pacer_).holder.front(), 0);

  // Without group 0, a path from the last player passes everyone on its way to player 0.
  BipartiteGraph narrow = graph;
  narrow.groups_of.cells[1] = 1;
  Matching matching = maximum_matching(narrow, pacer_);
  DisjointPaths paths(narrow, matching, pacer_);
  ASSERT_EQ(paths.link(kLength + 1, [](PlayerId player) { return player == 0; }), 0);
  EXPECT_EQ(paths.commit(kLength + 1), 0);
  EXPECT_EQ(matching.holder[1], 1);
}

TEST_F(Paths, StopAtTheDeadline) {
  Deadline now(0, {});
  Pacer pacer(now);
  EXPECT_THROW(maximum_matching(chain(10), pacer), Pacer::Expired);
}

}  // namespace
}  // namespace evenhand::graph

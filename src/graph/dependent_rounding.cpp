#include "graph/dependent_rounding.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace evenhand::graph {

namespace {

class DependentRounding {
 public:
  DependentRounding(std::span<Fraction> edges, std::int32_t vertices)
      : edges_(edges), open_(vertices), place_(vertices, kOffPath) {
    for (std::int32_t edge = 0; edge < std::ssize(edges); ++edge) {
      open_[edges[edge].from].push_back(edge);
      open_[edges[edge].to].push_back(edge);
    }
  }

  // Until every edge at the vertex is whole.
  bool settle(std::int32_t start, Work& work) {
    while (next_edge(start, kNoEdge) != kNoEdge) {
      if (!work.in_time()) return false;
      // A walk that finds no cycle ends at a leaf, from which the next one is as long as can be.
      const auto end = walk(start, work);
      if (place_[end] + 1 == std::ssize(vertices_)) walk(end, work);
      shift(std::span(path_).subspan(closes_at_));
    }
    return true;
  }

 private:
  static constexpr std::int32_t kNoEdge = -1;
  static constexpr std::int32_t kOffPath = -1;
  static constexpr double kNearlyWhole = 1e-9;

  bool is_whole(std::int32_t edge) {
    double& amount = edges_[edge].amount;
    if (amount > kNearlyWhole && amount < 1 - kNearlyWhole) return false;
    amount = amount > 0.5 ? 1 : 0;
    return true;
  }

  std::int32_t next_edge(std::int32_t vertex, std::int32_t other_than) {
    auto& open = open_[vertex];
    for (auto at = open.size(); at-- > 0;) {
      if (open[at] == other_than) continue;
      if (!is_whole(open[at])) return open[at];
      open[at] = open.back();
      open.pop_back();
    }
    return kNoEdge;
  }

  // Returns the vertex at which it stops: a leaf, or one that it has met before.
  std::int32_t walk(std::int32_t vertex, Work& work) {
    for (const auto visited : vertices_) place_[visited] = kOffPath;
    vertices_.clear();
    path_.clear();
    closes_at_ = 0;
    for (std::int32_t edge = kNoEdge; place_[vertex] == kOffPath;) {
      place_[vertex] = static_cast<std::int32_t>(vertices_.size());
      vertices_.push_back(vertex);
      work.spend(15);
      edge = next_edge(vertex, edge);
      if (edge == kNoEdge) return vertex;
      path_.push_back(edge);
      vertex = edges_[edge].from == vertex ? edges_[edge].to : edges_[edge].from;
    }
    closes_at_ = place_[vertex];
    return vertex;
  }

  void shift(std::span<const std::int32_t> path) {
    double slope = 0;
    for (std::size_t at = 0; at < path.size(); ++at)
      slope += at % 2 == 0 ? edges_[path[at]].cost : -edges_[path[at]].cost;
    const std::size_t rising = slope <= 0 ? 0 : 1;
    double step = 1;
    for (std::size_t at = 0; at < path.size(); ++at) {
      const double amount = edges_[path[at]].amount;
      step = std::min(step, at % 2 == rising ? 1 - amount : amount);
    }
    for (std::size_t at = 0; at < path.size(); ++at)
      edges_[path[at]].amount += at % 2 == rising ? step : -step;
  }

  std::span<Fraction> edges_;
  std::vector<std::vector<std::int32_t>> open_;  // by vertex: its edges, but for some whole ones
  std::vector<std::int32_t> place_;              // by vertex, on the walk
  std::vector<std::int32_t> vertices_;
  std::vector<std::int32_t> path_;
  std::size_t closes_at_ = 0;
};

}  // namespace

bool round_dependently(std::span<Fraction> edges, std::int32_t vertices, Work& work) {
  DependentRounding rounding(edges, vertices);
  for (std::int32_t vertex = 0; vertex < vertices; ++vertex) {
    if (!rounding.settle(vertex, work)) return false;
  }
  return true;
}

}  // namespace evenhand::graph

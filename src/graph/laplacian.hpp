#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "util/rows.hpp"

namespace evenhand::graph {

// Solves L p = b roughly, where (L p)(u) is the sum of conductance(u, v) * (p(u) - p(v)): the
// potentials p that drive the currents b through a network.
//
// This is multigrid by aggregation, with two conjugate-gradient steps on every level (the K-cycle
// of Notay and Vassilevski, 2008). A cluster has two nodes or more, and a call takes about linear
// time.
class Laplacian {
 public:
  struct Edge {
    std::int32_t to = 0;
    float conductance = 0;
  };
  using Vector = std::vector<double>;

  // list_edges(node, put) calls put(to, conductance) for each edge of the node. Every edge must be
  // listed from both ends. Parallel edges are added up, and loops dropped.
  template <class ListEdges>
  static Rows<Edge> edges_of(std::int32_t nodes, ListEdges list_edges) {
    Rows<Edge> edges;
    std::vector<std::int64_t> place(nodes, -1);
    for (std::int32_t node = 0; node < nodes; ++node) {
      const auto first = std::ssize(edges.cells);
      list_edges(node, [&](std::int32_t to, float conductance) {
        if (to == node) return;
        if (place[to] < first) {
          place[to] = std::ssize(edges.cells);
          edges.cells.push_back({to, 0});
        }
        edges.cells[place[to]].conductance += conductance;
      });
      edges.close_row();
    }
    return edges;
  }

  // Conductances must be positive.
  explicit Laplacian(Rows<Edge> edges);

  // The currents must add up to zero in each connected part. Each call leaves a small fraction of
  // them unexplained, so call it again on what is left.
  Vector potentials(const Vector& currents) const;
  Vector currents(const Vector& potentials) const;

 private:
  static constexpr std::int32_t kAlone = -1;

  std::int32_t form_clusters();
  double weighted_neighbours(std::int32_t node, const Vector& potentials) const;
  Vector cycle(const Vector& currents) const;

  Rows<Edge> edges_;
  Vector degree_;
  std::vector<std::int32_t> cluster_;  // kAlone for a node without edges
  std::unique_ptr<Laplacian> coarse_;  // between the clusters
};

}  // namespace evenhand::graph

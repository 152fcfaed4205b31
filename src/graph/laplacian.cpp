#include "graph/laplacian.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace evenhand::graph {

namespace {

struct MultigridParams {
  float strong_edge = 0.25F;  // an edge with this part of a node's best conductance joins a cluster
  double tolerance = 0.05;    // no second step if the squared residual has fallen to this part
};
constexpr MultigridParams kMultigrid;

double dot(const Laplacian::Vector& a, const Laplacian::Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add(Laplacian::Vector& to, double factor, const Laplacian::Vector& from) {
  for (std::size_t at = 0; at < to.size(); ++at) to[at] += factor * from[at];
}

}  // namespace

Laplacian::Laplacian(Rows<Edge> edges)
    : edges_(std::move(edges)), degree_(edges_.size()), cluster_(edges_.size(), kAlone) {
  for (std::int32_t node = 0; node < edges_.size(); ++node) {
    for (const Edge edge : edges_[node]) {
      assert(edge.conductance > 0 && edge.to != node);
      degree_[node] += edge.conductance;
    }
  }
  const auto clusters = form_clusters();
  if (clusters == 0) return;
  const auto members = Rows<std::int32_t>::gather(clusters, [&](auto put) {
    for (std::int32_t node = 0; node < edges_.size(); ++node) {
      if (cluster_[node] != kAlone) put(cluster_[node], node);
    }
  });
  coarse_ = std::make_unique<Laplacian>(edges_of(clusters, [&](std::int32_t cluster, auto put) {
    for (const auto node : members[cluster]) {
      for (const Edge edge : edges_[node]) put(cluster_[edge.to], edge.conductance);
    }
  }));
}

// Every cluster gets two nodes or more, so the levels shrink.
std::int32_t Laplacian::form_clusters() {
  std::int32_t clusters = 0;
  for (std::int32_t node = 0; node < edges_.size(); ++node) {
    if (cluster_[node] != kAlone || edges_[node].empty()) continue;
    const Edge best = std::ranges::max(edges_[node], {}, &Edge::conductance);
    bool founded = false;
    for (const Edge edge : edges_[node]) {
      if (cluster_[edge.to] != kAlone ||
          edge.conductance < kMultigrid.strong_edge * best.conductance)
        continue;
      cluster_[edge.to] = clusters;
      founded = true;
    }
    cluster_[node] = founded ? clusters++ : cluster_[best.to];
  }
  return clusters;
}

double Laplacian::weighted_neighbours(std::int32_t node, const Vector& potentials) const {
  double sum = 0;
  for (const Edge edge : edges_[node]) sum += edge.conductance * potentials[edge.to];
  return sum;
}

Laplacian::Vector Laplacian::currents(const Vector& potentials) const {
  Vector currents(potentials.size());
  for (std::int32_t node = 0; node < edges_.size(); ++node) {
    currents[node] = degree_[node] * potentials[node] - weighted_neighbours(node, potentials);
  }
  return currents;
}

// A Gauss-Seidel sweep each way, around a correction that moves whole clusters.
Laplacian::Vector Laplacian::cycle(const Vector& currents) const {
  Vector potentials(currents.size());
  const auto relax = [&](std::int32_t node) {
    if (cluster_[node] == kAlone) return;
    potentials[node] = (currents[node] + weighted_neighbours(node, potentials)) / degree_[node];
  };
  for (std::int32_t node = 0; node < edges_.size(); ++node) relax(node);
  const Vector explained = this->currents(potentials);
  Vector left(coarse_->edges_.size());
  for (std::int32_t node = 0; node < edges_.size(); ++node) {
    if (cluster_[node] != kAlone) left[cluster_[node]] += currents[node] - explained[node];
  }
  const Vector shifts = coarse_->potentials(left);
  for (std::int32_t node = 0; node < edges_.size(); ++node) {
    if (cluster_[node] != kAlone) potentials[node] += shifts[cluster_[node]];
  }
  for (std::int32_t node = edges_.size(); node-- > 0;) relax(node);
  return potentials;
}

Laplacian::Vector Laplacian::potentials(const Vector& currents) const {
  Vector potentials(currents.size());
  if (!coarse_) return potentials;
  const Vector first = cycle(currents);
  const Vector first_currents = this->currents(first);
  const double first_power = dot(first, first_currents);
  if (first_power <= 0) return potentials;
  const double step = dot(first, currents) / first_power;
  add(potentials, step, first);
  Vector left = currents;
  add(left, -step, first_currents);
  if (dot(left, left) <= kMultigrid.tolerance * dot(currents, currents)) return potentials;

  Vector second = cycle(left);
  add(second, -dot(second, first_currents) / first_power, first);
  const double second_power = dot(second, this->currents(second));
  if (second_power > 0) add(potentials, dot(second, left) / second_power, second);
  return potentials;
}

}  // namespace evenhand::graph

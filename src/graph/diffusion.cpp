#include "graph/diffusion.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/laplacian.hpp"

namespace evenhand::graph {

namespace {

struct DiffusionParams {
  std::int64_t longest_mean_list = 16;  // longer lists make the Laplacian too dense
  std::int32_t least_depth = 24;        // of a breadth-first search; below it pushes are quicker
  int most_steps = 12;                  // each solves the Laplacian once
  double most_error_kept = 0.75;        // a step that leaves more of the error is the last
  double tolerance = 1e-4;              // the error at which to stop, as a part of all supply
};
constexpr DiffusionParams kDiffusion;

// The sets of sinks that sources with some supply connect.
struct Regions {
  std::vector<std::int32_t> of_sink;
  std::int32_t count = 0;
  std::int32_t depth = 0;  // of the deepest breadth-first search
};

Regions find_regions(const Rows<std::int32_t>& lists, const Rows<Incidence>& incidences,
                     std::span<const std::int64_t> supply) {
  Regions regions{std::vector<std::int32_t>(incidences.size(), -1)};
  std::vector<bool> source_met(lists.size());
  std::vector<std::pair<std::int32_t, std::int32_t>> queue;  // of a sink and its depth
  const auto meet = [&](std::int32_t sink, std::int32_t depth) {
    if (regions.of_sink[sink] >= 0) return;
    regions.of_sink[sink] = regions.count;
    regions.depth = std::max(regions.depth, depth);
    queue.emplace_back(sink, depth);
  };
  for (std::int32_t root = 0; root < incidences.size(); ++root) {
    if (regions.of_sink[root] >= 0) continue;
    queue.clear();
    meet(root, 0);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const auto [sink, depth] = queue[next];
      for (const Incidence incidence : incidences[sink]) {
        if (source_met[incidence.list] || supply[incidence.list] == 0) continue;
        source_met[incidence.list] = true;
        for (const auto other : lists[incidence.list]) meet(other, depth + 1);
      }
    }
    ++regions.count;
  }
  return regions;
}

bool lists_are_short(const Rows<std::int32_t>& lists) {
  std::int64_t edges = 0;
  for (std::int32_t source = 0; source < lists.size(); ++source) {
    edges += std::ssize(lists[source]) * std::ssize(lists[source]);
  }
  return edges <= kDiffusion.longest_mean_list * std::ssize(lists.cells);
}

// Every source sends all its supply, and shifts it towards its sinks of higher potential.
class Diffusion {
 public:
  Diffusion(const Rows<std::int32_t>& lists, std::span<const std::int64_t> supply,
            std::span<const std::int64_t> flows)
      : lists_(lists), supply_(supply), flows_(flows.begin(), flows.end()) {}

  Laplacian network(const Rows<Incidence>& incidences) const {
    return Laplacian(Laplacian::edges_of(incidences.size(), [&](std::int32_t sink, auto put) {
      for (const Incidence incidence : incidences[sink]) {
        if (supply_[incidence.list] == 0) continue;
        const auto sinks = lists_[incidence.list];
        const float conductance = static_cast<float>(supply_[incidence.list]) /
                                  static_cast<float>(sinks.size() * sinks.size());
        for (const auto other : sinks) put(other, conductance);
      }
    }));
  }

  // Returns what each sink then receives.
  Laplacian::Vector shift(const Laplacian::Vector& potentials) {
    Laplacian::Vector received(potentials.size());
    for (std::int32_t source = 0; source < lists_.size(); ++source) {
      const auto sinks = lists_[source];
      if (sinks.empty()) continue;
      float* const flows = &flows_[lists_.begin[source]];
      const auto supply = static_cast<double>(supply_[source]);
      const double each = 1 / static_cast<double>(sinks.size());
      double mean = 0;
      for (const auto sink : sinks) mean += each * potentials[sink];
      double sum = 0;
      for (std::size_t at = 0; at < sinks.size(); ++at) {
        const double shifted = flows[at] + supply * each * (potentials[sinks[at]] - mean);
        sum += flows[at] = static_cast<float>(std::min(supply, std::max(0.0, shifted)));
      }
      for (std::size_t at = 0; at < sinks.size(); ++at) {
        flows[at] = static_cast<float>(supply * (sum > 0 ? flows[at] / sum : each));
        received[sinks[at]] += flows[at];
      }
    }
    return received;
  }

  // Rounds running sums, so that a source's errors cancel.
  void round_into(std::span<std::int64_t> flows) const {
    for (std::int32_t source = 0; source < lists_.size(); ++source) {
      double sum = 0;
      std::int64_t given = 0;
      for (auto arc = lists_.begin[source]; arc < lists_.begin[source + 1]; ++arc) {
        given += flows[arc] = std::llrint(sum += flows_[arc]) - given;
      }
    }
  }

 private:
  const Rows<std::int32_t>& lists_;
  std::span<const std::int64_t> supply_;
  std::vector<float> flows_;
};

// What each sink lacks of its part of the region's supply, parts being as the demands.
Laplacian::Vector deficits(const Regions& regions, std::span<const std::int64_t> demand,
                           Laplacian::Vector received) {
  constexpr double kEpsilon = 1e-9;  // so that a region without demand divides evenly
  std::vector<double> all_received(regions.count);
  std::vector<double> all_demanded(regions.count);
  for (std::size_t sink = 0; sink < demand.size(); ++sink) {
    all_received[regions.of_sink[sink]] += received[sink];
    all_demanded[regions.of_sink[sink]] += static_cast<double>(demand[sink]) + kEpsilon;
  }
  for (std::size_t sink = 0; sink < demand.size(); ++sink) {
    const auto region = regions.of_sink[sink];
    const double part = (static_cast<double>(demand[sink]) + kEpsilon) / all_demanded[region];
    received[sink] = part * all_received[region] - received[sink];
  }
  return received;
}

}  // namespace

bool diffuse(const Rows<std::int32_t>& lists, const Rows<Incidence>& incidences,
             std::span<const std::int64_t> supply, std::span<const std::int64_t> demand,
             std::span<std::int64_t> flows, Work& work) {
  const auto pass = 6 * std::ssize(flows);  // in ticks
  if (!lists_are_short(lists)) return false;
  const Regions regions = find_regions(lists, incidences, supply);
  work.spend(pass);
  if (regions.depth < kDiffusion.least_depth || !work.in_time()) return false;

  Diffusion diffusion(lists, supply, flows);
  const Laplacian network = diffusion.network(incidences);
  work.spend(4 * pass);
  auto received = diffusion.shift(Laplacian::Vector(demand.size()));
  const double all = std::reduce(received.begin(), received.end());
  double last_error = 3 * all;
  for (int step = 0; step < kDiffusion.most_steps && work.in_time(); ++step) {
    const auto currents = deficits(regions, demand, std::move(received));
    double error = 0;
    for (const double current : currents) error += std::abs(current);
    // Progress ends where sources have nothing more to give to one side.
    if (error <= kDiffusion.tolerance * all || error > kDiffusion.most_error_kept * last_error)
      break;
    last_error = error;
    received = diffusion.shift(network.potentials(currents));
    work.spend(3 * pass);
  }
  diffusion.round_into(flows);
  return true;
}

}  // namespace evenhand::graph

#include "graph/diffusion.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/laplacian.hpp"

namespace evenhand::graph {

namespace {

constexpr std::int64_t kLongList = 16;
constexpr std::int32_t kLongPath = 24;
constexpr int kMostSteps = 12;
constexpr double kLeastProgress = 0.75;
constexpr double kNearEnough = 1e-4;  // of all supply

// The sets of clients that depots with some supply connect.
struct Regions {
  std::vector<std::int32_t> of_client;
  std::int32_t count = 0;
  std::int32_t depth = 0;  // of the deepest breadth-first search
};

Regions find_regions(const Rows<std::int32_t>& lists, const Rows<Incidence>& links,
                     std::span<const std::int64_t> supply) {
  Regions regions{std::vector<std::int32_t>(links.size(), -1)};
  std::vector<bool> depot_met(lists.size());
  std::vector<std::pair<std::int32_t, std::int32_t>> queue;  // of a client and its depth
  const auto meet = [&](std::int32_t client, std::int32_t depth) {
    if (regions.of_client[client] >= 0) return;
    regions.of_client[client] = regions.count;
    regions.depth = std::max(regions.depth, depth);
    queue.emplace_back(client, depth);
  };
  for (std::int32_t root = 0; root < links.size(); ++root) {
    if (regions.of_client[root] >= 0) continue;
    queue.clear();
    meet(root, 0);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const auto [client, depth] = queue[next];
      for (const Incidence link : links[client]) {
        if (depot_met[link.list] || supply[link.list] == 0) continue;
        depot_met[link.list] = true;
        for (const auto other : lists[link.list]) meet(other, depth + 1);
      }
    }
    ++regions.count;
  }
  return regions;
}

bool lists_are_short(const Rows<std::int32_t>& lists) {
  std::int64_t edges = 0;
  for (std::int32_t depot = 0; depot < lists.size(); ++depot) {
    edges += std::ssize(lists[depot]) * std::ssize(lists[depot]);
  }
  return edges <= kLongList * std::ssize(lists.cells);
}

// Every depot hands out all its supply, and leans towards its clients of higher potential.
class Diffusion {
 public:
  Diffusion(const Rows<std::int32_t>& lists, std::span<const std::int64_t> supply,
            std::span<const std::int64_t> flows)
      : lists_(lists), supply_(supply), flows_(flows.begin(), flows.end()) {}

  Laplacian network(const Rows<Incidence>& links) const {
    return Laplacian(Laplacian::edges_of(links.size(), [&](std::int32_t client, auto put) {
      for (const Incidence link : links[client]) {
        if (supply_[link.list] == 0) continue;
        const auto clients = lists_[link.list];
        const float conductance = static_cast<float>(supply_[link.list]) /
                                  static_cast<float>(clients.size() * clients.size());
        for (const auto other : clients) put(other, conductance);
      }
    }));
  }

  // Returns what each client then receives.
  Laplacian::Vector lean(const Laplacian::Vector& potentials) {
    Laplacian::Vector received(potentials.size());
    for (std::int32_t depot = 0; depot < lists_.size(); ++depot) {
      const auto clients = lists_[depot];
      if (clients.empty()) continue;
      float* const flows = &flows_[lists_.begin[depot]];
      const auto supply = static_cast<double>(supply_[depot]);
      const double each = 1 / static_cast<double>(clients.size());
      double mean = 0;
      for (const auto client : clients) mean += each * potentials[client];
      double sum = 0;
      for (std::size_t at = 0; at < clients.size(); ++at) {
        const double leaning = flows[at] + supply * each * (potentials[clients[at]] - mean);
        sum += flows[at] = static_cast<float>(std::min(supply, std::max(0.0, leaning)));
      }
      for (std::size_t at = 0; at < clients.size(); ++at) {
        flows[at] = static_cast<float>(supply * (sum > 0 ? flows[at] / sum : each));
        received[clients[at]] += flows[at];
      }
    }
    return received;
  }

  // Rounds running sums, so that a depot's errors cancel.
  void round_into(std::span<std::int64_t> flows) const {
    for (std::int32_t depot = 0; depot < lists_.size(); ++depot) {
      double sum = 0;
      std::int64_t given = 0;
      for (auto arc = lists_.begin[depot]; arc < lists_.begin[depot + 1]; ++arc) {
        given += flows[arc] = std::llrint(sum += flows_[arc]) - given;
      }
    }
  }

 private:
  const Rows<std::int32_t>& lists_;
  std::span<const std::int64_t> supply_;
  std::vector<float> flows_;
};

// What each client lacks of their part of the region's supply, parts being as the demands.
Laplacian::Vector lacks(const Regions& regions, std::span<const std::int64_t> demand,
                        Laplacian::Vector received) {
  constexpr double kTrifle = 1e-9;  // so that a region without demand divides evenly
  std::vector<double> all_received(regions.count);
  std::vector<double> all_demanded(regions.count);
  for (std::size_t client = 0; client < demand.size(); ++client) {
    all_received[regions.of_client[client]] += received[client];
    all_demanded[regions.of_client[client]] += static_cast<double>(demand[client]) + kTrifle;
  }
  for (std::size_t client = 0; client < demand.size(); ++client) {
    const auto region = regions.of_client[client];
    const double part = (static_cast<double>(demand[client]) + kTrifle) / all_demanded[region];
    received[client] = part * all_received[region] - received[client];
  }
  return received;
}

}  // namespace

bool diffuse(const Rows<std::int32_t>& lists, const Rows<Incidence>& links,
             std::span<const std::int64_t> supply, std::span<const std::int64_t> demand,
             std::span<std::int64_t> flows, Work& work) {
  const auto pass = 6 * std::ssize(flows);  // in ticks
  if (!lists_are_short(lists)) return false;
  const Regions regions = find_regions(lists, links, supply);
  work.spend(pass);
  if (regions.depth < kLongPath || !work.in_time()) return false;

  Diffusion diffusion(lists, supply, flows);
  const Laplacian network = diffusion.network(links);
  work.spend(4 * pass);
  auto received = diffusion.lean(Laplacian::Vector(demand.size()));
  const double all = std::reduce(received.begin(), received.end());
  double last_error = 3 * all;
  for (int step = 0; step < kMostSteps && work.in_time(); ++step) {
    const auto currents = lacks(regions, demand, std::move(received));
    double error = 0;
    for (const double current : currents) error += std::abs(current);
    // Progress ends where depots have nothing more to give to one side.
    if (error <= kNearEnough * all || error > kLeastProgress * last_error) break;
    last_error = error;
    received = diffusion.lean(network.potentials(currents));
    work.spend(3 * pass);
  }
  diffusion.round_into(flows);
  return true;
}

}  // namespace evenhand::graph

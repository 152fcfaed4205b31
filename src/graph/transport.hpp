#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "util/incidence.hpp"
#include "util/rows.hpp"
#include "util/work.hpp"

namespace evenhand::graph {

// Maximum flow from depots, each with a supply, to the clients on its list, each with a demand.
// Arcs have no capacity of their own.
//
// This is push-relabel in which unmet demand is the excess, and a label is the distance to spare
// supply. A client draws spare supply, or takes over the flow of a client with a lower label, so a
// depot is never overdrawn. The flow is kept between calls, and a small change is quickly mended.
//
// Nodes can be put in separate parts, which switches off the arcs between them.
class Transport {
 public:
  using Amount = std::int64_t;

  // `lists` names each depot's clients, and `links` is incidences_of(lists). Both must outlive
  // this.
  Transport(const Rows<std::int32_t>& lists, const Rows<Incidence>& links);

  // Set these, then call solve(). An arc that is switched off must carry nothing.
  std::vector<Amount> supply;
  std::vector<Amount> demand;
  std::vector<std::int32_t> depot_part;
  std::vector<std::int32_t> client_part;

  // False if the deadline came first. The flow is then feasible, but not the greatest.
  bool solve(Work& work);
  // The same, but on a large network with long paths it may leave any client short by a fraction of
  // their demand, which is many times quicker. Those cut off still ask for more than is open to
  // them.
  bool solve_roughly(double fraction, Work& work);
  static constexpr double kHarmlessFraction = 1.0 / 4096;
  // Makes the next solve go on from these flows, which need not be feasible.
  void start_from(std::vector<Amount> flows) { flow_ = std::move(flows); }

  // Parallel to the depot's list.
  std::span<const Amount> flows(std::int32_t depot) const {
    return std::span(flow_).subspan(lists_.begin[depot], lists_[depot].size());
  }
  std::span<const Amount> all_flows() const { return flow_; }
  Amount unmet(std::int32_t client) const { return unmet_[client]; }

  // After a solve, the nodes that cannot reach spare supply are the source side of the largest
  // minimum cut: they hold every client with unmet demand, and all depots open to those.
  bool client_cut_off(std::int32_t client) const { return client_label_[client] == kCutOff; }
  bool depot_cut_off(std::int32_t depot) const { return depots_[depot].label == kCutOff; }

  // After a solve: the client with the most unmet demand, and all whose flow it could draw on,
  // directly or not. Together they ask for more than is open to them. Empty if all is met.
  std::vector<std::int32_t> rivals_of_neediest() const;

 private:
  static constexpr std::int32_t kCutOff = 1 << 30;

  struct Depot {
    Amount spare = 0;
    std::int32_t label = 0;
    std::int32_t cursor = 0;
  };

  bool has_parts() const;
  void trim();
  void spread_spare();
  void relabel_all();
  std::int64_t discharge(std::int32_t client);
  std::int64_t draw(std::int32_t client, Incidence link);

  const Rows<std::int32_t>& lists_;
  const Rows<Incidence>& links_;
  std::vector<Amount> flow_;
  std::vector<Depot> depots_;
  std::vector<Amount> unmet_;
  std::vector<std::int32_t> client_label_;
  std::vector<std::int32_t> cursor_;
  std::vector<std::int32_t> waiting_;
  bool parted_ = false;
  bool diffused_ = false;
};

}  // namespace evenhand::graph

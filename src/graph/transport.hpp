#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "util/incidence.hpp"
#include "util/rows.hpp"
#include "util/work.hpp"

namespace evenhand::graph {

// Maximum flow from sources, each with a supply, to the sinks on its list, each with a demand:
//
//   maximise the sum of x(source, sink) over x >= 0,
//   with at most its supply out of each source, and at most its demand into each sink.
//
// This is push-relabel (Goldberg and Tarjan, 1988) on the reversed network: unmet demand is the
// excess, and a label is at most the distance to spare supply. A sink takes spare supply, or takes
// over the flow of a sink with a lower label. So the flow is feasible at all times. It is kept
// between calls, and a small change is quickly mended.
//
// Active sinks take turns in a queue, and a breadth-first search resets all labels after about two
// passes' work. Each round is linear in the arcs, and a few rounds are usual. Amounts
// are never added across nodes, so each may be up to 2^63 - 1.
//
// Nodes can be put in separate parts, which switches off the arcs between them.
class Transport {
 public:
  using Amount = std::int64_t;

  // `lists` names each source's sinks, and `incidences` is incidences_of(lists). Both must outlive
  // this.
  Transport(const Rows<std::int32_t>& lists, const Rows<Incidence>& incidences);

  // Set these, then call solve(). An arc that is switched off must carry nothing.
  std::vector<Amount> supply;
  std::vector<Amount> demand;
  std::vector<std::int32_t> source_part;
  std::vector<std::int32_t> sink_part;

  // False if the deadline came first. The flow is then feasible, but not the greatest.
  bool solve(Work& work);
  // The same, but on a large network with long paths it may leave any sink short by a fraction of
  // their demand, which is many times quicker. Those cut off still ask for more than is open to
  // them.
  bool solve_roughly(double fraction, Work& work);
  static constexpr double kHarmlessFraction = 1.0 / 4096;
  // Makes the next solve go on from these flows, which need not be feasible.
  void start_from(std::vector<Amount> flows) { flow_ = std::move(flows); }

  // Parallel to the source's list.
  std::span<const Amount> flows(std::int32_t source) const {
    return std::span(flow_).subspan(lists_.begin[source], lists_[source].size());
  }
  std::span<const Amount> all_flows() const { return flow_; }
  Amount unmet(std::int32_t sink) const { return unmet_[sink]; }

  // After a solve, the nodes that cannot reach spare supply are one side of a minimum cut, the
  // largest such side. It holds every sink with unmet demand, and all sources open to those.
  bool sink_cut_off(std::int32_t sink) const { return sink_label_[sink] == kCutOff; }
  bool source_cut_off(std::int32_t source) const { return sources_[source].label == kCutOff; }

  // After a solve: the sink with the most unmet demand, and all whose flow it could take over,
  // directly or not. Together they ask for more than is open to them. Empty if all is met.
  std::vector<std::int32_t> hall_violator() const;

 private:
  static constexpr std::int32_t kCutOff = 1 << 30;

  struct Source {
    Amount spare = 0;
    std::int32_t label = 0;
    std::int32_t cursor = 0;
  };

  bool has_parts() const;
  bool is_maximum_flow() const;
  void trim();
  void spread_spare();
  void relabel_all();
  std::int64_t discharge(std::int32_t sink);
  std::int64_t push(std::int32_t sink, Incidence incidence);

  const Rows<std::int32_t>& lists_;
  const Rows<Incidence>& incidences_;
  std::vector<Amount> flow_;
  std::vector<Source> sources_;
  std::vector<Amount> unmet_;
  std::vector<std::int32_t> sink_label_;
  std::vector<std::int32_t> cursor_;
  std::vector<std::int32_t> active_;
  bool parted_ = false;
  bool diffused_ = false;
};

}  // namespace evenhand::graph

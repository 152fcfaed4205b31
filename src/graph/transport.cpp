#include "graph/transport.hpp"

#include <algorithm>
#include <cassert>

#include "graph/diffusion.hpp"

namespace evenhand::graph {

namespace {

struct TransportParams {
  std::size_t least_arcs_to_diffuse = 50'000;  // a smaller network is solved by pushes alone
  std::int64_t passes_between_relabels = 2;    // of pushes, before all labels are reset
};
constexpr TransportParams kTransport;

constexpr std::int64_t kTicksPerArc = 6;
}  // namespace

Transport::Transport(const Rows<std::int32_t>& lists, const Rows<Incidence>& incidences)
    : supply(lists.size()),
      demand(incidences.size()),
      source_part(lists.size()),
      sink_part(incidences.size()),
      lists_(lists),
      incidences_(incidences),
      flow_(lists.cells.size()),
      sources_(lists.size()),
      sink_label_(incidences.size()),
      cursor_(incidences.size()) {}

// Cuts the flow down to the present supplies and demands.
void Transport::trim() {
  unmet_ = demand;
  for (std::int32_t source = 0; source < lists_.size(); ++source) {
    Amount spare = supply[source];
    for (auto arc = lists_.begin[source]; arc < lists_.begin[source + 1]; ++arc) {
      Amount& unmet = unmet_[lists_.cells[arc]];
      flow_[arc] = std::min({flow_[arc], spare, unmet});
      spare -= flow_[arc];
      unmet -= flow_[arc];
    }
    sources_[source].spare = spare;
  }
}

// Each source serves its neediest sink first. This one pass in memory order leaves little for
// the pushes when sinks have many sources.
void Transport::spread_spare() {
  for (std::int32_t source = 0; source < lists_.size(); ++source) {
    Amount& spare = sources_[source].spare;
    if (spare == 0) continue;
    std::int64_t neediest = -1;
    Amount most = 0;
    for (auto arc = lists_.begin[source]; arc < lists_.begin[source + 1]; ++arc) {
      const auto sink = lists_.cells[arc];
      if (unmet_[sink] > most && sink_part[sink] == source_part[source]) {
        most = unmet_[sink];
        neediest = arc;
      }
    }
    if (neediest < 0) continue;
    const Amount amount = std::min(spare, most);
    flow_[neediest] += amount;
    unmet_[lists_.cells[neediest]] -= amount;
    spare -= amount;
  }
}

// Breadth-first search from the spare supply.
void Transport::relabel_all() {
  std::ranges::fill(sink_label_, kCutOff);
  std::ranges::fill(cursor_, 0);
  std::vector<std::int32_t> queue;
  const auto reach_sinks = [&](std::int32_t source) {
    for (const auto sink : lists_[source]) {
      if (sink_label_[sink] != kCutOff) continue;
      if (parted_ && sink_part[sink] != source_part[source]) continue;
      sink_label_[sink] = sources_[source].label + 1;
      queue.push_back(sink);
    }
  };
  for (std::int32_t source = 0; source < lists_.size(); ++source) {
    sources_[source].cursor = 0;
    sources_[source].label = sources_[source].spare > 0 ? 0 : kCutOff;
    if (sources_[source].spare > 0) reach_sinks(source);
  }
  for (std::size_t next = 0; next < queue.size() && queue.size() < unmet_.size(); ++next) {
    const auto sink = queue[next];
    for (const Incidence incidence : incidences_[sink]) {
      if (flow_[lists_.begin[incidence.list] + incidence.position] == 0) continue;
      if (sources_[incidence.list].label != kCutOff) continue;
      sources_[incidence.list].label = sink_label_[sink] + 1;
      reach_sinks(incidence.list);
    }
  }
  // The search ends once all sinks are reached. The sources left follow in memory order.
  for (std::int32_t source = 0; source < lists_.size(); ++source) {
    auto& label = sources_[source].label;
    if (label != kCutOff) continue;
    for (auto arc = lists_.begin[source]; arc < lists_.begin[source + 1]; ++arc) {
      if (flow_[arc] > 0) label = std::min(label, sink_label_[lists_.cells[arc]] + 1);
    }
  }
  active_.clear();
  for (auto at = queue.size(); at-- > 0;) {
    if (unmet_[queue[at]] > 0) active_.push_back(queue[at]);
  }
}

// Moves flow of one source to the sink, until either is done. Returns the arcs looked at.
std::int64_t Transport::push(std::int32_t sink, Incidence incidence) {
  Source& source = sources_[incidence.list];
  const auto others = lists_[incidence.list];
  Amount* const flow = &flow_[lists_.begin[incidence.list]];
  Amount& unmet = unmet_[sink];
  const auto take = [&](Amount& from) {
    const Amount amount = std::min(from, unmet);
    from -= amount;
    unmet -= amount;
    flow[incidence.position] += amount;
    return amount;
  };
  take(source.spare);
  std::int64_t looked = 1;
  while (unmet > 0 && source.label < sink_label_[sink]) {
    ++looked;
    if (source.cursor == std::ssize(others)) {
      source.cursor = 0;
      source.label = kCutOff;
      for (std::size_t at = 0; at < others.size(); ++at) {
        if (flow[at] > 0) source.label = std::min(source.label, sink_label_[others[at]] + 1);
      }
      continue;
    }
    const auto other = others[source.cursor];
    if (flow[source.cursor] > 0 && sink_label_[other] < source.label) {
      if (unmet_[other] == 0) active_.push_back(other);
      unmet_[other] += take(flow[source.cursor]);
    } else {
      ++source.cursor;
    }
  }
  return looked;
}

// One sweep over the sink's sources, and a new label if that was not enough.
std::int64_t Transport::discharge(std::int32_t sink) {
  const auto incidences = incidences_[sink];
  const auto open = [&](Incidence incidence) {
    return !parted_ || source_part[incidence.list] == sink_part[sink];
  };
  std::int64_t looked = 1;
  for (auto& at = cursor_[sink]; at < std::ssize(incidences); ++at) {
    ++looked;
    if (sources_[incidences[at].list].label >= sink_label_[sink] || !open(incidences[at])) continue;
    looked += push(sink, incidences[at]);
    if (unmet_[sink] == 0) return looked;
  }
  std::int32_t label = kCutOff;
  for (const Incidence incidence : incidences) {
    if (open(incidence)) label = std::min(label, sources_[incidence.list].label + 1);
  }
  cursor_[sink] = 0;
  sink_label_[sink] = label > 2 * std::ssize(unmet_) ? kCutOff : label;
  if (sink_label_[sink] != kCutOff) active_.push_back(sink);
  return looked + std::ssize(incidences);
}

std::vector<std::int32_t> Transport::hall_violator() const {
  const auto neediest = std::ranges::max_element(unmet_);
  if (*neediest == 0) return {};
  std::vector<std::int32_t> violator = {static_cast<std::int32_t>(neediest - unmet_.begin())};
  std::vector<bool> sink_seen(unmet_.size());
  std::vector<bool> source_seen(sources_.size());
  sink_seen[violator.front()] = true;
  for (std::size_t next = 0; next < violator.size(); ++next) {
    for (const Incidence incidence : incidences_[violator[next]]) {
      if (source_seen[incidence.list]) continue;
      source_seen[incidence.list] = true;
      for (auto arc = lists_.begin[incidence.list]; arc < lists_.begin[incidence.list + 1]; ++arc) {
        if (flow_[arc] == 0 || sink_seen[lists_.cells[arc]]) continue;
        sink_seen[lists_.cells[arc]] = true;
        violator.push_back(lists_.cells[arc]);
      }
    }
  }
  return violator;
}

bool Transport::has_parts() const {
  const auto apart = [](std::int32_t part) { return part != 0; };
  return std::ranges::any_of(sink_part, apart) || std::ranges::any_of(source_part, apart);
}

// Recomputes what is spare and unmet, and checks that the cut is full, which proves both optimal.
bool Transport::is_maximum_flow() const {
  auto unmet = demand;
  for (std::int32_t source = 0; source < lists_.size(); ++source) {
    Amount spare = supply[source];
    for (auto arc = lists_.begin[source]; arc < lists_.begin[source + 1]; ++arc) {
      const auto sink = lists_.cells[arc];
      spare -= flow_[arc];
      unmet[sink] -= flow_[arc];
      const bool residual_arc_crosses =
          source_cut_off(source) ? flow_[arc] > 0 && !sink_cut_off(sink)
                                 : sink_cut_off(sink) && sink_part[sink] == source_part[source];
      if (flow_[arc] < 0 || residual_arc_crosses) return false;
    }
    if (spare != sources_[source].spare || spare < 0 || (spare > 0 && source_cut_off(source)))
      return false;
  }
  for (std::int32_t sink = 0; sink < std::ssize(unmet); ++sink) {
    if (unmet[sink] < 0 || (unmet[sink] > 0 && !sink_cut_off(sink))) return false;
  }
  return unmet == unmet_;
}

// Slightly lower demands leave spare supply near everyone, so that what diffusion missed is mended
// by short paths.
bool Transport::solve_roughly(double fraction, Work& work) {
  if (flow_.size() >= kTransport.least_arcs_to_diffuse && !has_parts()) {
    diffused_ = diffuse(lists_, incidences_, supply, demand, flow_, work);
  }
  if (!diffused_) return solve(work);
  const auto full_demand = demand;
  for (Amount& amount : demand)
    amount -= static_cast<Amount>(fraction * static_cast<double>(amount));
  const bool solved = solve(work);
  for (std::size_t sink = 0; sink < demand.size(); ++sink) {
    unmet_[sink] += full_demand[sink] - demand[sink];
  }
  demand = full_demand;
  spread_spare();
  return solved;
}

bool Transport::solve(Work& work) {
  parted_ = has_parts();
  const auto size = std::ssize(flow_) + std::ssize(unmet_);
  trim();
  spread_spare();
  std::vector<std::int32_t> turn;
  while (work.in_time()) {
    relabel_all();
    work.spend(size * kTicksPerArc);
    if (active_.empty()) {
      assert(is_maximum_flow());
      return true;
    }
    for (std::int64_t looked = 0;
         looked < kTransport.passes_between_relabels * size && !active_.empty();) {
      turn.swap(active_);
      active_.clear();
      for (const auto sink : turn) {
        const auto arcs = discharge(sink);
        looked += arcs;
        work.spend(arcs * kTicksPerArc);
        if (!work.in_time()) return false;
      }
    }
  }
  return false;
}

}  // namespace evenhand::graph

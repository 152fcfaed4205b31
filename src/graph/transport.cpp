#include "graph/transport.hpp"

#include <algorithm>

#include "graph/diffusion.hpp"

namespace evenhand::graph {

namespace {
constexpr std::int64_t kTicksPerArc = 6;
constexpr std::size_t kArcsWorthDiffusing = 50'000;
}  // namespace

Transport::Transport(const Rows<std::int32_t>& lists, const Rows<Incidence>& links)
    : supply(lists.size()),
      demand(links.size()),
      depot_part(lists.size()),
      client_part(links.size()),
      lists_(lists),
      links_(links),
      flow_(lists.cells.size()),
      depots_(lists.size()),
      client_label_(links.size()),
      cursor_(links.size()) {}

// Cuts the flow down to the present supplies and demands.
void Transport::trim() {
  unmet_ = demand;
  for (std::int32_t depot = 0; depot < lists_.size(); ++depot) {
    Amount spare = supply[depot];
    for (auto arc = lists_.begin[depot]; arc < lists_.begin[depot + 1]; ++arc) {
      Amount& unmet = unmet_[lists_.cells[arc]];
      flow_[arc] = std::min({flow_[arc], spare, unmet});
      spare -= flow_[arc];
      unmet -= flow_[arc];
    }
    depots_[depot].spare = spare;
  }
}

// Each depot serves its neediest client first. This one pass in memory order leaves little for
// the pushes when clients have many depots.
void Transport::spread_spare() {
  for (std::int32_t depot = 0; depot < lists_.size(); ++depot) {
    Amount& spare = depots_[depot].spare;
    if (spare == 0) continue;
    std::int64_t neediest = -1;
    Amount most = 0;
    for (auto arc = lists_.begin[depot]; arc < lists_.begin[depot + 1]; ++arc) {
      const auto client = lists_.cells[arc];
      if (unmet_[client] > most && client_part[client] == depot_part[depot]) {
        most = unmet_[client];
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
  std::ranges::fill(client_label_, kCutOff);
  std::ranges::fill(cursor_, 0);
  std::vector<std::int32_t> queue;
  const auto reach_clients = [&](std::int32_t depot) {
    for (const auto client : lists_[depot]) {
      if (client_label_[client] != kCutOff) continue;
      if (parted_ && client_part[client] != depot_part[depot]) continue;
      client_label_[client] = depots_[depot].label + 1;
      queue.push_back(client);
    }
  };
  for (std::int32_t depot = 0; depot < lists_.size(); ++depot) {
    depots_[depot].cursor = 0;
    depots_[depot].label = depots_[depot].spare > 0 ? 0 : kCutOff;
    if (depots_[depot].spare > 0) reach_clients(depot);
  }
  for (std::size_t next = 0; next < queue.size() && queue.size() < unmet_.size(); ++next) {
    const auto client = queue[next];
    for (const Incidence link : links_[client]) {
      if (flow_[lists_.begin[link.list] + link.position] == 0) continue;
      if (depots_[link.list].label != kCutOff) continue;
      depots_[link.list].label = client_label_[client] + 1;
      reach_clients(link.list);
    }
  }
  // The search ends once all clients are reached. The depots left follow in memory order.
  for (std::int32_t depot = 0; depot < lists_.size(); ++depot) {
    auto& label = depots_[depot].label;
    if (label != kCutOff) continue;
    for (auto arc = lists_.begin[depot]; arc < lists_.begin[depot + 1]; ++arc) {
      if (flow_[arc] > 0) label = std::min(label, client_label_[lists_.cells[arc]] + 1);
    }
  }
  waiting_.clear();
  for (auto at = queue.size(); at-- > 0;) {
    if (unmet_[queue[at]] > 0) waiting_.push_back(queue[at]);
  }
}

// Moves flow of one depot to the client, until either is done. Returns the arcs looked at.
std::int64_t Transport::draw(std::int32_t client, Incidence link) {
  Depot& depot = depots_[link.list];
  const auto others = lists_[link.list];
  Amount* const flow = &flow_[lists_.begin[link.list]];
  Amount& unmet = unmet_[client];
  const auto take = [&](Amount& from) {
    const Amount amount = std::min(from, unmet);
    from -= amount;
    unmet -= amount;
    flow[link.position] += amount;
    return amount;
  };
  take(depot.spare);
  std::int64_t looked = 1;
  while (unmet > 0 && depot.label < client_label_[client]) {
    ++looked;
    if (depot.cursor == std::ssize(others)) {
      depot.cursor = 0;
      depot.label = kCutOff;
      for (std::size_t at = 0; at < others.size(); ++at) {
        if (flow[at] > 0) depot.label = std::min(depot.label, client_label_[others[at]] + 1);
      }
      continue;
    }
    const auto other = others[depot.cursor];
    if (flow[depot.cursor] > 0 && client_label_[other] < depot.label) {
      if (unmet_[other] == 0) waiting_.push_back(other);
      unmet_[other] += take(flow[depot.cursor]);
    } else {
      ++depot.cursor;
    }
  }
  return looked;
}

// One sweep over the client's depots, and a new label if that was not enough.
std::int64_t Transport::discharge(std::int32_t client) {
  const auto links = links_[client];
  const auto open = [&](Incidence link) {
    return !parted_ || depot_part[link.list] == client_part[client];
  };
  std::int64_t looked = 1;
  for (auto& at = cursor_[client]; at < std::ssize(links); ++at) {
    ++looked;
    if (depots_[links[at].list].label >= client_label_[client] || !open(links[at])) continue;
    looked += draw(client, links[at]);
    if (unmet_[client] == 0) return looked;
  }
  std::int32_t label = kCutOff;
  for (const Incidence link : links) {
    if (open(link)) label = std::min(label, depots_[link.list].label + 1);
  }
  cursor_[client] = 0;
  client_label_[client] = label > 2 * std::ssize(unmet_) ? kCutOff : label;
  if (client_label_[client] != kCutOff) waiting_.push_back(client);
  return looked + std::ssize(links);
}

std::vector<std::int32_t> Transport::rivals_of_neediest() const {
  const auto neediest = std::ranges::max_element(unmet_);
  if (*neediest == 0) return {};
  std::vector<std::int32_t> rivals = {static_cast<std::int32_t>(neediest - unmet_.begin())};
  std::vector<bool> client_seen(unmet_.size());
  std::vector<bool> depot_seen(depots_.size());
  client_seen[rivals.front()] = true;
  for (std::size_t next = 0; next < rivals.size(); ++next) {
    for (const Incidence link : links_[rivals[next]]) {
      if (depot_seen[link.list]) continue;
      depot_seen[link.list] = true;
      for (auto arc = lists_.begin[link.list]; arc < lists_.begin[link.list + 1]; ++arc) {
        if (flow_[arc] == 0 || client_seen[lists_.cells[arc]]) continue;
        client_seen[lists_.cells[arc]] = true;
        rivals.push_back(lists_.cells[arc]);
      }
    }
  }
  return rivals;
}

bool Transport::has_parts() const {
  const auto apart = [](std::int32_t part) { return part != 0; };
  return std::ranges::any_of(client_part, apart) || std::ranges::any_of(depot_part, apart);
}

// Slightly lower demands leave spare supply near everyone, so that what diffusion missed is mended
// by short paths.
bool Transport::solve_roughly(double fraction, Work& work) {
  if (flow_.size() >= kArcsWorthDiffusing && !has_parts()) {
    diffused_ = diffuse(lists_, links_, supply, demand, flow_, work);
  }
  if (!diffused_) return solve(work);
  const auto full_demand = demand;
  for (Amount& amount : demand)
    amount -= static_cast<Amount>(fraction * static_cast<double>(amount));
  const bool solved = solve(work);
  for (std::size_t client = 0; client < demand.size(); ++client) {
    unmet_[client] += full_demand[client] - demand[client];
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
    if (waiting_.empty()) return true;
    for (std::int64_t looked = 0; looked < 2 * size && !waiting_.empty();) {
      turn.swap(waiting_);
      waiting_.clear();
      for (const auto client : turn) {
        const auto arcs = discharge(client);
        looked += arcs;
        work.spend(arcs * kTicksPerArc);
        if (!work.in_time()) return false;
      }
    }
  }
  return false;
}

}  // namespace evenhand::graph

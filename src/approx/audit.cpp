#include "approx/audit.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>

namespace evenhand::approx {

namespace {

constexpr std::int64_t kWorkPerStep = 1000;

void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(std::string(claim) + " does not hold");
}

template <class Id>
bool distinct(std::vector<Id> ids) {
  std::ranges::sort(ids);
  return std::ranges::adjacent_find(ids) == ids.end();
}

template <class Id>
void append(std::vector<Id>& ids, const std::vector<Id>& more) {
  ids.insert(ids.end(), more.begin(), more.end());
}

Units owned_value(const ThinItems& thin, const Bundle& bundle) {
  Units total = 0;
  for (const PieceId piece : bundle) total += thin[piece].owner == kNobody ? 0 : thin[piece].value;
  return total;
}

void require_minimal(const ThinItems& thin, const Bundle& bundle, Units goal) {
  const Units spare = thin.value_of(bundle) - goal;
  const auto needed = [&](PieceId piece) { return thin[piece].value > spare; };
  require(spare >= 0 && std::ranges::all_of(bundle, needed), "minimality of an edge");
}

void require_blockers_in(const ThinItems& thin, const Edge& edge, const std::vector<bool>& among) {
  for (const PieceId piece : edge.bundle) {
    require(thin[piece].owner == kNobody || among[thin[piece].owner], "the list of blockers");
  }
}

void require_in_e(const PartialAllocation& allocation, PlayerId player) {
  const Bundle& bundle = allocation.bundle_of[player];
  const auto held = [&](PieceId piece) {
    return allocation.thin[piece].owner == player && allocation.thin[piece].locks > 0;
  };
  require(allocation.matching.resource_of[player] == graph::kNoResource, "Fact 3");
  require(!bundle.empty() && std::ranges::all_of(bundle, held), "Fact 3");
  require_minimal(allocation.thin, bundle, allocation.thresholds.small);
}

// The paper's f_M(sources, sinks), on a copy of the matching and without the search's deadline.
std::int64_t path_count(const PartialAllocation& allocation, std::span<const PlayerId> sources,
                        const std::vector<bool>& is_sink) {
  Deadline never;
  graph::Pacer pacer(never);
  graph::Matching matching = allocation.matching;
  graph::DisjointPaths paths(allocation.fat_graph, matching, pacer);
  return std::ranges::count_if(sources, [&](PlayerId source) {
    return paths.link(source, [&](PlayerId player) { return is_sink[player]; }) != kNobody;
  });
}

void audit_facts(const PartialAllocation& allocation, const LayerStack& stack) {
  const ThinItems& thin = allocation.thin;
  Bundle pieces;
  std::vector<PlayerId> blockers = stack.layers.front().blocking;
  std::vector<bool> blocks(stack.waiting.size());
  for (const Layer& layer : std::span(stack.layers).subspan(1)) {
    append(blockers, layer.blocking);
    for (const PlayerId blocker : layer.blocking) {
      require_in_e(allocation, blocker);
      blocks[blocker] = true;
    }
    for (const Edge& edge : layer.addable) {
      append(pieces, edge.bundle);
      require_minimal(thin, edge.bundle, allocation.thresholds.big);
      require_blockers_in(thin, edge, blocks);
      const Units free = thin.value_of(edge.bundle) - owned_value(thin, edge.bundle);
      require(free < allocation.thresholds.small, "being blocked");
    }
  }
  require(distinct(pieces), "Fact 1");
  for (const Bundle& bundle : stack.waiting) {
    if (bundle.empty()) continue;
    append(pieces, bundle);
    require_minimal(thin, bundle, allocation.thresholds.small);
    require(owned_value(thin, bundle) == 0, "Fact 2");
  }
  require(distinct(pieces), "Fact 2");
  require(distinct(blockers), "Fact 3");
}

void audit_paths(const PartialAllocation& allocation, const LayerStack& stack,
                 const graph::DisjointPaths& paths) {
  std::vector<bool> waits;
  for (const Bundle& bundle : stack.waiting) waits.push_back(!bundle.empty());
  std::vector<PlayerId> sources;
  std::int64_t linked = 0;
  for (const Layer& layer : stack.layers) {
    std::vector<bool> sinks = waits;
    for (const Edge& edge : layer.addable) sinks[edge.player] = true;
    require(path_count(allocation, sources, sinks) >= layer.d, "Invariant 2");

    append(sources, layer.blocking);
    linked += layer.linked;
    const auto leads_to_i = [&](PlayerId source) {
      return paths.is_used(source) && waits[paths.sink_of(source)];
    };
    require(std::ranges::count_if(layer.blocking, leads_to_i) == layer.linked &&
                path_count(allocation, sources, waits) == linked,
            "the canonical decomposition");
  }
  require(std::ranges::count(waits, true) == linked && stack.waiting_count == linked,
          "Invariant 1");
}

void audit_sizes(const LayerStack& stack, const Framework& framework) {
  constexpr double kRounding = 1 + 1e-12;
  const auto size = [](const auto& range) { return static_cast<double>(range.size()); };
  const bool settled = std::ranges::all_of(stack.layers, [&](const Layer& layer) {
    return static_cast<double>(layer.linked) * kRounding <= framework.mu * size(layer.blocking);
  });
  const double crowding = framework.gamma == 0 ? 1 : 1 + framework.beta / framework.gamma;
  double below = 1;
  for (const Layer& layer : std::span(stack.layers).subspan(1)) {
    require(std::ssize(layer.addable) <= layer.z, "Invariant 3");
    require(layer.d >= layer.z, "Invariant 4");
    const double room = crowding * size(layer.blocking) * kRounding;
    require(size(layer.addable) <= room, "the bound on addable edges");
    if (settled) {
      const auto lost = static_cast<double>(layer.z) - size(layer.addable);
      require(lost <= framework.mu * below * kRounding, "the bound on lost edges");
      require(room > 0 && room >= framework.mu * below, "the growth of layers");
    }
    below += size(layer.blocking);
  }
}

void audit_tuples(const PartialAllocation& allocation, const std::vector<Tuple>& stack) {
  Deadline never;
  graph::Pacer pacer(never);
  graph::Matching matching = allocation.matching;
  graph::Forest forest(allocation.fat_graph, matching, pacer);
  std::vector<bool> reached(matching.resource_of.size());
  std::vector<bool> blocks(matching.resource_of.size());
  Bundle pieces;
  for (const Tuple& tuple : stack) {
    const bool is_first = &tuple == &stack.front();
    require(is_first || reached[tuple.addable.player], "the path invariant");
    for (const PlayerId blocker : tuple.blocking) {
      require(!blocks[blocker], "Fact 3");
      blocks[blocker] = true;
      if (!is_first) require_in_e(allocation, blocker);
      forest.grow(blocker, [&](PlayerId player) {
        reached[player] = true;
        return false;
      });
    }
    if (is_first) continue;
    append(pieces, tuple.addable.bundle);
    require_minimal(allocation.thin, tuple.addable.bundle, allocation.thresholds.small);
    require_blockers_in(allocation.thin, tuple.addable, blocks);
  }
  require(distinct(pieces), "Fact 1");
}

}  // namespace

bool AuditBudget::affords(std::int64_t cost) {
  debt_ = std::max<std::int64_t>(0, debt_ - kWorkPerStep);
  if (debt_ > 0) return false;
  debt_ = cost;
  return true;
}

bool LayeredAudit::passes(const PartialAllocation& allocation, const LayerStack& stack,
                          const graph::DisjointPaths& paths, const Framework& framework) {
  audit_sizes(stack, framework);
  if (budget_.affords(allocation.resources.player_count() * std::ssize(stack.layers))) {
    audit_facts(allocation, stack);
    audit_paths(allocation, stack, paths);
  }
  return true;
}

bool AfsAudit::passes(const PartialAllocation& allocation, const std::vector<Tuple>& stack) {
  if (!budget_.affords(allocation.resources.player_count() + 50 * std::ssize(stack))) return true;
  audit_tuples(allocation, stack);

  std::vector<std::size_t> signature;
  signature.reserve(stack.size() + 1);
  for (const Tuple& tuple : stack) signature.push_back(tuple.blocking.size());
  signature.push_back(std::numeric_limits<std::size_t>::max());
  const PlayerId uncovered = stack.front().blocking.front();
  require(uncovered != uncovered_ || signature < signature_, "the fall of the signature");
  uncovered_ = uncovered;
  signature_ = std::move(signature);
  return true;
}

}  // namespace evenhand::approx

#include "approx/layered.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "approx/audit.hpp"
#include "graph/disjoint_paths.hpp"

// The search of Cheng and Mao's section 3. To cover one more player it keeps a stack of layers.
// Layer i holds thin edges A_i that it would like to add to E, and the edges B_i of E that block
// them. The players of A_i are reached from those of B_1 .. B_(i-1) by disjoint alternating paths.
// Edges that nothing blocks wait in I, until they can release more than mu |B_t| edges of some
// layer t, which then collapses.
//
// Between steps, `paths_` is a canonical solution: paths to all of I, with as many as can be from
// B_1, then from B_2, and so on. Sources are always tried in that order, and this keeps it
// canonical as I grows: a source that failed cannot reach the paths added after it.
namespace evenhand::approx {

namespace {

// Whether count > fraction * whole, and whether it is less. A fused operation has the exact sign.
bool exceeds(std::int64_t count, double fraction, std::int64_t whole) {
  return std::fma(fraction, static_cast<double>(whole), -static_cast<double>(count)) < 0;
}
bool falls_short(std::int64_t count, double fraction, std::int64_t whole) {
  return std::fma(fraction, static_cast<double>(whole), -static_cast<double>(count)) > 0;
}

class LayeredSearch {
 public:
  LayeredSearch(PartialAllocation& allocation, const Framework& framework, Journal& journal)
      : allocation_(allocation),
        thin_(allocation.thin),
        thresholds_(allocation.thresholds),
        framework_(framework),
        journal_(journal),
        paths_(allocation.fat_graph, allocation.matching, allocation.pacer),
        offered_(allocation.resources.player_count()),
        overlap_(allocation.resources.player_count()) {
    stack_.waiting.resize(allocation.resources.player_count());
  }

  // Returns false when stuck.
  bool cover(PlayerId player) {
    journal_.player = player;
    layers_.emplace_back().blocking = {player};
    while (!layers_.empty()) {
      assert(audit_.passes(allocation_, stack_, paths_, framework_));
      const auto lowest =
          std::ranges::find_if(layers_, [&](const Layer& layer) { return is_collapsible(layer); });
      if (lowest != layers_.end()) {
        collapse(lowest - layers_.begin());
      } else if (!build()) {
        return false;
      }
    }
    return true;
  }

  Refutation dual() const { return layered_dual(allocation_, paths_.reached()); }

 private:
  bool is_collapsible(const Layer& layer) const {
    return layer.linked > 0 && exceeds(layer.linked, framework_.mu, std::ssize(layer.blocking));
  }

  // Tries each unused source of the layer, and hands each new sink to `take`. Counts the sinks.
  template <class Wanted, class Take>
  std::int64_t link_from(const Layer& layer, Wanted wanted, Take take) {
    std::int64_t count = 0;
    for (const PlayerId source : layer.blocking) {
      if (paths_.is_used(source)) continue;
      const PlayerId sink = paths_.link(source, wanted);
      if (sink == kNobody) continue;
      take(sink);
      ++count;
    }
    return count;
  }

  void start_waiting(PlayerId player, Bundle bundle) {
    thin_.lock(bundle);
    stack_.waiting[player] = std::move(bundle);
    ++stack_.waiting_count;
  }

  // The bundle stays locked.
  Bundle stop_waiting(PlayerId player) {
    --stack_.waiting_count;
    return std::exchange(stack_.waiting[player], {});
  }

  // Build. Its step 3 cannot change I, so if step 2 makes a layer collapsible, the rest is skipped:
  // Collapse would throw it away. Returns false when the new layer is too small to go on.
  bool build() {
    const std::int64_t depth = std::ssize(layers_) + 1;
    journal_.count_build(depth);
    const bool collapsible = add_unblocked_edges();
    Layer layer = collapsible ? Layer() : add_blocked_edges();
    journal_.trace("build", {{"layer", depth},
                             {"addable", layer.z},
                             {"blocking", std::ssize(layer.blocking)},
                             {"waiting", stack_.waiting_count}});
    if (collapsible) return true;

    std::int64_t below = 0;
    for (const Layer& lower : layers_) below += std::ssize(lower.blocking);
    if (layer.z == 0 || falls_short(layer.z, 2 * framework_.mu, below)) return false;

    if (stack_.waiting_count > 0) ++journal_.lazy_waits;
    for (const PlayerId blocker : layer.blocking) {
      if (std::exchange(overlap_[blocker], 0) <= thresholds_.overlap) {
        thin_.lock(allocation_.bundle_of[blocker]);
      }
    }
    decompose();
    layers_.push_back(std::move(layer));
    return true;
  }

  // Step 2 of Build. Stops at the first layer that it makes collapsible, and says whether it did.
  bool add_unblocked_edges() {
    paths_.start_round();
    for (Layer& layer : layers_) {
      layer.linked += link_from(
          layer, [&](PlayerId player) { return allocation_.has_free_edge(player); },
          [&](PlayerId player) { start_waiting(player, thin_.pick(player, thresholds_.small)); });
      if (is_collapsible(layer)) return true;
    }
    return false;
  }

  // Steps 3 and 4 of Build.
  Layer add_blocked_edges() {
    Layer top;
    paths_.start_round();
    for (const Layer& layer : layers_) {
      top.z += link_from(
          layer, [&](PlayerId player) { return thin_.supply(player).active >= thresholds_.big; },
          [&](PlayerId player) {
            add_blocked(top, {player, thin_.pick(player, thresholds_.big)});
          });
    }
    top.d = top.z + stack_.waiting_count;
    return top;
  }

  // Limited blocking: a blocker's other pieces stay active until it shares more than beta lambda.
  void add_blocked(Layer& top, Edge edge) {
    thin_.lock(edge.bundle);
    shares_.clear();
    for (const PieceId piece : edge.bundle) {
      const auto& taken = thin_[piece];
      if (taken.owner != kNobody) shares_.emplace_back(taken.owner, taken.value);
    }
    std::ranges::sort(shares_);
    for (auto share = shares_.begin(); share != shares_.end();) {
      const PlayerId blocker = share->first;
      if (overlap_[blocker] == 0) {
        top.blocking.push_back(blocker);
      } else {
        ++journal_.shared_blockers;
      }
      for (; share != shares_.end() && share->first == blocker; ++share) {
        overlap_[blocker] += share->second;
      }
      if (overlap_[blocker] > thresholds_.overlap) {
        thin_.lock(allocation_.bundle_of[blocker]);
        ++journal_.limited_blockers;
      }
    }
    top.addable.push_back(std::move(edge));
  }

  // Finds a canonical solution afresh, after paths to the new layer have rerouted the old one.
  void decompose() {
    for (const Layer& layer : layers_) {
      for (const PlayerId source : layer.blocking) {
        if (paths_.is_used(source)) paths_.drop(source);
      }
    }
    if (stack_.waiting_count == 0) return;
    paths_.start_round();
    for (Layer& layer : layers_) {
      layer.linked = link_from(
          layer, [&](PlayerId player) { return !stack_.waiting[player].empty(); }, [](PlayerId) {});
    }
  }

  // Steps 2 to 5 of Collapse.
  void collapse(std::int64_t index) {
    journal_.count_collapse(index + 1);
    while (std::ssize(layers_) > index + 1) discard_top();
    const std::int64_t released = std::exchange(layers_.back().linked, 0);
    std::erase_if(layers_.back().blocking, [&](PlayerId source) { return release(source); });
    const std::int64_t unblocked = promote_unblocked_edges();
    journal_.trace("collapse", {{"layer", index + 1},
                                {"released", released},
                                {"unblocked", unblocked},
                                {"waiting", stack_.waiting_count}});
    if (index == 0) layers_.clear();
  }

  void discard_top() {
    for (const Edge& edge : layers_.back().addable) thin_.unlock(edge.bundle);
    for (const PlayerId source : layers_.back().blocking) {
      thin_.unlock(allocation_.bundle_of[source]);
      if (paths_.is_used(source)) thin_.unlock(stop_waiting(paths_.drop(source)));
    }
    layers_.pop_back();
  }

  // Step 3, for one blocker: if they have a path, they trade their edge for it.
  bool release(PlayerId source) {
    if (!paths_.is_used(source)) return false;
    thin_.unlock(allocation_.bundle_of[source]);
    allocation_.release(source);
    const PlayerId sink = paths_.commit(source);
    allocation_.add({sink, stop_waiting(sink)});
    thin_.unlock(allocation_.bundle_of[sink]);
    return true;
  }

  // Step 4. Returns how many edges of the top layer had become unblocked.
  std::int64_t promote_unblocked_edges() {
    std::vector<PlayerId> players;
    std::erase_if(layers_.back().addable, [&](const Edge& edge) {
      if (!offer_free_part(edge)) return false;
      players.push_back(edge.player);
      return true;
    });
    std::int64_t unlinked = std::ssize(players);
    paths_.start_round();
    for (auto layer = layers_.begin(); unlinked > 0 && layer + 1 != layers_.end(); ++layer) {
      const std::int64_t linked = link_from(
          *layer, [&](PlayerId player) { return !offered_[player].empty(); },
          [&](PlayerId player) { start_waiting(player, std::exchange(offered_[player], {})); });
      layer->linked += linked;
      unlinked -= linked;
    }
    for (const PlayerId player : players) offered_[player].clear();
    return std::ssize(players);
  }

  // If the edge is unblocked, unlocks it and offers its player a minimal part of it.
  bool offer_free_part(const Edge& edge) {
    allocation_.pacer.spend(std::ssize(edge.bundle));
    Bundle& part = offered_[edge.player];
    for (const PieceId piece : edge.bundle) {
      if (thin_[piece].owner == kNobody) part.push_back(piece);
    }
    if (thin_.value_of(part) < thresholds_.small) {
      part.clear();
      return false;
    }
    thin_.trim(part, thresholds_.small);
    thin_.unlock(edge.bundle);
    return true;
  }

  PartialAllocation& allocation_;
  ThinItems& thin_;
  const Thresholds& thresholds_;
  const Framework framework_;
  Journal& journal_;
  graph::DisjointPaths paths_;
  LayerStack stack_;
  std::vector<Layer>& layers_ = stack_.layers;
  std::vector<Bundle> offered_;  // by player, during step 4 of Collapse
  std::vector<Units> overlap_;   // by player, during Build: what their edge shares with the layer
  std::vector<std::pair<PlayerId, Units>> shares_;
  [[maybe_unused]] LayeredAudit audit_;
};

}  // namespace

std::optional<Refutation> layered_search(PartialAllocation& allocation, const Framework& framework,
                                         Journal& journal) {
  LayeredSearch search(allocation, framework, journal);
  for (const PlayerId player : allocation.uncovered_players()) {
    if (!search.cover(player)) return search.dual();
  }
  return std::nullopt;
}

}  // namespace evenhand::approx

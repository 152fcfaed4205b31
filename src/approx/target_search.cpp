#include "approx/target_search.hpp"

#include <algorithm>
#include <cassert>

#include "approx/afs.hpp"
#include "approx/guarantee.hpp"
#include "approx/layered.hpp"

// At a target T, a search either gives everyone T / ratio or proves that T is out of reach. It may
// succeed at one target and get stuck at a lower one, but bisection needs no order: it ends with a
// success at some T and a proof that T + 1 is out of reach.
namespace evenhand::approx {

namespace {

Units value_of(const InstanceData& instance, const std::vector<Grant>& grants) {
  std::vector<Units> totals = instance.start;
  for (const auto& [player, item, copies] : grants) totals[player] += instance.value[item] * copies;
  return std::ranges::min(totals);
}

struct Bisection {
  bool is_open() const { return reached < bound && !(listener.satisfied && listener.satisfied()); }

  // A new bound is tried itself, if it is well below the last: most often it succeeds, and then
  // nothing is left to try.
  void run(graph::Pacer& pacer) {
    if (!is_open()) return;
    const Resources resources(instance, pacer);
    Units target = bound;
    do {
      attempt(resources, target, pacer);
      const bool fell_far = bound < target - 1 - (target - reached) / 8;
      target = fell_far ? bound : reached + (bound - reached + 1) / 2;
    } while (is_open());
  }

  void attempt(const Resources& resources, Units target, graph::Pacer& pacer) {
    ++tried;
    journal.target = target;
    PartialAllocation allocation(resources, guarantee.thresholds(target), pacer);
    auto refutation = guarantee.is_afs()
                          ? afs_search(allocation, journal)
                          : layered_search(allocation, guarantee.framework(), journal);
    if (refutation) {
      ++refuted;
      bound = refutation->bound;
      reached = std::min(reached, bound);
      journal.trace("stuck", {{"bound", bound}});
      listener.on_bound(bound, std::move(refutation->step));
    } else {
      auto grants = allocation.grants();
      reached = guarantee.greatest_target(value_of(instance, grants), bound);
      assert(reached >= target);
      listener.on_allocation(std::move(grants));
    }
  }

  const InstanceData& instance;
  const Listener& listener;
  const Guarantee guarantee;
  Units bound;
  Units reached = 0;  // the greatest target for which an allocation is good enough
  std::int64_t tried = 0;
  std::int64_t refuted = 0;
  Journal journal = {};
};

}  // namespace

double guaranteed_ratio(const Options& options) { return Guarantee(options).reported_ratio(); }

bool within_ratio(const Options& options, Units value, Units bound) {
  return value >= Guarantee(options).least_value(bound);
}

Counters search_targets(const InstanceData& instance, const Options& options, Units bound,
                        const Listener& listener, Deadline& deadline) {
  Bisection bisection{instance, listener, Guarantee(options), bound};
  Journal& journal = bisection.journal;
  journal.on_trace = options.on_trace;
  try {
    graph::Pacer pacer(deadline);
    bisection.run(pacer);
  } catch (const graph::Pacer::Expired&) {
    // The listener already has all that was found, and the deadline knows that it was hit.
  }
  Counters counters = {{"target", instance.amount(bisection.reached)},
                       {"targets_tried", bisection.tried},
                       {"targets_refuted", bisection.refuted},
                       {"builds", journal.builds},
                       {"collapses", journal.collapses},
                       {"inner_collapses", journal.inner_collapses},
                       {"deepest_stack", journal.deepest_stack}};
  if (!bisection.guarantee.is_afs()) {
    counters.insert(counters.end(), {{"lazy_waits", journal.lazy_waits},
                                     {"shared_blockers", journal.shared_blockers},
                                     {"limited_blockers", journal.limited_blockers}});
  }
  return counters;
}

}  // namespace evenhand::approx

#include "evenhand/solve.hpp"

#include <algorithm>
#include <cmath>

#include "approx/target_search.hpp"
#include "evenhand/error.hpp"
#include "instance/message.hpp"
#include "solver/diagnosis/audit.hpp"
#include "solver/diagnosis/conflict.hpp"
#include "solver/diagnosis/move_curve.hpp"
#include "solver/run.hpp"

namespace evenhand {

namespace {

constexpr int kMostThreads = 1024;
constexpr double kPartForTheCurve = 0.65;  // of the time limit

void require_restricted(const InstanceData& instance) {
  const char* obstacle = instance.rules.any()             ? "rules"
                         : instance.has_shares()          ? "shares"
                         : instance.has_limits()          ? "max_items"
                         : instance.has_personal_values() ? "personal values"
                                                          : nullptr;
  if (obstacle == nullptr) return;
  throw InputError(std::string("the layered and afs algorithms need a restricted instance, as "
                               "their ratio holds only there, but this one has ") +
                   obstacle + "; use the algorithm auto");
}

void validate(const InstanceData& instance, const Options& options) {
  if (!(options.time_limit >= 0)) throw InputError("the time limit must be 0 or more seconds");
  if (!(options.effort >= 0)) throw InputError("the effort must be 0 or more seconds");
  if (!(options.gap >= 0 && options.gap <= 1)) {
    throw InputError("the gap must be a fraction from 0 to 1, such as 0.01 for 1%");
  }
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw InputError("the number of threads must be from 1 to 1024, or 0 for all cores");
  }
  if (options.framework && options.algorithm != Algorithm::kLayered) {
    throw InputError("beta, gamma and mu belong to the layered algorithm");
  }
  approx::guaranteed_ratio(options);
  if (options.algorithm == Algorithm::kAuto) return;
  if (low_is_best(options.objective))
    throw InputError(
        "the layered and afs algorithms raise the lowest level; use the algorithm auto for this "
        "objective");
  require_restricted(instance);
}

Result result_of(Run& run, const InstanceData& data, Objective objective) {
  diagnosis::Conflict conflict;
  if (!run.incumbent().has_allocation()) {
    run.keep_back(0);
    if (run.incumbent().optimal()) {
      conflict = diagnosis::find_conflict(data, run.certificate(), run.deadline());
    } else if (const auto nearest = run.nearest_attempt()) {
      conflict.rules =
          diagnosis::Audit(data, *nearest).broken(diagnosis::rules_of(data, objective));
    }
  }
  Result result = run.result();
  result.conflict = std::move(conflict.rules);
  if (!conflict.is_minimal) result.statistics.counters.emplace_back("conflict_not_minimal", 1);
  result.broken_today = diagnosis::broken_today(data);
  return result;
}

void search(Run& run) {
  run.open();
  run.keep_back(run.seconds_for_ties());
  run.improve();
  run.break_ties();
}

}  // namespace

Result solve(const Instance& instance, const Options& options) {
  validate(instance.data(), options);
  Run run(instance.data(), options);
  options.algorithm == Algorithm::kAuto ? search(run) : run.approximate();
  return result_of(run, instance.data(), options.objective);
}

Result trade_off(const Instance& instance, const Options& options) {
  const InstanceData& data = instance.data();
  validate(data, options);
  if (!data.rules.has_current()) {
    throw InputError(say("--trade-off needs today's holders: give them as \"current\", or for a "
                         "table with --current-column"),
                     ErrorCode::kOption);
  }
  if (options.objective == Objective::kMoves) {
    throw InputError(say("--trade-off weighs moves against the levels, so it needs another "
                         "objective than --objective=moves"),
                     ErrorCode::kOption);
  }
  // One wish to stop ends all the runs.
  Deadline deadline(options.time_limit, options.should_stop, options.effort);
  Options each = options;
  each.should_stop = [&] { return deadline.expired() && deadline.interrupted(); };
  diagnosis::MoveCurve curve(data, each, deadline);
  curve.explore(kPartForTheCurve * deadline.budget());

  const double before = deadline.elapsed();
  const Options own = part_of_run(each, deadline, deadline.budget() - deadline.used());
  Run run(data, own);
  curve.seed(run);
  search(run);
  Result result = result_of(run, data, options.objective);
  deadline.count(run.deadline().ticks());
  curve.learn(run);
  if (run.incumbent().optimal()) curve.refine();  // else the curve might outdo the result
  result.trade_off = curve.points();
  if (curve.was_cut_short() && result.stopped == StopReason::kFinished)
    result.stopped = reason_for_cut(deadline);
  result.statistics.seconds = deadline.elapsed();
  for (Progress& moment : result.statistics.history) moment.seconds += before;
  return result;
}

}  // namespace evenhand

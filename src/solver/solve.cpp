#include "evenhand/solve.hpp"

#include <algorithm>
#include <cmath>

#include "approx/target_search.hpp"
#include "evenhand/error.hpp"
#include "solver/run.hpp"

namespace evenhand {

namespace {

constexpr int kMostThreads = 1024;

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

}  // namespace

Result solve(const Instance& instance, const Options& options) {
  validate(instance.data(), options);
  Run run(instance.data(), options);
  if (options.algorithm != Algorithm::kAuto) {
    run.approximate();
    return run.result();
  }
  run.open();
  run.keep_back(run.seconds_for_ties());
  run.improve();
  run.break_ties();
  return run.result();
}

}  // namespace evenhand

#include "evenhand/solve.hpp"

#include <algorithm>
#include <cmath>

#include "approx/target_search.hpp"
#include "evenhand/error.hpp"
#include "solver/run.hpp"

namespace evenhand {

namespace {

constexpr int kMostThreads = 1024;

// A part of the limit, but no more than evening out is likely to use.
double seconds_for_evening(const InstanceData& instance, const Options& options) {
  return std::min(0.15 * options.time_limit, 2 + 1e-5 * instance.item_count());
}

void require_restricted(const InstanceData& instance) {
  const char* obstacle = instance.has_shares()            ? "shares"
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
  if (options.algorithm != Algorithm::kAuto) require_restricted(instance);
}

}  // namespace

Result solve(const Instance& instance, const Options& options) {
  validate(instance.data(), options);
  Run run(instance.data(), options);
  if (options.algorithm != Algorithm::kAuto) {
    run.approximate();
    return run.result();
  }
  const bool evening = options.objective == Objective::kLeximin;
  run.open();
  if (evening) run.keep_back(seconds_for_evening(instance.data(), options));
  run.improve();
  run.keep_back(0);
  if (evening) run.even_out();
  return run.result();
}

}  // namespace evenhand

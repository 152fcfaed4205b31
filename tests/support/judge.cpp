#include "support/judge.hpp"

#include <array>

#include "evenhand/check.hpp"
#include "evenhand/solve.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"
#include "util/random.hpp"

namespace evenhand::test {

std::string fault_in(const Instance& instance, const Options& options, const Result& result) {
  if (const Verdict verdict = check(instance, result); !verdict)
    return "rejected: " + verdict.reason;
  const auto best = leximin_levels(instance);
  if (result.value > best.front()) return "the value is above the optimum";
  if (result.bound < best.front()) return "the bound is below the optimum";
  const bool leximin = sorted_levels(instance, result.totals) == best;
  if (result.leximin_exact && !leximin) return "the levels are wrongly called exact";
  if (result.stopped == StopReason::kTimeLimit || result.stopped == StopReason::kInterrupted)
    return "";
  if (instance.restricted() != result.guaranteed_ratio.has_value())
    return "the ratio is not as promised";
  if (options.algorithm != Algorithm::kAuto) return "";
  if (result.gap > options.gap) return "it ended with the gap open";
  const bool evened = options.gap == 0 && options.objective == Objective::kLeximin;
  return evened && !result.leximin_exact ? "the levels are not called exact" : "";
}

std::string fault_in_case(std::uint64_t seed) {
  Random random(seed);
  Shape shape = any_shape(seed);
  if (random.chance(0.3)) shape.min_items = shape.max_items;
  const Instance instance = random_instance(seed, shape);
  Options options{
      .time_limit = 600, .threads = static_cast<int>(random.between(1, 3)), .seed = random.next()};
  if (random.chance(0.2)) options.objective = Objective::kMaximin;
  if (random.chance(0.1)) options.gap = random.fraction() / 2;
  if (instance.restricted() && random.chance(0.3)) {
    options.algorithm = random.chance(0.5) ? Algorithm::kLayered : Algorithm::kAfs;
    options.delta = random.pick(std::array{0.1, 1.0, 4.0});
  }
  if (random.chance(0.2)) options.time_limit = 3e-4 * random.fraction() * random.fraction();
  if (random.chance(0.02)) options.should_stop = [] { return true; };
  const std::string fault = fault_in(instance, options, solve(instance, options));
  return fault.empty() ? ""
                       : "case " + std::to_string(seed) + ": " + fault + "\n" + describe(instance);
}

}  // namespace evenhand::test

#include "support/judge.hpp"

#include <array>

#include "evenhand/check.hpp"
#include "evenhand/solve.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"
#include "support/random_rules.hpp"
#include "util/random.hpp"

namespace evenhand::test {

namespace {

bool was_cut_short(const Result& result) {
  return result.stopped == StopReason::kTimeLimit || result.stopped == StopReason::kInterrupted;
}

std::string fault_in_allocation(const InstanceData& data, const Options& options,
                                const Result& result, const Best& best) {
  const Objective objective = options.objective;
  const Copies copies = copies_of(data, result.allocation);
  if (!keeps_rules(data, objective, copies)) return "the allocation breaks a rule";
  if (could_give_more(data, objective, copies)) return "a copy is left over without need";
  if (result.value != value_of(data, objective, copies)) return "the value is wrong";
  const bool low = low_is_best(objective);
  const bool exact = low ? result.leximax_exact : result.leximin_exact;
  if ((low ? result.leximin_exact : result.leximax_exact) ||
      (exact && levels_of(data, objective, copies) != best.levels)) {
    return "the levels are wrongly called exact";
  }
  if (was_cut_short(result)) return "";
  if (result.gap > options.gap) return "it ended with the gap open";
  if (options.gap > 0) return "";
  if (result.status != Status::kOptimal) return "it ended without proving the optimum";
  if (!exact && (objective == Objective::kLeximin || objective == Objective::kLeximax)) {
    return "the levels are not called exact";
  }
  return moves_of(data, copies) > best.moves ? "fewer moves would have done as well" : "";
}

std::string fault_under_rules(const Instance& instance, const Options& options,
                              const Result& result) {
  if (result.objective != options.objective) return "the result is for another objective";
  if (result.status == Status::kUnknown && !was_cut_short(result)) return "it ended as unknown";
  const auto best = best_of(instance, options.objective);
  if (!best) return result.has_allocation() ? "there is no allocation, but one is given" : "";
  if (result.status == Status::kInfeasible) return "it is wrongly called infeasible";
  if (is_better(options.objective, best->value, result.bound)) return "the optimum beats the bound";
  return result.has_allocation() ? fault_in_allocation(instance.data(), options, result, *best)
                                 : "";
}

constexpr double kHang = 600;  // seconds

Options unhurried(Random& random) {
  return {.time_limit = kHang,
          .threads = static_cast<int>(random.between(1, 3)),
          .seed = random.next()};
}

// Some runs are cut off.
std::string fault_in_run(std::uint64_t seed, const Instance& instance, Options options,
                         Random& random) {
  if (random.chance(0.2)) options.time_limit = 3e-4 * random.fraction() * random.fraction();
  if (random.chance(0.02)) options.should_stop = [] { return true; };
  const Result result = solve(instance, options);
  const bool hung = options.time_limit == kHang && result.stopped == StopReason::kTimeLimit;
  const std::string fault = hung ? "it never ended" : fault_in(instance, options, result);
  if (fault.empty()) return "";
  constexpr std::array kObjectives = {"leximin", "maximin", "leximax",
                                      "minimax", "spread",  "moves"};
  return "case " + std::to_string(seed) + ", " + kObjectives[static_cast<int>(options.objective)] +
         ": " + fault + "\n" + describe(instance);
}

}  // namespace

std::string fault_in(const Instance& instance, const Options& options, const Result& result) {
  if (const Verdict verdict = check(instance, result); !verdict)
    return "rejected: " + verdict.reason;
  if (low_is_best(options.objective) || instance.data().rules.any()) {
    return fault_under_rules(instance, options, result);
  }
  const auto best = leximin_levels(instance);
  if (result.value > best.front()) return "the value is above the optimum";
  if (result.bound < best.front()) return "the bound is below the optimum";
  const bool leximin = sorted_levels(instance, result.totals) == best;
  if (result.leximin_exact && !leximin) return "the levels are wrongly called exact";
  if (was_cut_short(result)) return "";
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
  Options options = unhurried(random);
  if (random.chance(0.2)) options.objective = Objective::kMaximin;
  if (random.chance(0.1)) options.gap = random.fraction() / 2;
  if (instance.restricted() && random.chance(0.3)) {
    options.algorithm = random.chance(0.5) ? Algorithm::kLayered : Algorithm::kAfs;
    options.delta = random.pick(std::array{0.1, 1.0, 4.0});
  }
  return fault_in_run(seed, instance, options, random);
}

std::string fault_in_rules_case(std::uint64_t seed) {
  Random random(seed);
  Options options = unhurried(random);
  options.objective = random_objective(seed);
  if (random.chance(0.1)) options.gap = random.fraction() / 2;
  return fault_in_run(seed, random_instance_with_rules(seed), options, random);
}

}  // namespace evenhand::test

#include "bounds/general/smoothed_assignment.hpp"

#include <gtest/gtest.h>

#include <memory>

#include "evenhand/check.hpp"
#include "evenhand/generate.hpp"
#include "problem/translation.hpp"
#include "support/random_rules.hpp"

namespace evenhand::general {
namespace {

struct Smoothed {
  Smoothed(Instance given, Objective wanted)
      : instance(std::move(given)),
        objective(wanted),
        problem(instance.data(), objective),
        goal(problem, objective) {}

  // The lowest score in [low, high) that any of its duals refutes, each confirmed by the checker.
  Level bound(Level low, Level high) {
    sub = Subproblem::of(problem, goal.to_beat(goal.worst()), false, 1'000'000).value();
    SmoothedAssignment smoothed(sub, objective, SmoothedAssignment::Weights::kFree);
    do {
      while (!smoothed.sweep(work)) continue;
      for (const LinearDual& dual : smoothed.duals()) {
        const auto lowest = goal.grid().lowest_where(low, high, 0.5, [&](Level probe) {
          sub.aim(goal.to_beat(probe));
          return dual.refutes(sub, work);
        });
        if (!lowest) continue;
        high = *lowest;
        const auto proof = std::make_shared<Proof>(
            proof_of(instance.data(), problem, {high, {}, false, {dual.step(sub)}}));
        EXPECT_EQ(
            check(instance, Certificate{goal.value_of(instance.data(), high), proof, objective})
                .reason,
            "");
      }
    } while (smoothed.sharpen());
    rounded = smoothed.rounded(work);
    return high;
  }

  Instance instance;
  Objective objective;
  Problem problem;
  Goal goal;
  Subproblem sub;
  std::vector<AssignmentLp::Amount> rounded;
  Deadline never;
  Work work{never};
};

TEST(SmoothedAssignment, ProvesOnlyWhatTheCheckerAcceptsUnderEveryRule) {
  int proved = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const bool low_is_best = seed % 2 == 0;
    Smoothed run(test::random_instance_with_rules(seed),
                 low_is_best ? Objective::kMinimax : Objective::kMaximin);
    if (run.problem.shape == Shape::kCover || run.problem.rules.unplaceable) continue;
    constexpr Units kFar = 1'000'000'000;
    const Level high = {low_is_best ? 0 : kFar, 1};
    proved += run.bound({high.total - kFar, 1}, high) < high ? 1 : 0;
    auto left = run.sub.supply;
    for (const auto& [player_class, type, copies] : run.rounded) {
      ASSERT_NE(run.sub.classes[player_class].find(type), nullptr);
      ASSERT_GE(copies, 1);
      ASSERT_GE(left[type] -= static_cast<Count>(copies), run.sub.reserved[type]);
    }
  }
  EXPECT_GT(proved, 100);
}

TEST(SmoothedAssignment, ComesNearTheSimplexMethod) {
  for (const Objective objective : {Objective::kMinimax, Objective::kMaximin}) {
    Smoothed run(generate("reviewers", 20, 120, 1), objective);
    const Level low = {objective == Objective::kMinimax ? -5000 : 0, 1};
    const Level bound = run.bound(low, {low.total + 5000, 1});
    const auto is_feasible = [&](Units target) {
      run.sub.aim(run.goal.to_beat({target, 1}));
      AssignmentLp lp(run.sub, {});
      return lp.solve(run.work) && lp.feasible();
    };
    EXPECT_FALSE(is_feasible(bound.total));
    EXPECT_TRUE(is_feasible(bound.total - 1 - std::abs(bound.total) / 100));
  }
}

}  // namespace
}  // namespace evenhand::general

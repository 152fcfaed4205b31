#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>
#include <variant>

#include <memory>

#include "bounds/general/lp_rounding.hpp"
#include "evenhand/check.hpp"
#include "exact/general/branch_and_price.hpp"
#include "problem/target_search.hpp"
#include "problem/translation.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_instance.hpp"
#include "support/random_rules.hpp"

namespace evenhand::general {
namespace {

// With no search and no other bound to help, the tree climbs to the optimum and refutes it.
TEST(GeneralTree, AgreesWithBruteForceAlone) {
  int branched = 0;
  std::set<std::size_t> rules;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Instance instance = test::random_instance_with_rules(seed);
    const Objective objective = test::random_objective(seed);
    const Problem problem(instance.data(), objective);
    if (problem.shape == Shape::kCover || problem.rules.unplaceable) continue;
    const Goal goal(problem, objective);
    BranchAndPrice tree(
        Subproblem::of(problem, goal.to_beat(goal.worst()), goal.to_beat({}).limits_moves(), 1000)
            .value(),
        {}, 1'000'000);
    Deadline never;
    Work work(never);
    Level value = goal.worst();
    for (tree.restart(goal.to_beat(value)); tree.run(work) == Outcome::kSatisfied;
         tree.restart(goal.to_beat(value))) {
      value = goal.evaluate(tree.allocation()).value();
    }
    const auto best = test::best_of(instance, objective);
    ASSERT_EQ(best.has_value(), value > goal.worst()) << seed;
    const Number bound = best ? goal.value_of(instance.data(), value) : 0;
    ASSERT_EQ(bound, best ? best->value : 0) << seed;
    auto steps = tree.take_proof().value();
    branched += steps.size() > 1 ? 1 : 0;
    const auto proof = std::make_shared<Proof>(
        proof_of(instance.data(), problem, {value, {}, false, std::move(steps)}));
    for (const v2::Step& step : proof->steps_v2) rules.insert(step.index());
    ASSERT_EQ(check(instance, Certificate{bound, proof, objective, !best}).reason, "") << seed;
  }
  EXPECT_GT(branched, 10);
  EXPECT_THAT(rules, testing::SizeIs(std::variant_size_v<v2::Step> - 1)) << "all but linear";
}

TEST(AssignmentLp, IsRefutedOrRoundsToTwiceTheTarget) {
  int rounded = 0;
  int refuted = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    test::Shape shape = test::any_shape(seed);
    shape.limits = false;
    shape.max_value = std::min<std::int64_t>(shape.max_value, 1000);
    const Instance instance = test::random_instance(seed, shape);
    const Problem problem(instance.data(), Objective::kMinimax);
    const Goal goal(problem, Objective::kMinimax);
    const Number optimum = test::best_of(instance, Objective::kMinimax)->value;
    const Level top = problem.highest_level(std::vector<Units>(problem.player_count()));
    for (const double fraction : {0.1, 0.4, 0.6, 0.8}) {
      const Level target = goal.grid().between(goal.worst(), -top, fraction);
      if (target == goal.worst()) continue;
      const auto sub = Subproblem::of(problem, goal.to_beat(target), false, 1000).value();
      Deadline never;
      Work work(never);
      AssignmentLp lp(sub, {});
      ASSERT_TRUE(lp.solve(work));
      if (lp.feasible()) {
        ++rounded;
        EXPECT_GE(goal.evaluate(round_vertex(sub, lp.solution(), work)),
                  (Level{2 * target.total, target.share}))
            << seed;
      } else {
        ++refuted;
        EXPECT_TRUE(lp.dual().refutes(sub, work)) << seed;
        EXPECT_GE(optimum, goal.value_of(instance.data(), target)) << seed;
      }
    }
  }
  EXPECT_GT(rounded, 100);
  EXPECT_GT(refuted, 100);
}

}  // namespace
}  // namespace evenhand::general

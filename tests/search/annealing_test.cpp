#include "search/general/annealing.hpp"

#include <gtest/gtest.h>

#include "bounds/general/row_bounds.hpp"
#include "evenhand/generate.hpp"
#include "evenhand/solve.hpp"
#include "search/general/exchange_search.hpp"

namespace evenhand::general {
namespace {

TEST(Annealing, KeepsEveryRuleAndNearsTheProvedOptimum) {
  for (const auto& [family, objective] :
       {std::pair("accounts", Objective::kMaximin), std::pair("replicas", Objective::kMinimax)}) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      const Instance instance = generate(family, 5, 20, seed);
      const Result optimum =
          solve(instance, {.time_limit = 600, .threads = 1, .objective = objective});
      const Problem problem(instance.data(), objective);
      const Goal goal(problem, objective);
      const ItemBlocks blocks(problem);
      Deadline deadline;
      Work work(deadline, 20 * Work::kMillisecond);
      ExchangeSearch repair(blocks, goal, seed);
      repair.repair({}, goal.worst(), work);
      ASSERT_TRUE(repair.answer(goal.to_beat(goal.worst()), work)) << family << " " << seed;
      Allocation best = repair.placement().allocation();

      Refutation proved = trivial_bound(problem, goal);
      bound_simply(problem, goal, goal.worst(), proved);
      Annealing annealing(blocks, goal, seed);
      best = annealing.run(best, goal.evaluate(best).value(), proved.bound, work).value_or(best);
      const auto score = goal.evaluate(best);
      ASSERT_TRUE(score) << family << " " << seed;
      EXPECT_NEAR(goal.value_of(instance.data(), *score).to_double() / optimum.value.to_double(), 1,
                  0.02)
          << family << " " << seed;
    }
  }
}

}  // namespace
}  // namespace evenhand::general

#include "bounds/cover/waste_prices.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "evenhand/instance.hpp"
#include "pricing/cover/lagrangian_bound.hpp"

namespace evenhand {
namespace {

using Only = std::vector<std::string>;

bool waste_refutes(const Instance& instance, const std::vector<PlayerId>& group, Units level) {
  const Problem problem(instance.data());
  std::vector<PlayerId> everyone(problem.player_count());
  std::iota(everyone.begin(), everyone.end(), 0);
  const auto question =
      FeasibilityProblem::among(problem, everyone, problem.needs_to_beat({level, 1}), 1000).value();
  Deadline never;
  Work work(never);
  LagrangianBound lagrangian;
  lagrangian.evaluate_whole(question, waste_prices(question, group), LagrangianBound::Effort::kFull,
                            work);
  return lagrangian.refutes();
}

// To beat 10, a must take 14, which leaves b 10. The flow bound of the two is 12.
TEST(WastePrices, CountWhatAPlayerMustOvershoot) {
  const Instance instance(
      {{"a"}, {"b"}, {"c"}},
      {{"x", 7, Only{"a", "b", "c"}, 2}, {"y", 1, Only{"b", "c"}, 10}, {"z", 1, Only{"c"}, 100}});
  EXPECT_TRUE(waste_refutes(instance, {0, 1}, 10));
  EXPECT_FALSE(waste_refutes(instance, {0, 1}, 9));
}

// Whoever takes the fat item wastes at least 3, which leaves the other 25. The flow bound is 28.
TEST(WastePrices, CountWhatAFatItemsOwnerLeavesUnused) {
  const Instance instance(
      {{"a"}, {"b"}}, {{"fat", 100}, {"x", 3, Only{"a"}}, {"y", 5, Only{"b"}}, {"z", 1, {}, 20}});
  EXPECT_TRUE(waste_refutes(instance, {0, 1}, 25));
  EXPECT_FALSE(waste_refutes(instance, {0, 1}, 24));
}

}  // namespace
}  // namespace evenhand

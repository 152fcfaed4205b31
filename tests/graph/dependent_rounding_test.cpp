#include "graph/dependent_rounding.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "util/random.hpp"

namespace evenhand::graph {
namespace {

TEST(DependentRounding, KeepsEachSumToWithinOneAndRaisesNoCost) {
  Deadline never;
  Work work(never);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto side = static_cast<std::int32_t>(random.between(1, 12));
    std::vector<Fraction> edges(random.below(5 * side));
    // Quarters make many sums whole, which must then be kept exactly.
    for (Fraction& edge : edges) {
      edge = {random.below(side), side + random.below(side),
              seed % 2 == 0 ? random.below(5) / 4.0 : random.fraction(), random.fraction() - 0.5};
    }
    const auto tally = [&] {
      std::vector<double> sums(2 * side + 1);
      for (const Fraction& edge : edges) {
        sums[edge.from] += edge.amount;
        sums[edge.to] += edge.amount;
        sums.back() += edge.amount * edge.cost;
      }
      return sums;
    };
    const auto before = tally();
    ASSERT_TRUE(round_dependently(edges, 2 * side, work));
    const auto after = tally();
    for (const Fraction& edge : edges) ASSERT_TRUE(edge.amount == 0 || edge.amount == 1);
    for (std::int32_t vertex = 0; vertex < 2 * side; ++vertex)
      ASSERT_LT(std::abs(after[vertex] - before[vertex]), 1 - 1e-7);
    ASSERT_LE(after.back(), before.back() + 1e-7);
  }
}

}  // namespace
}  // namespace evenhand::graph

#include "search/general/ejection_chain.hpp"

#include <gtest/gtest.h>

#include "problem/goal.hpp"
#include "support/random_rules.hpp"

namespace evenhand::general {
namespace {

struct Chained {
  explicit Chained(Instance given)
      : instance(std::move(given)),
        problem(instance.data(), Objective::kMinimax),
        blocks(problem),
        placement(blocks),
        ranges(problem.rules.total),
        ones(ranges.size(), 1),
        zeros(ranges.size()),
        weights{std::vector<double>(ranges.size() * problem.rules.side_rows, 1), ones},
        chain(placement, weights) {}

  std::span<const PlayerId> help(PlayerId player, bool gives, Random& random) {
    return chain.help(player, gives, {ranges, ones, zeros}, random, work);
  }
  std::vector<double> violations() const {
    std::vector<double> all;
    for (PlayerId player = 0; player < problem.player_count(); ++player) {
      all.push_back(weights.cost(placement, player) +
                    static_cast<double>(outside(ranges[player], placement.received(player))));
    }
    return all;
  }

  Instance instance;
  Problem problem;
  ItemBlocks blocks;
  Placement placement;
  std::vector<Range> ranges;
  std::vector<double> ones;
  std::vector<double> zeros;
  RuleWeights weights;
  EjectionChain chain;
  Deadline never;
  Work work{never};
};

// Each has one item, and no two have a pair to swap.
TEST(EjectionChain, PassesItemsRoundACycleEitherWay) {
  using Names = std::vector<std::string>;
  for (const bool gives : {true, false}) {
    Chained run(
        {{{"a", 1, 0, 1, 1}, {"b", 1, 0, 1, 1}, {"c", 1, 0, 1, 1}},
         {{"x", 9, Names{"a", "b"}}, {"y", 5, Names{"b", "c"}}, {"z", 2, Names{"c", "a"}}}});
    for (BlockId block = 0; block < 3; ++block) {
      const Units value = run.blocks[block].value;
      run.placement.move(block, value == 9 ? 0 : value == 5 ? 1 : 2);
    }
    run.ranges[0].max = 2;
    Random random(1);
    EXPECT_EQ(run.help(0, gives, random).size(), 4);
    EXPECT_TRUE(std::ranges::equal(run.placement.received(), std::vector<Units>{2, 9, 5}));
  }
}

TEST(EjectionChain, HelpsThePlayerAndHarmsNobody) {
  int long_chains = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = test::random_instance_with_rules(seed);
    if (Problem(instance.data(), Objective::kMinimax).rules.unplaceable) continue;
    Chained run(instance);
    // Sums of many digits would not be exact in the weights' floating point.
    if (run.blocks.size() == 0 || std::ranges::max(run.problem.value) > 1'000'000) continue;
    Random random(seed);
    for (BlockId block = 0; block < run.blocks.size(); ++block) {
      if (!run.placement.is_fixed(block))
        run.placement.move(block, random.pick(run.problem.lists[run.blocks[block].list]));
    }
    for (int tried = 0; tried < 10; ++tried) {
      const PlayerId player = random.below(run.problem.player_count());
      const auto before = run.violations();
      const auto changed = run.help(player, random.chance(0.5), random).size();
      const auto after = run.violations();
      ASSERT_TRUE(std::ranges::equal(after, before, std::less_equal()));
      ASSERT_EQ(after[player]<before[player], changed> 0);
      ASSERT_TRUE(run.placement.is_consistent());
      long_chains += changed > 2 ? 1 : 0;
    }
  }
  EXPECT_GT(long_chains, 50);
}

}  // namespace
}  // namespace evenhand::general

#include <gtest/gtest.h>

#include <algorithm>

#include "evenhand/generate.hpp"
#include "problem/goal.hpp"
#include "search/fitting/beam_search.hpp"
#include "search/fitting/belief_propagation.hpp"

namespace evenhand::fitting {
namespace {

constexpr Units kPlanted = 10'000;

struct Posed {
  Posed(Instance given, Side of)
      : instance(std::move(given)),
        side(of),
        problem(instance.data(), side == Side::kFloor ? Objective::kMaximin : Objective::kMinimax),
        goal(problem, side == Side::kFloor ? Objective::kMaximin : Objective::kMinimax),
        blocks(problem) {}

  std::optional<Allocation> by_beam(std::span<const Units> limits, std::int64_t width) {
    Work work(never);
    BeamSearch beam(blocks, side, limits, width, 1, work);
    EXPECT_TRUE(beam.run(work));
    return beam.allocation();
  }

  Instance instance;
  Side side;
  Problem problem;
  Goal goal;
  ItemBlocks blocks;
  Deadline never;
};

TEST(BeamSearch, FitsEveryoneExactlyOnEitherSide) {
  for (const Side side : {Side::kFloor, Side::kCeiling}) {
    Posed posed(generate("planted", 10, 120, 1), side);
    const std::vector<Units> limits(10, kPlanted);
    const auto allocation = posed.by_beam(limits, 200);
    ASSERT_TRUE(allocation);
    EXPECT_EQ(posed.goal.evaluate(*allocation), (Level{sign_of(side) * kPlanted, 1}));
    EXPECT_FALSE(posed.by_beam(std::vector<Units>(10, kPlanted + sign_of(side)), 200));
  }
}

// Long bundles are partly taken unseen, and plentiful copies come in blocks.
TEST(BeamSearch, KeepsUnequalLimitsWithLongBundlesAndCopies) {
  Random random(1);
  std::vector<Item> items;
  for (int at = 0; at < 200; ++at)
    items.push_back({std::to_string(at), random.between(1, 999), {}, at % 50 == 0 ? 300 : 1});
  for (const Side side : {Side::kFloor, Side::kCeiling}) {
    Posed posed({{{"a"}, {"b"}, {"c"}}, items}, side);
    Units all = 0;
    for (BlockId block = 0; block < posed.blocks.size(); ++block) all += posed.blocks[block].value;
    const std::vector<Units> limits = {all / 2, all / 3, all - all / 2 - all / 3};
    const auto allocation = posed.by_beam(limits, 20);
    ASSERT_TRUE(allocation);
    EXPECT_TRUE(posed.goal.evaluate(*allocation));
    EXPECT_EQ(posed.problem.received(*allocation), limits);
  }
}

TEST(BeamSearch, GivesNothingToThoseWhoTakeNoTurn) {
  Posed posed(generate("open", 3, 30, 1), Side::kFloor);
  const auto allocation = posed.by_beam(std::vector<Units>{2000, -1, 3000}, 5);
  ASSERT_TRUE(allocation);
  const auto received = posed.problem.received(*allocation);
  EXPECT_GE(received[0], 2000);
  EXPECT_EQ(received[1], 0);
  EXPECT_GE(received[2], 3000);
}

// Dealt at random, hardly anyone would be within 2% of the mean.
TEST(BeliefPropagation, BringsNearlyEveryoneCloseToTheMean) {
  for (const Side side : {Side::kFloor, Side::kCeiling}) {
    Posed posed(generate("planted", 60, 300, 1), side);
    const std::vector<Units> limits(60, kPlanted - sign_of(side) * 100);
    BeliefPropagation beliefs(posed.blocks, side, limits[0], 75, 30, 1);
    Work work(posed.never);
    for (int sweep = 0; sweep < 50; ++sweep) ASSERT_TRUE(beliefs.sweep(limits, work));
    EXPECT_TRUE(beliefs.has_hardened());
    EXPECT_TRUE(posed.goal.evaluate(beliefs.allocation()));
    const auto received = posed.problem.received(beliefs.allocation());
    EXPECT_TRUE(std::ranges::equal(received, beliefs.received()));
    EXPECT_GE(std::ranges::count_if(
                  received, [&](Units total) { return sign_of(side) * (total - kPlanted) > -200; }),
              54);
  }
}

}  // namespace
}  // namespace evenhand::fitting

#include <gtest/gtest.h>

#include <algorithm>

#include "bounds/cover/group_bound.hpp"
#include "evenhand/generate.hpp"
#include "problem/water_fill.hpp"
#include "search/cover/auction_search.hpp"
#include "search/cover/evening.hpp"
#include "search/cover/exchange_search.hpp"
#include "search/cover/large_items.hpp"
#include "search/cover/local_search_driver.hpp"
#include "search/greedy.hpp"

namespace evenhand {
namespace {

struct Bench {
  explicit Bench(Instance given)
      : instance(std::move(given)), problem(instance.data()), grid(problem.share), blocks(problem) {
    hand_out(problem, start);
  }

  Level value_of(const Allocation& allocation) const {
    auto left = problem.count;
    auto room = problem.limit;
    for (const Grant& grant : allocation) {
      EXPECT_GE(problem.position_of(grant.player, problem.list[grant.item]), 0);
      EXPECT_GE(left[grant.item] -= grant.copies, 0);
      EXPECT_GE(room[grant.player] -= grant.copies, 0);
    }
    EXPECT_TRUE(std::ranges::is_sorted(allocation, {}, &Grant::item));
    return problem.lowest_level(problem.received(allocation));
  }

  // In counted work, so the same on every machine.
  double driver(std::unique_ptr<LocalSearch> search, std::int64_t milliseconds) {
    Work work(never, milliseconds * Work::kMillisecond);
    LocalSearchDriver driver(std::move(search), grid);
    driver.adopt(start, value_of(start), work);
    const Level value = value_of(driver.run(bound, work).value_or(start));
    EXPECT_EQ(value, driver.reached());
    return value.estimate() / bound.estimate();
  }

  Instance instance;
  Problem problem;
  LevelGrid grid;
  ItemBlocks blocks;
  Level bound = bound_by_everyone(problem, grid).bound;
  Allocation start;
  Deadline never;
};

// Two players who may have everything can always trade whole bundles. That once passed for
// progress.
TEST(ExchangeSearch, ReachesTheMeanWithSmallBundles) {
  Bench bench(generate("open", 100, 400, 1));
  EXPECT_EQ(bench.driver(std::make_unique<ExchangeSearch>(bench.blocks, 1), 100), 1);
}

TEST(AuctionSearch, ComesNearAPlantedOptimum) {
  Bench bench(generate("planted", 30, 300, 1));
  EXPECT_GT(
      bench.driver(std::make_unique<AuctionSearch>(bench.blocks, std::span<const double>(), 1), 20),
      0.99);
}

TEST(LocalSearches, KeepToLimitsAndPersonalValues) {
  Bench bench(generate("mixed", 20, 200, 1));
  const double start = bench.value_of(bench.start).estimate() / bench.bound.estimate();
  EXPECT_GT(bench.driver(std::make_unique<ExchangeSearch>(bench.blocks, 1), 5), start);
  EXPECT_GT(
      bench.driver(std::make_unique<AuctionSearch>(bench.blocks, std::span<const double>(), 1), 5),
      start);
}

TEST(LargeItems, ComeNearTheFlowBound) {
  Bench bench(generate("fatthin", 100, 5000, 1));
  ASSERT_TRUE(LargeItems::applies(bench.problem, bench.bound));
  Work work(bench.never);
  LargeItems items(bench.problem, bench.start, bench.bound, 1);
  EXPECT_GT(bench.value_of(items.descend(work)).estimate(), 0.98 * bench.bound.estimate());
}

TEST(Evening, OnlyGainsInLeximinOrder) {
  for (const char* family : {"territory", "sparse", "mixed"}) {
    Bench bench(generate(family, 30, 200, 1));
    auto allocation = bench.start;
    const auto levels = [&] {
      bench.value_of(allocation);
      return sorted_levels(bench.problem, bench.problem.received(allocation));
    };
    const auto assigned = levels();
    Work endless(bench.never);
    even_out_pairs(bench.blocks, allocation, 1, endless);
    const auto paired = levels();
    EXPECT_GT(paired, assigned) << family;
    Work some(bench.never, 10 * Work::kMillisecond);
    raise_floors(bench.blocks, bench.grid, allocation, 1, some);
    EXPECT_GT(levels(), paired) << family;
  }
}

TEST(ItemBlocks, HoldAnyShareOfPlentifulCopiesExactly) {
  const Instance instance({{"a"}, {"b"}, {"c"}}, {{"x", 2, {}, 1'000'000}});
  const Bench bench(instance);
  EXPECT_LT(bench.blocks.size(), 500);
  Random random(1);
  Assignment assignment(bench.blocks);
  for (int trial = 0; trial < 50; ++trial) {
    Allocation given;
    for (PlayerId player = 0; player < 3; ++player)
      given.push_back({player, 0, random.between(1, 333'333)});
    assignment.load(given);
    auto held = assignment.allocation();
    tidy(held);
    ASSERT_EQ(held, given);
  }
}

TEST(Greedy, TakesTurnsAtFavourites) {
  const auto item = [](const char* name, int to_a, int to_b) {
    return Item{name, 0, {}, 1, {{"a", to_a}, {"b", to_b}}};
  };
  Bench bench(Instance({{"a"}, {"b"}},
                       {item("w", 1, 9), item("x", 8, 2), item("y", 3, 7), item("z", 6, 4)}));
  Work work(bench.never);
  const Allocation picked = pick_in_turns(bench.problem, work);
  EXPECT_EQ(bench.value_of(picked), (Level{14, 1}));
  EXPECT_EQ(bench.problem.received(picked), (std::vector<Units>{14, 16}));
}

TEST(WaterFill, MatchesAssigningCopyByCopy) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    std::vector<Recipient> recipients(random.between(1, 5));
    for (Recipient& v : recipients)
      v = {random.below(50), random.between(1, 4), random.between(1, 6), random.below(80)};
    auto expected = recipients;
    const Count copies = random.below(200);
    const auto rank = [](const Recipient& v) {
      return std::tuple(v.copies == v.room, Level{v.total + v.copies * v.step, v.share},
                        Level{-v.step, v.share});
    };
    for (Count copy = 0; copy < copies; ++copy) {
      Recipient& lowest = *std::ranges::min_element(expected, {}, rank);
      lowest.copies = std::min(lowest.room, lowest.copies + 1);
    }
    water_fill(recipients, copies);
    ASSERT_TRUE(
        std::ranges::equal(recipients, expected, {}, &Recipient::copies, &Recipient::copies))
        << seed;
  }
}

}  // namespace
}  // namespace evenhand

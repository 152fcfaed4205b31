#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <variant>

#include "evenhand/check.hpp"
#include "evenhand/error.hpp"
#include "evenhand/generate.hpp"
#include "evenhand/solve.hpp"
#include "proof/proof.hpp"
#include "support/printers.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

Result proved(const Instance& instance, Objective objective, double gap = 0, int threads = 1) {
  Result result =
      solve(instance, {.time_limit = 600, .gap = gap, .threads = threads, .objective = objective});
  EXPECT_EQ(check(instance, result).reason, "");
  EXPECT_LE(result.gap, gap);
  return result;
}

Instance open_to_all(int count, const std::vector<std::int64_t>& values,
                     std::optional<std::int64_t> max_items = {}) {
  std::vector<Player> players;
  for (int at = 0; at < count; ++at) players.push_back({std::to_string(at), 1, 0, max_items});
  std::vector<Item> items;
  for (const auto value : values) items.push_back({std::to_string(items.size()), value});
  return {players, items};
}

std::vector<Number> sorted_totals(Result result) {
  std::ranges::sort(result.totals);
  return result.totals;
}

TEST(Minimax, DiffersFromMaximin) {
  const Instance instance = open_to_all(3, {46, 39, 27, 26, 16, 13, 10});
  const Result lowest_top = proved(instance, Objective::kLeximax);
  EXPECT_EQ(sorted_totals(lowest_top), (std::vector<Number>{53, 62, 62}));
  EXPECT_TRUE(lowest_top.leximax_exact);
  EXPECT_EQ(lowest_top.guaranteed_ratio, 2);
  EXPECT_EQ(sorted_totals(proved(instance, Objective::kLeximin)),
            (std::vector<Number>{56, 56, 65}));
}

TEST(Minimax, FindsPlantedOptima) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    EXPECT_EQ(proved(generate("planted", 20, 60, seed), Objective::kMinimax).value, 10000);
  }
}

TEST(Minimax, ProvesThatMaxItemsLeavesNoRoom) {
  const Result tight = proved(open_to_all(2, {9, 1, 1, 1}, 2), Objective::kMinimax);
  EXPECT_EQ(tight.value, 10);
  EXPECT_EQ(tight.guaranteed_ratio, std::nullopt);
  EXPECT_EQ(proved(open_to_all(2, {9, 1, 1, 1, 1}, 2), Objective::kMinimax).status,
            Status::kInfeasible);
}

TEST(Minimax, CountsCopies) {
  const Instance instance({{"a", 2}, {"b"}, {"c"}}, {{"x", 3, {}, 900'000'001}});
  EXPECT_EQ(proved(instance, Objective::kMinimax).value, Number(1'350'000'003, 2));
}

TEST(Minimax, IsNotForThePapersAlgorithms) {
  EXPECT_THROW(solve(open_to_all(2, {1, 2}),
                     {.objective = Objective::kMinimax, .algorithm = Algorithm::kLayered}),
               InputError);
}

// Past these sizes the root deals without a flow or rounds one, and weights stand in for the LP.
TEST(Minimax, OpensLargeProblemsOfEachShape) {
  EXPECT_EQ(proved(generate("sparse", 1500, 70'000, 1), Objective::kMinimax, 0.02).stopped,
            StopReason::kGap);
  EXPECT_EQ(
      proved(generate("territory", 500, 25'000, 1), Objective::kMinimax, 0.02).guaranteed_ratio, 2);
  // The slow player makes the mean of the least values a poor bound.
  Random random(1);
  std::vector<Item> items;
  for (int at = 0; at < 21'000; ++at) {
    items.push_back({std::to_string(at),
                     0,
                     {},
                     1,
                     {{"a", random.between(10, 999)},
                      {"b", random.between(10, 999)},
                      {"c", random.between(2000, 9999)}}});
  }
  EXPECT_TRUE(proved({{{"a"}, {"b"}, {"c"}}, items}, Objective::kMinimax, 0.005).has_allocation());
}

// Whoever has the largest item must take 39 more, and the least are worth 1 to 39. The checker
// could not try all the sets that nearly fit.
TEST(Minimax, CountsWhatMustGoWithTheLargestItem) {
  std::vector<Player> players;
  for (int at = 0; at < 10; ++at) players.push_back({std::to_string(at), 1, 0, 40, 40});
  std::vector<Item> items = {{"largest", 100'000}};
  for (int value = 1; value < 400; ++value) items.push_back({std::to_string(value), value});
  EXPECT_EQ(proved({players, items}, Objective::kMinimax).value, 100'780);
}

// Too large for the simplex method, and no two reviewers have papers to swap.
TEST(Reviewers, AreProvedWithEvenCountsAndShortLists) {
  for (const Objective objective : {Objective::kMinimax, Objective::kMaximin})
    EXPECT_TRUE(proved(generate("reviewers", 200, 800, 1), objective, 0.02).has_allocation());
}

// Among so many, pairs share next to nothing, and single items are passed instead.
TEST(Evening, NarrowsTheLevelsOfThousandsWithShortLists) {
  const Instance instance = generate("sparse", 5000, 50'000, 1);
  const auto middle_half = [&](Objective objective) {
    const auto totals = sorted_totals(proved(instance, objective, 0.5));
    return totals[3750].to_double() - totals[1250].to_double();
  };
  EXPECT_LT(middle_half(Objective::kLeximin), 0.9 * middle_half(Objective::kMaximin));
  EXPECT_LT(middle_half(Objective::kLeximax), 0.9 * middle_half(Objective::kMinimax));
}

TEST(Spread, RefusesSharesTooFineToCompare) {
  const auto with_share = [](std::int64_t share) {
    return Instance({{"a", share}, {"b"}}, {{"x", 1, {}, 3}});
  };
  EXPECT_EQ(proved(with_share(1'000'000'000), Objective::kSpread).value, Number(3, 1'000'000'000));
  EXPECT_THROW(solve(with_share(1'000'000'001), {.objective = Objective::kSpread}), InputError);
}

// Brute force cannot reach these, but their proofs need trees, which the checker then confirms.
TEST(Trees, ProveEveryFamily) {
  struct Case {
    const char* family;
    int players;
    int items;
    Objective objective;
  };
  int splits = 0;
  for (const auto& [family, players, items, objective] :
       {Case{"unrelated", 5, 16, Objective::kMinimax}, Case{"sparse", 6, 18, Objective::kMinimax},
        Case{"mixed", 5, 14, Objective::kSpread}, Case{"teams", 3, 12, Objective::kSpread},
        Case{"rota", 4, 12, Objective::kMinimax}, Case{"reviewers", 6, 9, Objective::kMinimax},
        Case{"accounts", 5, 20, Objective::kMaximin}, Case{"replicas", 5, 14, Objective::kMinimax},
        Case{"drain", 6, 14, Objective::kMoves}, Case{"panels", 5, 7, Objective::kMinimax}}) {
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
      const Result result = proved(generate(family, players, items, seed), objective);
      EXPECT_EQ(result.stopped, StopReason::kFinished) << family << " " << seed;
      for (const v2::Step& step : result.certificate.proof->steps_v2)
        splits += std::holds_alternative<v2::SplitStep>(step) ? 1 : 0;
    }
  }
  EXPECT_GT(splits, 0);
}

// With a share of 2, the level just below 0 is not the worst score. It was once reported as a
// bound.
TEST(Maximin, TakesANegativeBoundForInfeasible) {
  const Instance instance(
      {{.name = "a", .max_total = 11}, {"b", 2}},
      {{.name = "x", .values = {{"a", 10}}}, {.name = "y", .values = {{"a", 10}}, .fixed = {"a"}}},
      {.together = {{"x", "y"}}, .max_moves = 2});
  for (const double effort : {1e-6, 1e-5, 1e-4, 1.0}) {
    Options options{.objective = Objective::kMaximin};
    options.effort = effort;
    const Result result = solve(instance, options);
    EXPECT_EQ(result.status, Status::kInfeasible);
    EXPECT_EQ(check(instance, result).reason, "");
  }
}

TEST(ExactFits, AreFoundForEitherObjective) {
  for (const Objective objective : {Objective::kMaximin, Objective::kMinimax})
    EXPECT_EQ(proved(generate("planted", 16, 200, 1), objective).value, 10000);
}

TEST(Effort, RepeatsWhateverTheThreads) {
  for (const auto& [family, objective] :
       {std::pair("sparse", Objective::kLeximin), std::pair("sparse", Objective::kMinimax),
        std::pair("accounts", Objective::kMaximin)}) {
    const Instance instance = generate(family, 30, 200, 1);
    Options options{.time_limit = 600, .threads = 1, .objective = objective};
    options.effort = 0.02;
    const Result alone = solve(instance, options);
    options.threads = 3;
    EXPECT_EQ(solve(instance, options).allocation, alone.allocation) << family;
    EXPECT_EQ(alone.stopped, StopReason::kEffort) << family;
    EXPECT_EQ(check(instance, alone).reason, "") << family;
  }
}

TEST(Threads, RepeatUnderRules) {
  for (const auto& [family, objective] :
       {std::pair("teams", Objective::kSpread), std::pair("replicas", Objective::kLeximax),
        std::pair("unrelated", Objective::kMinimax)}) {
    const Instance instance = generate(family, 4, 12, 2);
    EXPECT_EQ(proved(instance, objective, 0, 3).allocation,
              proved(instance, objective, 0, 3).allocation)
        << family;
  }
}

}  // namespace
}  // namespace evenhand

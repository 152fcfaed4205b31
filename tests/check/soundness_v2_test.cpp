#include <gtest/gtest.h>

#include <array>
#include <map>

#include "evenhand/check.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_proof_v2.hpp"
#include "support/random_rules.hpp"

namespace evenhand {
namespace {

using test::claim_of;
using test::with_steps;

// An instance and an objective that evenhand-result/1 cannot speak of.
struct RulesCase {
  explicit RulesCase(std::uint64_t seed, double most_allocations = 400)
      : RulesCase(seed, test::random_instance_with_rules(seed, most_allocations)) {}
  RulesCase(std::uint64_t seed, Instance drawn)
      : instance(std::move(drawn)), objective(test::random_objective(seed)), random(seed) {
    if (!instance.data().rules.any() && !low_is_best(objective)) objective = Objective::kMinimax;
    trace = std::to_string(seed) + '\n' + test::describe(instance);
  }

  Instance instance;
  Objective objective;
  Random random;
  std::string trace;
};

Certificate truth_of(const RulesCase& drawn) {
  const auto best = test::best_of(drawn.instance, drawn.objective);
  return claim_of(drawn.objective, best ? std::optional(best->value) : std::nullopt);
}

TEST(BruteForce, BothKindsAgreeWithoutRules) {
  for (int seed = 0; seed < 100; ++seed) {
    test::Shape shape = test::any_shape(seed);
    shape.min_items = shape.max_items = 4;
    const Instance instance = test::random_instance(seed, shape);
    EXPECT_EQ(test::best_of(instance, Objective::kLeximin)->levels, test::leximin_levels(instance));
  }
}

TEST(BruteForce, BreaksTiesInTheObjectiveByMoves) {
  const Instance instance({{"a"}, {"b"}, {"c"}},
                          {{.name = "x", .value = 9, .current = {"a"}},
                           {.name = "y", .value = 2, .quantity = 2, .current = {"b", "b"}}});
  const auto best = [&](Objective objective) { return *test::best_of(instance, objective); };
  EXPECT_EQ(best(Objective::kMinimax).value, 9);
  EXPECT_EQ(best(Objective::kMinimax).moves, 0);
  EXPECT_EQ(best(Objective::kLeximax).levels, (std::vector<Number>{9, 2, 2}));
  EXPECT_EQ(best(Objective::kLeximax).moves, 1);
  EXPECT_EQ(best(Objective::kSpread).value, 7);
  EXPECT_EQ(best(Objective::kMoves).value, 0);
}

TEST(SoundnessV2, HonestTreesAreAcceptedAndMutantsJudgedAsTheRulesSay) {
  std::array<int, std::variant_size_v<v2::Step>> uses{};
  std::array<int, 2> mutants{};  // rejected, accepted
  std::array<int, 2> claims{};   // bounds, infeasible
  for (int seed = 0; seed < 800; ++seed) {
    RulesCase drawn(seed);
    const Certificate claim = truth_of(drawn);
    const auto steps = test::random_steps(drawn.instance, claim, drawn.random);
    if (!steps) continue;
    ++claims[claim.infeasible ? 1 : 0];
    for (const v2::Step& step : *steps) ++uses[step.index()];
    const Verdict verdict = check(drawn.instance, with_steps(claim, *steps));
    ASSERT_TRUE(verdict) << verdict.reason << ' ' << drawn.trace;
    for (int round = 0; round < 5; ++round) {
      auto mutant = *steps;
      test::mutate(mutant, drawn.instance, drawn.random);
      const Certificate forged = with_steps(claim, mutant);
      const bool holds = test::plainly_proves(drawn.instance, forged);
      const Verdict judged = check(drawn.instance, forged);
      ASSERT_EQ(bool(judged), holds) << judged.reason << ' ' << drawn.trace;
      ++mutants[holds ? 1 : 0];
    }
  }
  for (const int count : uses) EXPECT_GT(count, 20);
  for (const int count : mutants) EXPECT_GT(count, 500);
  EXPECT_GT(claims[1], 50);
  EXPECT_GT(claims[0], 2 * claims[1]);
}

TEST(SoundnessV2, NoTreeProvesALie) {
  int forgeries = 0;
  for (int seed = 1000; seed < 1700; ++seed) {
    RulesCase drawn(seed);
    const Certificate truth = truth_of(drawn);
    if (truth.infeasible) continue;
    const Certificate lie = test::nearest_lie(drawn.instance, drawn.objective, truth.bound)
                                .value_or(claim_of(drawn.objective, std::nullopt));
    ASSERT_FALSE(test::random_steps(drawn.instance, lie, drawn.random)) << drawn.trace;
    const auto cheat = test::random_steps(drawn.instance, lie, drawn.random, 0.4);
    if (cheat) ++forgeries;
    for (const auto& steps : {cheat, test::random_steps(drawn.instance, truth, drawn.random)}) {
      if (!steps) continue;
      ASSERT_FALSE(check(drawn.instance, with_steps(lie, *steps))) << drawn.trace;
      ASSERT_FALSE(check(drawn.instance, claim_of(drawn.objective, std::nullopt, *steps)))
          << drawn.trace;
    }
  }
  EXPECT_GT(forgeries, 50);
}

// With many players on one list, the checker no longer asks each about each item.
TEST(SoundnessV2, LinearTurnsAtTheSameBoundAsItsPlainReading) {
  int turns = 0;
  for (int seed = 0; seed < 400; ++seed) {
    test::Shape shape = test::any_shape(seed);
    shape.min_players = 3;
    shape.max_players = 7;
    shape.min_items = shape.max_items = 10;
    shape.max_value = 30;
    shape.eligibility = shape.cents = false;
    shape.starts = shape.copies = true;
    RulesCase drawn(seed, test::random_instance_with_rules(seed, shape, 1e30));
    if (drawn.objective == Objective::kSpread) drawn.objective = Objective::kMinimax;
    const test::PlainBranchV2 root(drawn.instance, claim_of(drawn.objective, 200));
    const v2::LinearStep step{test::random_groups(root, drawn.random),
                              root.move_limit ? drawn.random.below(20) : 0};
    const auto holds = [&](int halves) {
      const Certificate claim = claim_of(drawn.objective, Number(halves, 2), {step});
      const bool plainly = test::plainly_proves(drawn.instance, claim);
      EXPECT_EQ(bool(check(drawn.instance, claim)), plainly) << halves << ' ' << drawn.trace;
      return plainly;
    };
    int low = 0;
    int high = 512;
    const bool at_low = holds(low);
    if (at_low == holds(high)) continue;
    ++turns;
    while (high - low > 1) (holds((low + high) / 2) == at_low ? low : high) = (low + high) / 2;
  }
  EXPECT_GT(turns, 150);
}

// Floors and ceilings differ, and cap or shut out many values. Two more players, who can take
// nothing, add any number to the step's limits, so that its sum is compared to the unit.
TEST(SoundnessV2, LinearFindsTheLeastCostExactly) {
  constexpr PlayerId kTakers = 6;
  int compared = 0;
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    std::vector<Player> players;
    std::vector<std::string> takers;
    v2::LinearStep step;
    for (PlayerId at = 0; at < kTakers; ++at) {
      const std::int64_t floor = random.between(0, 20);
      takers.push_back(std::to_string(at));
      players.push_back(
          {.name = takers.back(), .min_total = floor, .max_total = floor + random.below(20)});
      step.groups.push_back(
          {{at},
           {{v2::kTotalRow, random.between(0, 3)}, {v2::kTotalRow, -random.between(seed % 3, 2)}}});
    }
    std::vector<Item> items;
    for (int at = 0; at < 8; ++at) {
      items.push_back({.name = std::to_string(at),
                       .value = random.between(1, 22),
                       .eligible = takers,
                       .quantity = random.between(1, 2),
                       .max_per_player = random.between(1, 2),
                       .required = random.chance(0.5)});
    }
    players.push_back({.name = "less", .min_items = 2048});
    players.push_back({"more"});
    step.groups.push_back({{kTakers}, {{v2::kCountRow, -1}}});
    step.groups.push_back({{kTakers + 1}, {{v2::kCountRow, 1}}});
    const Certificate claim = claim_of(Objective::kMaximin, std::nullopt, {step});
    const auto with_more = [&](std::int64_t more) {
      players.back().max_items = more;
      return Instance(players, items);
    };
    std::int64_t holds = 0;
    for (std::int64_t bit = 2048; bit > 0; bit /= 2) {
      if (check(with_more(holds + bit), claim)) holds += bit;
    }
    ASSERT_TRUE(test::plainly_proves(with_more(holds), claim)) << seed;
    if (holds == 4095) continue;  // some item has nowhere to go
    ASSERT_FALSE(test::plainly_proves(with_more(holds + 1), claim)) << seed;
    ++compared;
  }
  EXPECT_GT(compared, 100);
}

// Whether the checker confirms the budgets, whatever they add up to.
std::optional<bool> confirms_budgets(const Instance& instance, const Certificate& claim,
                                     const v2::PricesStep& step) {
  const Verdict verdict = check(instance, with_steps(claim, {step}));
  if (verdict.reason.find("add up") != std::string::npos) return std::nullopt;
  return bool(verdict);
}

TEST(SoundnessV2, ABudgetHoldsUpToTheCheapestBundleAndNoFurther) {
  int raised = 0;
  for (int seed = 0; seed < 600; ++seed) {
    test::Shape shape = test::any_shape(seed);
    shape.min_players = shape.max_players = 3;
    shape.min_items = shape.max_items = 8;
    shape.copies = seed % 2 == 0;
    RulesCase drawn(seed, test::random_instance_with_rules(seed, shape, 1e30));
    const InstanceData& small = drawn.instance.data();
    const Number bound =
        drawn.objective == Objective::kMoves
            ? 5
            : small.level(drawn.random.below(3 * std::ranges::max(small.value) + 1), 1);
    // A last player who has no bundle lends the step a surplus.
    auto data = std::make_shared<InstanceData>(small);
    data->rules.min_items.resize(3);
    data->rules.min_items.back() = 1000;
    const Instance instance(data);
    const Certificate claim = claim_of(drawn.objective, bound);
    const v2::PricesStep step =
        test::random_prices(test::PlainBranchV2(instance, claim), drawn.random);
    ASSERT_EQ(confirms_budgets(instance, claim, step), true) << drawn.trace;
    for (const PlayerId player : {0, 1}) {
      std::map<PlayerId, std::int64_t> budgets(step.budgets.begin(), step.budgets.end());
      if (budgets[player]++ == v2::kLargestNumber) continue;
      v2::PricesStep greedy = step;
      greedy.budgets.assign(budgets.begin(), budgets.end());
      ASSERT_EQ(confirms_budgets(instance, claim, greedy), false) << player << ' ' << drawn.trace;
      ++raised;
    }
  }
  EXPECT_GT(raised, 600);
}

TEST(SoundnessV2, AnAllocationIsAcceptedExactlyWhenItKeepsTheRulesAndIsComplete) {
  std::array<int, 3> seen{};  // broken, incomplete, valid
  for (int seed = 0; seed < 600; ++seed) {
    RulesCase drawn(seed);
    const InstanceData& data = drawn.instance.data();
    const auto best = test::best_of(drawn.instance, drawn.objective);
    if (!best || data.item_count() == 0) continue;
    const Certificate weak = low_is_best(drawn.objective)
                                 ? claim_of(drawn.objective, 0)
                                 : claim_of(drawn.objective, data.level(Units{1} << 58, 1),
                                            {v2::LinearStep{{{{0}, {{v2::kTotalRow, -1}}}}}});
    test::Copies copies = best->allocation;
    for (int round = 0; round < 12; ++round) {
      const bool keeps = test::keeps_rules(data, drawn.objective, copies);
      const bool valid = keeps && !test::could_give_more(data, drawn.objective, copies);
      const Verdict verdict = check(drawn.instance, test::result_of(data, copies, weak));
      ASSERT_EQ(bool(verdict), valid) << verdict.reason << ' ' << round << ' ' << drawn.trace;
      ++seen[valid ? 2 : keeps ? 1 : 0];
      if (!keeps && drawn.random.chance(0.7)) copies = best->allocation;
      const ItemId item = drawn.random.below(data.item_count());
      Count& from = copies[drawn.random.below(data.player_count())][item];
      from = std::max<Count>(0, from - 1);
      if (drawn.random.chance(0.6)) ++copies[drawn.random.below(data.player_count())][item];
    }
  }
  for (const int count : seen) EXPECT_GT(count, 150);
}

}  // namespace
}  // namespace evenhand

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "check/v1/knapsack.hpp"
#include "evenhand/check.hpp"
#include "support/brute_force.hpp"
#include "support/plain_branch.hpp"
#include "support/random_instance.hpp"
#include "support/random_proof.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

using test::certificate_of;

TEST(Soundness, HonestTreesAreAcceptedAndMutantsJudgedAsTheRulesSay) {
  std::array<int, std::variant_size_v<Step>> uses{};
  std::array<int, 2> mutants{};  // rejected, accepted
  for (int seed = 0; seed < 1500; ++seed) {
    const Instance instance = test::random_instance(seed);
    const Number optimum = test::optimum(instance);
    Random random(seed);
    const auto proof = test::random_proof(instance, optimum, random);
    if (!proof) continue;
    for (const Step& step : proof->steps) ++uses[step.index()];
    const Verdict verdict = check(instance, certificate_of(optimum, proof->steps));
    ASSERT_TRUE(verdict) << seed << ' ' << verdict.reason << test::describe(instance);
    for (int round = 0; round < 6; ++round) {
      Proof mutant = *proof;
      for (int change = 0; change < round % 3; ++change) test::mutate(mutant, instance, random);
      const bool lie = round < 3 && optimum > 0;
      const Number bound = lie ? test::level_below(instance, optimum) : optimum;
      const bool accepted(check(instance, certificate_of(bound, mutant.steps)));
      ASSERT_FALSE(lie && accepted) << seed << test::describe(instance);
      ASSERT_EQ(accepted, test::plainly_proves(instance, bound, mutant)) << seed;
      ++mutants[accepted ? 1 : 0];
    }
  }
  EXPECT_GT(std::ranges::min(uses), 100);
  EXPECT_GT(std::ranges::min(mutants), 1000);
}

// Every leaf of these trees holds, so only the conditions of the inner steps stand in their way.
TEST(Soundness, NoTreeProvesABoundBelowTheOptimum) {
  int forgeries = 0;
  for (int seed = 0; seed < 2500; ++seed) {
    const Instance instance = test::random_instance(seed);
    const Number optimum = test::optimum(instance);
    if (optimum == 0) continue;
    const Number bound = test::level_below(instance, optimum);
    Random random(seed);
    for (const double cheating : {0.0, 0.1, 0.4}) {
      const auto proof = test::random_proof(instance, bound, random, cheating);
      if (!proof) continue;
      ++forgeries;
      ASSERT_FALSE(check(instance, certificate_of(bound, proof->steps)))
          << seed << test::describe(instance);
    }
  }
  EXPECT_GT(forgeries, 300);
}

using checker::v1::Ware;

std::optional<Wide> cheapest(std::span<const Ware> wares, Units need, Count room) {
  if (need <= 0) return 0;
  if (wares.empty()) return std::nullopt;
  std::optional<Wide> best;
  for (Count copies = 0; copies <= std::min(room, wares[0].copies); ++copies) {
    const auto rest = cheapest(wares.subspan(1), need - copies * wares[0].value, room - copies);
    if (!rest) continue;
    const Wide cost = *rest + Wide{copies} * wares[0].price;
    best = std::min(best.value_or(cost), cost);
  }
  return best;
}

TEST(Knapsack, AgreesWithEnumerationOnBothSidesOfTheCheapestCost) {
  constexpr std::int64_t kHighest = std::numeric_limits<std::int64_t>::max();
  checker::Work work(kHighest);
  checker::v1::Knapsack knapsack(work);
  for (int seed = 0; seed < 10'000; ++seed) {
    Random random(seed);
    const Units top_value = random.pick(std::array<Units, 3>{6, 100, test::kHugeValue});
    const auto top_price = random.pick(std::array<std::int64_t, 4>{3, 100, 1 << 30, kHighest / 2});
    const Units slope = random.between(0, 2);
    std::vector<Ware> wares(random.between(0, 10));
    Units total = 0;
    for (Ware& ware : wares) {
      ware.value = random.between(1, top_value);
      ware.price = random.chance(0.1) ? 0 : slope * ware.value + random.between(0, top_price);
      ware.copies = random.chance(0.2) ? random.between(2, 7) : 1;
      total += ware.value * ware.copies;
    }
    const Units need = random.between(0, total + 1) / random.between(1, 2);
    const Count room = random.chance(0.4) ? kNoLimit : random.between(0, 7);
    const Wide cost = cheapest(wares, need, room).value_or(kHighest);
    const auto budget = static_cast<std::int64_t>(std::min<Wide>(cost, kHighest));
    ASSERT_FALSE(knapsack.has_bundle_under(budget, need, room, wares)) << seed;
    if (budget == kHighest) continue;
    ASSERT_TRUE(knapsack.has_bundle_under(budget + 1, need, room, wares)) << seed;
  }
}

TEST(Knapsack, MeetsInTheMiddleWhereNoBoundHelps) {
  Random random(1);
  std::vector<Ware> wares(30);
  Units planted = 0;
  for (Ware& ware : wares) {
    ware.value = ware.price = 2 * random.between(1, test::kHugeValue);
    if (random.chance(0.5)) planted += ware.value;
  }
  checker::Work work(10'000'000);
  checker::v1::Knapsack knapsack(work);
  EXPECT_TRUE(knapsack.has_bundle_under(planted + 1, planted, kNoLimit, wares));
  EXPECT_FALSE(knapsack.has_bundle_under(planted, planted - 1, kNoLimit, wares));
}

}  // namespace
}  // namespace evenhand

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <set>

#include "pricing/cover/half_sums.hpp"
#include "pricing/cover/knapsack.hpp"
#include "pricing/cover/tight_bundles.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

struct PricingProblem {
  PlayerClass player_class;
  std::vector<Price> prices;
  std::vector<Count> supply;
};

// Prices close to the values are the hard case, and large values rule out the table of needs.
PricingProblem random_pricing(Random& random, int items, Count most_copies) {
  PricingProblem pricing;
  const Units top = random.pick(std::array<Units, 3>{12, 3000, 1'000'000'000'000});
  const bool correlated = random.chance(0.6);
  Units all = 0;
  for (ItemIndex item = 0; item < items; ++item) {
    const Arc arc{item, random.between(1, top), random.between(1, most_copies)};
    pricing.player_class.arcs.push_back(arc);
    pricing.supply.push_back(arc.most);
    pricing.prices.push_back(correlated ? 8 * arc.value + random.below(3) : random.below(1000));
    all += arc.value * arc.most;
  }
  pricing.player_class.need = random.between(1, all + all / 10);
  if (random.chance(0.3)) pricing.player_class.limit = random.below(items + 1);
  return pricing;
}

struct Choice {
  std::vector<Count> copies;
  Units value = 0;
  Price price = 0;
  Count count = 0;
};

void for_each_choice(const PricingProblem& pricing,
                     const std::function<void(const Choice&)>& visit) {
  Choice choice{std::vector<Count>(pricing.supply.size())};
  for (std::size_t item = 0; item < pricing.supply.size();) {
    if (choice.count <= pricing.player_class.limit && choice.value >= pricing.player_class.need)
      visit(choice);
    for (item = 0; item < pricing.supply.size(); ++item) {
      const Count change = choice.copies[item] < pricing.supply[item] ? 1 : -choice.copies[item];
      choice.copies[item] += change;
      choice.count += change;
      choice.value += change * pricing.player_class.arcs[item].value;
      choice.price += change * pricing.prices[item];
      if (change > 0) break;
    }
  }
}

Choice choice_of(const PricingProblem& pricing, std::span<const Part> bundle) {
  Choice choice{std::vector<Count>(pricing.supply.size())};
  for (const auto [item, copies] : bundle) {
    choice.copies[item] += copies;
    choice.count += copies;
    choice.value += copies * pricing.player_class.arcs[item].value;
    choice.price += copies * pricing.prices[item];
  }
  return choice;
}

void expect_bundle(const PricingProblem& pricing, const Bundle& bundle, Price price) {
  const Choice choice = choice_of(pricing, bundle);
  EXPECT_EQ(choice.price, price);
  EXPECT_GE(choice.value, pricing.player_class.need);
  EXPECT_LE(choice.count, pricing.player_class.limit);
  EXPECT_TRUE(std::ranges::equal(choice.copies, pricing.supply, std::less_equal()));
}

Price cheapest_of(const PricingProblem& pricing) {
  Price cheapest = Knapsack::kUnaffordable;
  for_each_choice(pricing,
                  [&](const Choice& choice) { cheapest = std::min(cheapest, choice.price); });
  return cheapest;
}

TEST(Knapsack, MatchesEnumeration) {
  Deadline never;
  Work work(never);
  Knapsack knapsack;
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const PricingProblem pricing =
        seed % 30 == 0 ? random_pricing(random, 18, 1) : random_pricing(random, 1 + seed % 6, 4);
    const Price cheapest = cheapest_of(pricing);
    for (const bool exact : {true, false}) {
      knapsack.open(pricing.player_class.need, pricing.player_class.limit);
      for (const Arc& arc : pricing.player_class.arcs)
        knapsack.add(arc.item, arc.value, pricing.prices[arc.item], arc.most);
      const auto answer = exact ? knapsack.solve(work) : knapsack.estimate(1, work);
      ASSERT_LE(answer.floor, cheapest);
      if (exact) {
        ASSERT_EQ(answer.floor, cheapest);
        ASSERT_EQ(answer.price, cheapest);
      }
      if (answer.found()) expect_bundle(pricing, knapsack.bundle(), answer.price);
    }
  }
}

// One table serves throughout, so it must notice each change of the need and the supply.
TEST(HalfSums, MatchEnumeration) {
  Deadline never;
  Work work(never);
  HalfSums sums;
  HalfSums::Scratch scratch;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    PricingProblem pricing =
        seed % 10 == 0 ? random_pricing(random, 13, 1) : random_pricing(random, 1 + seed % 6, 4);
    PlayerClass& player = pricing.player_class;
    for (int change = 0; change < 4; ++change) {
      const auto item = random.below(pricing.supply.size());
      if (change == 1) pricing.prices[item] = 0;
      if (change == 2) --pricing.supply[item];
      if (change == 3) player.need = random.between(1, player.need);
      if (!sums.fit(player, pricing.supply, 1000, scratch, work)) {
        ASSERT_TRUE(player.limit != kNoLimit || std::ranges::max(pricing.supply) == 0);
        continue;
      }
      Bundle bundle;
      const auto answer = sums.solve(pricing.prices, bundle, scratch, work);
      ASSERT_EQ(answer.floor, cheapest_of(pricing));
      ASSERT_EQ(answer.price, answer.floor);
      if (answer.found()) expect_bundle(pricing, bundle, answer.price);
    }
  }
}

TEST(TightBundles, AreExactlyTheMinimalOnesInTheWindow) {
  Deadline never;
  Work work(never);
  std::size_t listed = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const PricingProblem pricing = random_pricing(random, 1 + seed % 7, 3);
    const Units need = pricing.player_class.need;
    const Units excess = random.below(need);
    std::multiset<std::vector<Count>> expected;
    for_each_choice(pricing, [&](const Choice& choice) {
      Units capped = 0;
      Units smallest = need;
      for (const Arc& arc : pricing.player_class.arcs) {
        capped += choice.copies[arc.item] * std::min(arc.value, need);
        if (choice.copies[arc.item] > 0) smallest = std::min(smallest, arc.value);
      }
      if (capped <= need + excess && capped - smallest < need) expected.insert(choice.copies);
    });
    Rows<Part> rows;
    ASSERT_TRUE(TightBundles().list(pricing.player_class, pricing.supply, excess, rows, 1'000'000,
                                    1'000'000'000, work));
    std::multiset<std::vector<Count>> found;
    for (std::int32_t row = 0; row < rows.size(); ++row)
      found.insert(choice_of(pricing, rows[row]).copies);
    ASSERT_EQ(found, expected) << seed;
    listed += found.size();
  }
  EXPECT_GT(listed, 1000);
}

TEST(TightBundles, StopAtTheDeadline) {
  PlayerClass player_class;
  player_class.need = 2000;
  player_class.limit = kNoLimit;
  for (ItemIndex item = 0; item < 24; ++item) player_class.arcs.push_back({item, 200 + item, 1});
  const auto lists_all = [&](double seconds) {
    Deadline deadline(seconds, {});
    Work work(deadline);
    Rows<Part> rows;
    return TightBundles().list(player_class, std::vector<Count>(24, 1), 70, rows, 1'000'000,
                               1'000'000'000, work);
  };
  EXPECT_TRUE(lists_all(1e9));
  EXPECT_FALSE(lists_all(0));
}

}  // namespace
}  // namespace evenhand

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <set>

#include "bundles/knapsack.hpp"
#include "bundles/tight_bundles.hpp"
#include "model/random.hpp"

namespace evenhand {
namespace {

struct Shop {
  Buyer buyer;
  std::vector<Price> prices;
  std::vector<Count> stock;
};

// Prices close to the values are the hard case, and large values rule out the table of needs.
Shop random_shop(Random& random, int goods, Count most_copies) {
  Shop shop;
  const Units top = random.pick(std::array<Units, 3>{12, 3000, 1'000'000'000'000});
  const bool correlated = random.chance(0.6);
  Units all = 0;
  for (GoodId good = 0; good < goods; ++good) {
    const Offer offer{good, random.between(1, top), random.between(1, most_copies)};
    shop.buyer.offers.push_back(offer);
    shop.stock.push_back(offer.most);
    shop.prices.push_back(correlated ? 8 * offer.value + random.below(3) : random.below(1000));
    all += offer.value * offer.most;
  }
  shop.buyer.need = random.between(1, all + all / 10);
  if (random.chance(0.3)) shop.buyer.limit = random.below(goods + 1);
  return shop;
}

struct Choice {
  std::vector<Count> copies;
  Units value = 0;
  Price price = 0;
  Count count = 0;
};

void for_each_choice(const Shop& shop, const std::function<void(const Choice&)>& visit) {
  Choice choice{std::vector<Count>(shop.stock.size())};
  for (std::size_t good = 0; good < shop.stock.size();) {
    if (choice.count <= shop.buyer.limit && choice.value >= shop.buyer.need) visit(choice);
    for (good = 0; good < shop.stock.size(); ++good) {
      const Count change = choice.copies[good] < shop.stock[good] ? 1 : -choice.copies[good];
      choice.copies[good] += change;
      choice.count += change;
      choice.value += change * shop.buyer.offers[good].value;
      choice.price += change * shop.prices[good];
      if (change > 0) break;
    }
  }
}

Choice choice_of(const Shop& shop, std::span<const Part> bundle) {
  Choice choice{std::vector<Count>(shop.stock.size())};
  for (const auto [good, copies] : bundle) {
    choice.copies[good] += copies;
    choice.count += copies;
    choice.value += copies * shop.buyer.offers[good].value;
    choice.price += copies * shop.prices[good];
  }
  return choice;
}

void expect_bundle(const Shop& shop, const Knapsack& knapsack, Price price) {
  const Choice choice = choice_of(shop, knapsack.bundle());
  EXPECT_EQ(choice.price, price);
  EXPECT_GE(choice.value, shop.buyer.need);
  EXPECT_LE(choice.count, shop.buyer.limit);
  EXPECT_TRUE(std::ranges::equal(choice.copies, shop.stock, std::less_equal()));
}

TEST(Knapsack, MatchesEnumeration) {
  Deadline never;
  Work work(never);
  Knapsack knapsack;
  for (std::uint64_t seed = 0; seed < 1200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Shop shop =
        seed % 30 == 0 ? random_shop(random, 18, 1) : random_shop(random, 1 + seed % 6, 4);
    Price cheapest = Knapsack::kUnaffordable;
    for_each_choice(shop,
                    [&](const Choice& choice) { cheapest = std::min(cheapest, choice.price); });
    for (const bool exact : {true, false}) {
      knapsack.open(shop.buyer.need, shop.buyer.limit);
      for (const Offer& offer : shop.buyer.offers)
        knapsack.offer(offer.good, offer.value, shop.prices[offer.good], offer.most);
      const auto answer = exact ? knapsack.solve(work) : knapsack.estimate(1, work);
      ASSERT_LE(answer.floor, cheapest);
      if (exact) {
        ASSERT_EQ(answer.floor, cheapest);
        ASSERT_EQ(answer.price, cheapest);
      }
      if (answer.found()) expect_bundle(shop, knapsack, answer.price);
    }
  }
}

TEST(TightBundles, AreExactlyTheMinimalOnesInTheWindow) {
  Deadline never;
  Work work(never);
  std::size_t listed = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Shop shop = random_shop(random, 1 + seed % 7, 3);
    const Units need = shop.buyer.need;
    const Units excess = random.below(need);
    std::multiset<std::vector<Count>> expected;
    for_each_choice(shop, [&](const Choice& choice) {
      Units capped = 0;
      Units smallest = need;
      for (const Offer& offer : shop.buyer.offers) {
        capped += choice.copies[offer.good] * std::min(offer.value, need);
        if (choice.copies[offer.good] > 0) smallest = std::min(smallest, offer.value);
      }
      if (capped <= need + excess && capped - smallest < need) expected.insert(choice.copies);
    });
    Rows<Part> rows;
    ASSERT_TRUE(
        TightBundles().list(shop.buyer, shop.stock, excess, rows, 1'000'000, 1'000'000'000, work));
    std::multiset<std::vector<Count>> found;
    for (std::int32_t row = 0; row < rows.size(); ++row)
      found.insert(choice_of(shop, rows[row]).copies);
    ASSERT_EQ(found, expected) << seed;
    listed += found.size();
  }
  EXPECT_GT(listed, 1000);
}

TEST(TightBundles, StopAtTheDeadline) {
  Buyer buyer;
  buyer.need = 2000;
  buyer.limit = kNoLimit;
  for (GoodId good = 0; good < 24; ++good) buyer.offers.push_back({good, 200 + good, 1});
  const auto lists_all = [&](double seconds) {
    Deadline deadline(seconds, {});
    Work work(deadline);
    Rows<Part> rows;
    return TightBundles().list(buyer, std::vector<Count>(24, 1), 70, rows, 1'000'000, 1'000'000'000,
                               work);
  };
  EXPECT_TRUE(lists_all(1e9));
  EXPECT_FALSE(lists_all(0));
}

}  // namespace
}  // namespace evenhand

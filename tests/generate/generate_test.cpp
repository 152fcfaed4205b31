#include "evenhand/generate.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "evenhand/error.hpp"
#include "instance/instance_data.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_instance.hpp"

namespace evenhand {
namespace {

TEST(Generate, GivesTheAskedSizeAndDependsOnTheSeedAlone) {
  for (const auto family : families()) {
    for (const auto& [players, items] : {std::pair(1, 1), {2, 5}, {3, 3}, {7, 45}, {26, 27}}) {
      const Instance instance = generate(family, players, items, 1);
      EXPECT_EQ(instance.player_count(), players) << family;
      EXPECT_EQ(instance.item_count(), items) << family;
      EXPECT_EQ(test::describe(instance), test::describe(generate(family, players, items, 1)));
    }
    EXPECT_NE(test::describe(generate(family, 5, 20, 1)),
              test::describe(generate(family, 5, 20, 2)));
  }
}

TEST(Generate, KeepsEachFamilysValuesAndEligibility) {
  struct Case {
    std::string_view family;
    Units least_value, greatest_value;
    std::size_t fewest_players, most_players;
    bool restricted;
  };
  for (const Case& expected : {Case{"sparse", 1, 1000, 3, 3, true},
                               {"territory", 1, 100'000, 4, 4, true},
                               {"skills", 20, 480, 10, 45, true},
                               {"fatthin", 1, 10'000, 3, 4, true},
                               {"open", 1, 1000, 100, 100, true},
                               {"planted", 1, 10'000, 3, 3, true},
                               {"revenues", 1, 10'000'000, 1, 100, true},
                               {"seniority", 1, 10'000, 5, 100, true},
                               {"personal", 1, 100, 100, 100, false},
                               {"mixed", 1, 100, 8, 8, false},
                               {"unrelated", 10, 100, 10, 10, false},
                               {"reviewers", 1, 100, 12, 12, false}}) {
    SCOPED_TRACE(expected.family);
    const Instance instance = generate(expected.family, 100, 1000, 3);
    const InstanceData& data = instance.data();
    EXPECT_EQ(instance.restricted(), expected.restricted);
    EXPECT_GE(std::ranges::min(data.value), expected.least_value);
    EXPECT_LE(std::ranges::max(data.value), expected.greatest_value);
    for (ItemId item = 0; item < data.item_count(); ++item) {
      ASSERT_GE(data.eligible(item).size(), expected.fewest_players);
      ASSERT_LE(data.eligible(item).size(), expected.most_players);
    }
  }
}

TEST(Generate, SpreadsSparseItemsEvenly) {
  const Instance instance = generate("sparse", 100, 1000, 1);
  std::map<PlayerId, int> degrees;
  for (ItemId item = 0; item < 1000; ++item) {
    for (const PlayerId player : instance.data().eligible(item)) ++degrees[player];
  }
  ASSERT_EQ(degrees.size(), 100);
  for (const auto& [player, degree] : degrees) EXPECT_NEAR(degree, 30, 3);
}

TEST(Generate, PlantsTheOptimumEvenWhenItemsDoNotDivideEvenly) {
  for (int items = 4; items <= 11; ++items) {
    EXPECT_EQ(test::leximin_levels(generate("planted", 4, items, items)),
              std::vector<Number>(4, 10'000));
  }
  EXPECT_EQ(generate("planted", 1, 10'000, 0).data().value, std::vector<Units>(10'000, 1));
}

TEST(Generate, MixesEveryField) {
  const Instance instance = generate("mixed", 40, 400, 1);
  const InstanceData& data = instance.data();
  EXPECT_TRUE(data.has_shares() && data.has_limits() && data.has_personal_values());
  EXPECT_GT(std::ranges::max(data.start), 0);
  EXPECT_GT(std::ranges::max(data.quantity), 1);
}

TEST(Generate, MakesRulesThatCanBeKept) {
  for (const auto* family :
       {"teams", "rota", "reviewers", "panels", "accounts", "replicas", "drain"}) {
    for (const auto& [players, items] : {std::pair(1, 0), {1, 4}, {2, 7}, {3, 5}, {4, 5}}) {
      const Instance instance = generate(family, players, items, items);
      EXPECT_TRUE(test::best_of(instance, Objective::kMinimax)) << family << players << items;
    }
    EXPECT_TRUE(generate(family, 30, 300, 1).data().rules.any()) << family;
  }
}

TEST(Generate, ReplicasBreakTheirLimitTodayAndMayMoveOneCopyInTwenty) {
  const Instance instance = generate("replicas", 20, 1000, 1);
  const RuleData& rules = instance.data().rules;
  std::vector<Units> cpu(20);
  for (ItemId item = 0; item < 1000; ++item) {
    ASSERT_EQ(rules.current_of(item).size(), 3);
    for (const auto& [player, copies] : rules.current_of(item))
      cpu[player] += rules.uses_of(item)[0].amount;
  }
  EXPECT_GT(std::ranges::max(cpu), rules.limits_of(0)[0].range.max);
  EXPECT_EQ(rules.max_moves, 150);
}

TEST(Generate, RefusesWhatItCannotMake) {
  EXPECT_THROW(generate("dense", 3, 9, 0), InputError);
  EXPECT_THROW(generate("open", 0, 9, 0), InputError);
  EXPECT_THROW(generate("open", 3, -1, 0), InputError);
  EXPECT_THROW(generate("open", 3, std::int64_t{1} << 40, 0), InputError);
  EXPECT_THROW(generate("planted", 3, 2, 0), InputError);
  EXPECT_THROW(generate("personal", 1'000'000, 1'000'000, 0), InputError);
  EXPECT_EQ(generate("fatthin", 30, 0, 0).item_count(), 0);
}

// Every property test leans on these two.
TEST(Support, BruteForceFindsKnownLevels) {
  const std::vector<Player> players = {{"a", 2}, {"b", 1, 1}, {"c", 1, 0, 1}};
  const std::vector<Item> items = {{"x", 4, {}, 3}, {"y", 5, {{"a"}}}, {"z", 1}};
  EXPECT_EQ(test::leximin_levels(Instance(players, items)), (std::vector<Number>{4, 5, 5}));
}

TEST(Support, RandomShapesKeepTheirPromises) {
  int unrestricted = 0;
  for (int seed = 0; seed < 300; ++seed) {
    ASSERT_TRUE(test::random_instance(seed, test::restricted_shape(seed)).restricted());
    const Instance instance = test::random_instance(seed);
    ASSERT_EQ(test::leximin_levels(instance).size(), instance.player_count());
    unrestricted += instance.restricted() ? 0 : 1;
  }
  EXPECT_GT(unrestricted, 100);
}

}  // namespace
}  // namespace evenhand

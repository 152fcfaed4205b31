#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "evenhand/io.hpp"
#include "evenhand/solve.hpp"
#include "io/text/explanation.hpp"
#include "io/text/layout.hpp"
#include "io/text/supply.hpp"
#include "proof/proof.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_instance.hpp"

namespace evenhand {
namespace {

using Strings = std::vector<std::string>;

// The words for a certificate, which must be a valid one.
std::string words(const Instance& instance, const Number& bound, std::vector<Step> steps) {
  const Certificate certificate{bound, std::make_shared<Proof>(Proof{std::move(steps)})};
  EXPECT_EQ(check(instance, certificate).reason, "");
  return explain_bound(Phrases(instance.data()), certificate).text;
}

const std::vector<Player> kPair = {{"Ana"}, {"Ben"}};

TEST(Explanation, NamesTheBottleneckAndWhatIsOpenToIt) {
  const Strings pair = {"Ana", "Ben"};
  const Instance instance({{"Ana"}, {"Ben"}, {"Cy"}},
                          {{"x", Number(9, 2), pair}, {"y", 2, pair, 2}, {"z", 50, Strings{"Cy"}}});
  EXPECT_EQ(words(instance, 4, {GroupStep{{0, 1}}}),
            "The bottleneck is Ana and Ben. To get above a total of 4.0, each would need items "
            "worth 4.5 (values come in steps of 0.5), which is 9.0 together. The 3 items open to "
            "them are worth 8.5 in all. That is 0.5 short.");
}

TEST(Explanation, LeavesOutAPlayerWhoHasEnoughOfTheirOwn) {
  const Instance instance({{"Ana"}, {"Ben"}, {"Cy"}},
                          {{"x", 1, Strings{"Ana", "Ben"}, 9}, {"z", 50, Strings{"Cy"}}});
  EXPECT_TRUE(words(instance, 4, {GroupStep{{0, 1, 2}}}).starts_with("The bottleneck is Ana and"));
}

TEST(Explanation, SaysThatALargeItemCannotBeSplit) {
  EXPECT_EQ(words(Instance(kPair, {{"house", 100}, {"car", 7}}), 7, {GroupStep{{0, 1}}}),
            "There is only so much for the 2 players. To get above a total of 7, each would need "
            "items worth 8, which is 16 together. The 2 items open to them are worth 107 "
            "in all. But items cannot be split, and one is worth more than one player needs. "
            "Without that excess only 15 is left, which is 1 short.");
}

TEST(Explanation, CountsSharesAndStarts) {
  const Instance instance({{"Ana", 3, 2}, {"Ben"}}, {{"x", 1, {}, 12}});
  EXPECT_EQ(words(instance, Number(10, 3), {GroupStep{{0, 1}}}),
            "There is only so much for the 2 players. To get above a level of about 3.33 from "
            "their starts and at their shares, they would need items worth 13 together. The 12 "
            "items open to them are worth 12 in all. That is 1 short.");
}

TEST(Explanation, SaysWhoHoldsTheFloorDownAndWhy) {
  const std::vector<Item> items = {{"x", 3}, {"y", 4}, {"z", 90, Strings{"Ben"}}};
  EXPECT_EQ(words(Instance({{"Ana", 2, 1}, {"Ben"}}, items), 4, {GroupStep{{0}}}),
            "The bottleneck is Ana: the 2 items open to Ana are worth 7 in all. "
            "With a start of 1, that is a total of 8. At a share of 2, the level is at most 4.");
  EXPECT_EQ(words(Instance({{"Ana", 1, 0, 1}, {"Ben"}}, items), 4, {CapacityStep{{0}, {1}, {4}}}),
            "The bottleneck is Ana: Ana may take at most 1 item, and the best choice is worth 4.");
}

TEST(Explanation, SaysWhyTheValueIsZero) {
  EXPECT_EQ(words(Instance(kPair, {{"x", 5, Strings{}}}), 0, {GroupStep{{1}}}),
            "The bottleneck is Ana: no item is open to Ana. Nor can Ben get above "
            "0, even with all that they may take.");
  EXPECT_EQ(words(Instance(kPair, {{"x", 5}, {"y", 0}}), 0, {GroupStep{{0, 1}}}),
            "There is only so much for the 2 players. They have only 1 item of any value between "
            "them, so one of them gets nothing.");
}

TEST(Explanation, HasWordsForEveryRule) {
  const Instance three(kPair, {{"x", 3}, {"y", 3}, {"z", 3}, {"dust", 1, Strings{}}});
  const PricesStep merged{{{0, 2}, {1, 2}}, {{1, 1}}};
  const Instance limited({{"Ana", 1, 0, 1}, {"Ben", 1, 0, 1}}, {{"x", 9}, {"y", 2, {}, 9}});
  const Instance personal(kPair,
                          {{.name = "x", .quantity = 11, .values = {{"Ana", 9}, {"Ben", 1}}}});
  const Instance odd(kPair, {{"x", 3}, {"y", 3}, {"z", 2}});
  const PricesStep both{{{0, 2}, {1, 2}}, {{0, 1}, {1, 1}, {2, 1}}};
  const std::vector<std::pair<std::string, const char*>> cases = {
      {words(three, 3, {MergeStep{{1, 2, 3}}, merged}),
       "come to at least 25% less than the cheapest bundles"},
      {words(limited, 2, {CapacityStep{{0, 1}, {1, 1}, {2, 2}}}),
       "But they may take at most 2 items between them,"},
      {words(limited, 2, {CapacityStep{{0, 1}, {1, 1}, {2, 2}}}),
       "27 in all. As one is worth more than one player needs, only 21 of that counts. But"},
      {words(personal, 9, {GroupStep{{0, 1}, {1, 9}}}), "the weighted needs would not be met."},
      {words(odd, 3, {SplitStep{2, {0}}, both, both}), "into 2 cases, beginning with who gets z,"}};
  for (const auto& [text, part] : cases) EXPECT_NE(text.find(part), std::string::npos) << text;
}

TEST(Explanation, SupplyEqualsASumOverAllPairs) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = test::random_instance(seed);
    const InstanceData& data = instance.data();
    const Number bound = test::optimum(instance);
    const auto needs = needs_to_beat(data, bound);
    std::vector<PlayerId> group;
    for (PlayerId player = 0; player < data.player_count(); ++player) {
      const auto level = [&](Wide worth) {
        return data.level(data.start[player] + static_cast<Units>(worth), data.share[player]);
      };
      ASSERT_GT(level(needs[player]), bound);
      ASSERT_TRUE(needs[player] == 0 || level(needs[player] - 1) <= bound);
      if (needs[player] > 0 && (seed >> player) % 2 == 1) group.push_back(player);
    }
    Supply expected;
    for (ItemId item = 0; item < data.item_count(); ++item) {
      Units worth = 0;
      Units usable = 0;
      for (const PlayerId player : group) {
        worth = std::max(worth, data.value_to(player, item));
        usable = std::max(usable, std::min(data.value_to(player, item), Units(needs[player])));
      }
      expected.worth += worth * data.quantity[item];
      expected.usable += usable * data.quantity[item];
    }
    const Supply supply = supply_for(data, group, needs);
    ASSERT_EQ(supply.worth, expected.worth) << test::describe(instance);
    ASSERT_EQ(supply.usable, expected.usable) << test::describe(instance);
  }
}

// With everyone else taken away, the players named must still be unable to beat the bound.
TEST(Explanation, TheBottleneckAloneCannotBeatTheBound) {
  int named = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = test::random_instance(seed);
    const Result result = solve(instance, {.threads = 1, .objective = Objective::kMaximin});
    ASSERT_FALSE(summary(instance, result).empty());
    ASSERT_FALSE(to_html(instance, result).empty());
    const auto bottleneck = explain_bound(Phrases(instance.data()), result.certificate).bottleneck;
    if (bottleneck.empty()) continue;
    ++named;
    const InstanceData& data = instance.data();
    std::vector<Player> players;
    std::vector<Item> items;
    for (ItemId item = 0; item < data.item_count(); ++item) {
      items.push_back(
          {.name = std::string(data.item_names[item]), .quantity = data.quantity[item]});
    }
    for (const PlayerId player : bottleneck) {
      const std::string name(data.player_names[player]);
      players.push_back({name, data.share_unit * data.share[player],
                         data.amount(data.start[player]), data.max_items[player]});
      for (ItemId item = 0; item < data.item_count(); ++item) {
        const Units value = data.value_to(player, item);
        if (value > 0) items[item].values.emplace_back(name, data.amount(value));
      }
    }
    ASSERT_LE(test::optimum(Instance(players, items)), result.bound) << test::describe(instance);
  }
  EXPECT_GT(named, 30);
}

TEST(Summary, SaysWhyTheRunStopped) {
  const Instance instance(kPair, {{"x", 3}, {"y", 4}});
  Result result = solve(instance);
  result.status = Status::kFeasible;
  result.gap = 0.012301;
  const std::vector<std::pair<StopReason, const char*>> cases = {
      {StopReason::kFinished, "can narrow the gap no further"},
      {StopReason::kGap, "within the gap that was asked for"},
      {StopReason::kTimeLimit, "more time may narrow the gap"},
      {StopReason::kProofLimit, "the limit on a certificate's size"},
      {StopReason::kInterrupted, "was interrupted"}};
  for (const auto& [reason, part] : cases) {
    result.stopped = reason;
    const std::string text = summary(instance, result, {.width = 1000});
    EXPECT_NE(text.find(part), std::string::npos) << text;
    EXPECT_NE(text.find("Within 1.3% of the best"), std::string::npos) << text;
  }
}

TEST(Summary, TellsOfTheProofLimitWhenTheClockEndedTheRun) {
  const Instance instance(kPair, {{"x", 3}, {"y", 4}});
  Result result = solve(instance);
  const auto tells = [&] {
    return summary(instance, result, {.width = 1000}).find("certificate's size") !=
           std::string::npos;
  };
  result.status = Status::kFeasible;
  result.stopped = StopReason::kTimeLimit;
  EXPECT_FALSE(tells());
  result.statistics.counters.emplace_back("proof_limit_reached", 1);
  EXPECT_TRUE(tells());
}

TEST(Layout, SpellsOutWhatATerminalWouldActOn) {
  EXPECT_EQ(printable("a\x1b[2J\n\u009b\xff é李"), R"(a\x1b[2J\n\u009b\xff é李)");
  EXPECT_EQ(printable(std::string{'\xe2', '\x80', '\xae'}), R"(\u202e)");
}

TEST(Layout, MeasuresInColumns) {
  EXPECT_EQ(display_width("Chloe\u0301 李"), 8);
  EXPECT_EQ(shortened("李李李", 5), "李李…");
  EXPECT_EQ(wrapped("one two three 李李", 8, 2), "one two\n  three\n  李李\n");
}

}  // namespace
}  // namespace evenhand

#include "instance/instance_builder.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "support/printers.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

using Strings = std::vector<std::string>;

std::string refusal(const std::vector<Player>& players, const std::vector<Item>& items) {
  try {
    const Instance instance(players, items);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(InstanceBuilder, CountsInTheGreatestCommonUnit) {
  const Instance instance({{"Ben", Number(1, 2), Number(5, 4)}, {"Ana", Number(1, 3)}},
                          {{"x", Number(5, 2)}, {"w", 10}});
  const InstanceData& data = instance.data();
  EXPECT_EQ(data.unit, Number(5, 4));
  EXPECT_EQ(data.value, (std::vector<Units>{8, 2}));
  EXPECT_EQ(data.start, (std::vector<Units>{0, 1}));
  EXPECT_EQ(data.share, (std::vector<std::int64_t>{2, 3}));
  EXPECT_EQ(data.level(8, data.share[0]), 30);
  EXPECT_EQ(Instance({{"Ana"}}, {{"x", 0}}).data().unit, 1);
}

TEST(InstanceBuilder, StoresEachListOnce) {
  const Instance instance({{"A"}, {"B"}, {"C"}}, {{"1", 1, Strings{"B", "A"}},
                                                  {"2", 1, Strings{"A", "B", "A"}},
                                                  {"3", 1},
                                                  {"4", 1, Strings{"C", "A", "B"}},
                                                  {"5", 1, Strings{}}});
  EXPECT_EQ(instance.data().list, (std::vector<ListId>{0, 0, 1, 1, 2}));
  EXPECT_EQ(instance.data().lists.cells, (std::vector<PlayerId>{0, 1, 0, 1, 2}));
}

TEST(InstanceBuilder, StoresEachOfVeryManyListsOnce) {
  std::vector<Player> players(150);
  std::vector<Item> items;
  for (std::size_t at = 0; at < players.size(); ++at) {
    players[at].name = std::string(at % 12, 'p') + std::to_string(at);
  }
  for (const Player& first : players) {
    for (const Player& second : players) {
      items.push_back({first.name + " " + second.name, 1, Strings{first.name, second.name}});
    }
  }
  const Instance instance(players, items);
  const InstanceData& data = instance.data();
  EXPECT_EQ(data.lists.size(), 150 * 151 / 2);
  for (ItemId item = 0; item < data.item_count(); ++item) {
    const std::string low(data.player_names[data.eligible(item).front()]);
    const std::string high(data.player_names[data.eligible(item).back()]);
    const auto name = data.item_names[item];
    ASSERT_TRUE(name == low + " " + high || name == high + " " + low) << name;
  }
}

TEST(InstanceBuilder, SeesThatPersonalValuesWithZerosAreRestricted) {
  const auto with_ben_at = [](int value) {
    return Instance({{"Ana"}, {"Ben"}}, {{.name = "x", .values = {{"Ana", 4}, {"Ben", value}}}});
  };
  EXPECT_TRUE(with_ben_at(4).restricted());
  EXPECT_TRUE(with_ben_at(0).restricted());
  EXPECT_FALSE(with_ben_at(3).restricted());
}

// Each item is shared, restricted or personal, and `expected` says what it is worth to whom.
TEST(InstanceBuilder, KeepsEveryValueWhateverTheOrder) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<Player> players(1 + random.below(5));
    std::vector<Item> items(random.below(9));
    std::vector<Units> expected;
    for (std::size_t at = 0; at < players.size(); ++at) players[at].name = std::to_string(at);
    for (std::size_t at = 0; at < items.size(); ++at) {
      Item& item = items[at] = {std::to_string(at)};
      const auto kind = random.below(3);
      const auto common = static_cast<Units>(random.below(9));
      if (kind < 2) item.value = common;
      if (kind > 0) item.eligible.emplace();
      for (const Player& player : players) {
        const bool open = kind == 0 || random.below(3) > 0;
        const Units value = kind < 2 ? common : static_cast<Units>(random.below(3));
        expected.push_back(open ? value : InstanceData::kIneligible);
        if (open && kind == 1) item.eligible->push_back(player.name);
        if (open && kind == 2) item.values.emplace_back(player.name, value);
      }
      if (!item.values.empty()) item.eligible.reset();
    }
    const Instance sorted(players, items);
    random.shuffle(players);
    random.shuffle(items);
    const Instance shuffled(players, items);
    const InstanceData& data = shuffled.data();
    ASSERT_EQ(data.list, sorted.data().list);
    ASSERT_EQ(data.lists.cells, sorted.data().lists.cells);
    for (ItemId item = 0; item < data.item_count(); ++item) {
      ASSERT_EQ(data.item_names[data.item_order[item]], items[item].name);
      for (PlayerId player = 0; player < data.player_count(); ++player) {
        const Units value = data.value_to(player, item);
        ASSERT_EQ(value < 0 ? value : value * static_cast<Units>(data.unit.numerator()),
                  expected[item * players.size() + player]);
      }
    }
  }
}

TEST(InstanceBuilder, NamesTheFault) {
  EXPECT_EQ(refusal({}, {}), "there are no players");
  EXPECT_EQ(refusal({{"Chlo\u00e9"}, {"Chloe\u0301"}}, {}),
            "player \"Chloe\u0301\": two players are named \"Chloe\u0301\"");
  EXPECT_EQ(refusal({{"Ana", 0}}, {}), "player \"Ana\": a share must be above 0");
  EXPECT_EQ(refusal({{"Ana"}}, {{"x"}, {"y"}, {"x"}}), "two items are named \"x\"");
  EXPECT_EQ(refusal({{std::string("A\0a", 3), 0}}, {}),
            R"(player "A\x00a": a share must be above 0)");
  EXPECT_EQ(refusal({{"Ana"}}, {{"x", 1, Strings{"Anna"}}}),
            "item \"x\": unknown player \"Anna\"; did you mean \"Ana\"?");
}

TEST(InstanceBuilder, TakesTheLargestTotalAndNoMore) {
  const Item half = {"x", limits::kTotal / 4, {}, 2};
  EXPECT_EQ(refusal({{"Ana", 1, limits::kTotal / 2}}, {half}), "accepted");
  EXPECT_EQ(refusal({{"Ana", 1, limits::kTotal / 2}}, {half, {"y", 1}}),
            "the values are too large: their total may be at most 10^18 when they have 0 decimals");
  EXPECT_NE(refusal({{"Ana"}}, {{"x", limits::kTotal / 10}, {"y", Number(1, 10)}}), "accepted");
}

TEST(InstanceBuilder, TakesTheMostCopiesDecimalsAndShareDigitsAndNoMore) {
  const Item most = {"x", 1, {}, limits::kCopies};
  EXPECT_EQ(refusal({{"Ana"}}, {most}), "accepted");
  EXPECT_NE(refusal({{"Ana"}}, {most, {"y", 1}}), "accepted");
  EXPECT_EQ(refusal({{"Ana"}}, {{"x", Number::parse("1e-18")}}), "accepted");
  EXPECT_NE(refusal({{"Ana"}}, {{"x", Number::parse("1e-19")}}), "accepted");
  EXPECT_EQ(refusal({{"Ana"}, {"Ben", Number(1, limits::kShare)}}, {}), "accepted");
  EXPECT_NE(refusal({{"Ana", 2}, {"Ben", Number(1, limits::kShare)}}, {}), "accepted");
}

TEST(InstanceBuilder, RoundsToTheFinestDecimalsThatFitWhenAsked) {
  InstanceBuilder builder;
  builder.add_player("Ana");
  builder.add_item("large", Decimal::parse("9e15"));
  builder.add_item("small", Decimal::parse("0.014999"));
  builder.add_item("tied", Decimal::parse("0.015"));
  const Instance instance = std::move(builder).build({}, Overflow::kRound);
  EXPECT_EQ(instance.data().source.rounded_to_decimals, 2);
  EXPECT_EQ(instance.data().value, (std::vector<Units>{900'000'000'000'000'000, 1, 2}));
}

}  // namespace
}  // namespace evenhand

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "evenhand/io.hpp"
#include "evenhand/solve.hpp"
#include "io/table/table_io.hpp"
#include "io/text/explanation.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_rules.hpp"

namespace evenhand {
namespace {

using testing::HasSubstr;

std::string told(const std::string& json, Objective objective = Objective::kMinimax) {
  const Instance instance = parse(json);
  return explain(instance,
                 solve(instance, {.time_limit = 600, .threads = 1, .objective = objective}));
}

TEST(CeilingWords, CountWhatOnlyTheBottleneckCanTake) {
  EXPECT_THAT(
      told(R"({"players": ["Ana", "Ben", "Cy"], "items": [{"name": "z", "value": 1},
                       {"name": "x", "value": 1, "quantity": 9, "eligible": ["Ana", "Ben"]}]})"),
      HasSubstr("The bottleneck is Ana and Ben: 9 items can go to nobody else. They are worth "
                "9 in all. To stay below a total of 5, each player could take at most 4, "
                "which is 8 together. That is 1 too little."));
}

TEST(CeilingWords, NameAStartAnItemOrAListThatIsTooLarge) {
  const std::string items = R"("items": [{"name": "x", "value": 9}, {"name": "y", "value": 2}])";
  EXPECT_THAT(told(R"({"players": [{"name": "Ana", "start": 20}, "Ben"], )" + items + "}"),
              HasSubstr("Ana starts with 20, and so has a total of 20 without any item."));
  EXPECT_THAT(told(R"({"players": ["Ana", "Ben"], )" + items + "}"),
              HasSubstr("x is worth 9 and cannot be split. Whoever gets it has a total of 9 or "
                        "more. The totals run from 2 to 9."));
  EXPECT_THAT(told(R"({"players": ["Ana", "Ben"], "together": [["x", "y"]], )" + items + "}"),
              HasSubstr("x and y must stay together, and are worth 11 in all."));
}

TEST(CeilingWords, AreGivenOnlyForALevelThatCannotBeBeaten) {
  int explained = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Instance instance = test::random_instance_with_rules(seed, 600);
    const InstanceData& data = instance.data();
    const auto best = test::best_of(instance, Objective::kMinimax);
    if (!best) continue;
    std::vector<PlayerId> group;
    for (PlayerId player = 0; player < data.player_count(); ++player) {
      if ((seed >> player) % 2 == 1) group.push_back(player);
    }
    const Number above = best->value == 0 ? data.unit : best->value * Number(1001, 1000);
    ASSERT_EQ(explain_ceiling(Phrases(data), above, group).text, "") << test::describe(instance);
    if (best->value > 0 && !explain_ceiling(Phrases(data), best->value, group).text.empty())
      ++explained;
  }
  EXPECT_GT(explained, 50);
}

TEST(SpreadWords, BoundBothEnds) {
  const std::string text =
      told(R"({"players": ["Ana", "Ben"], "items": [{"name": "x", "value": 1, "quantity": 7}]})",
           Objective::kSpread);
  EXPECT_THAT(text,
              HasSubstr("The highest total cannot be below 4. 2 players must share 7 items."));
  EXPECT_THAT(text, HasSubstr("The lowest total cannot be above 3. There is only so much"));
}

TEST(MoveWords, SayWhoMustGiveUpHowMany) {
  const std::string items =
      R"("items": [{"name": "x", "value": 1, "quantity": 6, "current": ["Ana", "Ana", "Ana", "Ana", "Ana", "Ana"]}])";
  EXPECT_THAT(
      told(R"({"players": ["Ana", "Ben"], "max_moves": 2, )" + items + "}"),
      HasSubstr("No plan with 2 moves does better than 4. To get every total below 4 within "
                "the rules, Ana would have to give up at least 3 of today's items. Today's "
                "totals run from 0 to 6. After 2 moves, the totals run from 2 to 4."));
  const std::string text = told(
      R"({"players": [{"name": "Ana", "max_items": 2}, "Ben"], )" + items + "}", Objective::kMoves);
  EXPECT_THAT(text, HasSubstr("It cannot be done in 3 moves. To keep the rules, Ana would have to "
                              "give up at least 4 of today's items."));
  EXPECT_THAT(text, HasSubstr("breaks these rules: Ana has more than 2 items (max_items)."));
}

TEST(ConflictWords, GiveTheSumAndTheWayOut) {
  const auto with = [](const std::string& limit, const std::string& more = "") {
    return told(R"({"players": [{"name": "Ana", )" + limit + R"(}, {"name": "Ben", )" + limit +
                R"(}], "items": [{"name": "x", "value": 2.5, "quantity": 5, "uses": {"km": 4})" +
                more + "}]}");
  };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {with(R"("max_items": 2)"), "5 items must be handed out, and Ana and Ben have room for 4."},
      {with(R"("max_items": 2)"), "could be kept if Ana and Ben could each have up to 3 items."},
      {with(R"("max_total": 5)"),
       "Items worth 12.5 must be handed out, and Ana and Ben have room for 10.0."},
      {with(R"("min_items": 3)"),
       "Ana and Ben must get 6 items between them, and can get at most 5."},
      {with(R"("limits": {"km": {"min": 12}})"), R"(must each have at least 12 of "km" (limits).)"},
      {with(R"("limits": {"km": {"min": 12}})"),
       R"(if Ana and Ben had to have only 8 of "km" each.)"},
      {with(R"("start": 0)", R"(, "max_per_player": 2)"),
       "x has 5 copies, of which one player may have 2, and there are 2 players."},
      {with(R"("start": 0)", R"(, "fixed": ["Ana"], "eligible": ["Ben"])"),
       "This rule cannot be kept: x is fixed to Ana, who is not eligible for it."}};
  for (const auto& [text, part] : cases) EXPECT_THAT(text, HasSubstr(part));
}

TEST(RulesText, EveryOutcomeIsToldAndSaved) {
  std::vector<int> seen(4);
  for (std::uint64_t seed = 0; seed < 250; ++seed) {
    const Instance instance = test::random_instance_with_rules(seed, 600);
    SCOPED_TRACE(test::describe(instance));
    const Options options{.time_limit = seed % 3 == 0 ? 0.0 : 600.0,
                          .threads = 1,
                          .objective = test::random_objective(seed)};
    const bool curve =
        instance.data().rules.has_current() && options.objective != Objective::kMoves;
    const Result result = curve ? trade_off(instance, options) : solve(instance, options);
    ++seen[static_cast<int>(result.status)];
    const std::string json = to_json(instance, result);
    const Result saved = parse_result(instance, json);
    ASSERT_EQ(check(instance, saved).reason, "");
    ASSERT_EQ(saved.trade_off.size(), result.trade_off.size());
    const std::string text = explain(instance, result);
    ASSERT_EQ(
        text.find("run from") != std::string::npos || text.find("are all") != std::string::npos,
        result.has_allocation() || instance.data().rules.has_current());
    ASSERT_THAT(summary(instance, saved), HasSubstr(text.substr(0, 8)));
    ASSERT_THAT(to_html(instance, result),
                testing::Not(testing::ContainsRegex("[-:M ](nan|inf)[%H \"]")));
    ASSERT_EQ(result_csv(instance, result).starts_with("item,player,"), result.has_allocation());
    if (seed % 10 == 0) {
      ASSERT_TRUE(is_workbook(result_xlsx(instance, result)));
    }
  }
  for (const int count : seen) EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace evenhand

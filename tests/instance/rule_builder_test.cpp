#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "evenhand/error.hpp"
#include "instance/instance_builder.hpp"
#include "instance/limits.hpp"
#include "instance/message.hpp"
#include "support/printers.hpp"

namespace evenhand {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

template <class T>
std::vector<std::vector<T>> nested(const Rows<T>& rows) {
  std::vector<std::vector<T>> all(rows.size());
  for (std::int32_t row = 0; row < rows.size(); ++row) {
    all[row].assign(rows[row].begin(), rows[row].end());
  }
  return all;
}

InputError failure(const auto& step) {
  try {
    step();
  } catch (const InputError& error) {
    return error;
  }
  return InputError("accepted");
}

std::string rule_refusal(const std::vector<Player>& players, const std::vector<Item>& items,
                         const Rules& rules = {}) {
  return failure([&] { Instance(players, items, rules); }).what();
}

TEST(Rules, LimitsRoundInwardsAndLeaveTheUnitsAlone) {
  const Number huge = Number::parse("1e30");
  const Instance instance(
      {{.name = "b", .min_total = 5, .max_total = 11, .limits = {{"km", {Number(1, 3), 4}}}},
       {.name = "a", .min_total = huge, .max_total = huge},
       {.name = "c", .limits = {{"km", {1, Number(44, 10)}}, {"idle", {}}}}},
      {{.name = "y", .value = 4, .uses = {{"km", Number(3, 2)}, {"idle", 0}}},
       {.name = "x", .value = 12, .uses = {{"km", 6}}}});
  const RuleData& rules = instance.data().rules;
  EXPECT_EQ(instance.data().unit, 4);
  EXPECT_THAT(rules.total,
              ElementsAre(Range{limits::kTotal + 1, limits::kTotal}, Range{2, 2}, Range{}));
  EXPECT_THAT(rules.measure_unit, ElementsAre(1, Number(3, 2)));
  EXPECT_EQ(nested(rules.uses), (std::vector<std::vector<Use>>{{{1, 4}}, {{1, 1}}}));
  EXPECT_TRUE(rules.limits_of(0).empty());
  EXPECT_EQ(rules.limit_set[1], rules.limit_set[2]);
  ASSERT_EQ(rules.limits_of(1).size(), 1);
  EXPECT_EQ(rules.limits_of(1)[0].range, (Range{1, 2}));
}

TEST(Rules, ListsAndHoldersAreInOneFormWhateverTheirOrder) {
  const Instance instance(
      {{"q"}, {"p"}},
      {{"e"}, {"d"}, {"c"}, {"b"}, {.name = "a", .quantity = 3, .current = {"q", "p", "q"}}},
      {.together = {{"e", "c"}, {"d", "b"}, {}, {"a", "e"}},
       .apart = {{"d", "b", "d"}, {"c"}, {}, {"b", "d"}, {"e", "a", "b"}}});
  const RuleData& rules = instance.data().rules;
  using Lists = std::vector<std::vector<ItemId>>;
  EXPECT_EQ(nested(rules.together), (Lists{{0, 2, 4}, {1, 3}}));
  EXPECT_EQ(nested(rules.apart), (Lists{{0, 1, 4}, {1, 3}, {2}}));
  EXPECT_EQ(nested(rules.current)[0], (std::vector<PlayerCopies>{{0, 1}, {1, 2}}));
}

TEST(Rules, DefaultsAreNoRules) {
  const Instance instance({{.name = "a", .min_items = 0, .min_total = 0}},
                          {{.name = "x", .required = false}}, {.together = {{}}, .apart = {{}}});
  EXPECT_FALSE(instance.data().rules.any());
  EXPECT_TRUE(Instance({{"a"}}, {}, {.max_moves = 0}).data().rules.any());
}

TEST(Rules, ThoseThatCannotBeKeptAreNoBadInput) {
  EXPECT_EQ(rule_refusal({{.name = "a", .max_items = 1, .min_items = 2}, {"b"}},
                         {{.name = "x", .eligible = {{"b"}}, .fixed = {"a", "a"}}}),
            "accepted");
}

TEST(Rules, BadInputIsNamed) {
  const std::vector<Player> ana = {{"Ana"}};
  EXPECT_EQ(rule_refusal(ana, {{.name = "x", .fixed = {"Anna"}}}),
            R"(item "x": fixed: unknown player "Anna"; did you mean "Ana"?)");
  EXPECT_EQ(rule_refusal(ana, {{"Acme"}}, {.apart = {{"Acne"}}}),
            R"(apart: unknown item "Acne"; did you mean "Acme"?)");
  EXPECT_EQ(rule_refusal({{.name = "Ana", .limits = {{"kms", {}}}}},
                         {{.name = "x", .uses = {{"km", 1}}}}),
            R"(player "Ana": limits: no item uses "kms"; did you mean "km"?)");
  EXPECT_THAT(rule_refusal(ana, {{.name = "x", .current = {"Ana", "Ana"}}}),
              HasSubstr("2 current holders"));
  EXPECT_THAT(rule_refusal(ana, {{.name = "x", .uses = {{"km", 1}, {"km", 0}}}}),
              HasSubstr("twice"));
  EXPECT_THAT(rule_refusal({{.name = "a", .min_items = -1}}, {}), HasSubstr("negative"));
  EXPECT_THAT(rule_refusal(ana, {}, {.max_moves = -1}), HasSubstr("negative"));
}

TEST(Rules, AMeasureMayTotalTheLimitAndNoMore) {
  const auto with = [](Units other) {
    return rule_refusal({{"a"}},
                        {{.name = "x", .quantity = 3, .uses = {{"km", limits::kTotal / 3}}},
                         {.name = "y", .uses = {{"km", other}}}});
  };
  EXPECT_EQ(with(1), "accepted");
  EXPECT_THAT(with(2), HasSubstr(R"(the uses of "km" are too large)"));
}

TEST(Rules, MeasuresAreRefusedAsSoonAsThereAreTooMany) {
  for (const auto& [players, most] : {std::pair(1, 100'000), {20'000, 1000}}) {
    InstanceBuilder builder;
    for (int player = 0; player < players; ++player) builder.add_player(std::to_string(player));
    for (int measure = 0; measure < most; ++measure) builder.measure(std::to_string(measure));
    EXPECT_EQ(failure([&] { builder.measure("more"); }).code(), ErrorCode::kTooLarge);
  }
}

TEST(Message, MarksTheOptionsOfItsWordingAlone) {
  const Message message = say("{}: give --header-row=0, {} or --sheet={}", "a --players b",
                              say("--players=Ana,Ben"), 2);
  EXPECT_EQ(message.text, "a --players b: give --header-row 0, --players Ana,Ben or --sheet 2");
  std::vector<std::string> found;
  for (const auto& [begin, length, name, value] : message.options) {
    found.push_back(fmt::format("{}|{}|{}", message.text.substr(begin, length), name, value));
  }
  EXPECT_THAT(found, ElementsAre("--header-row 0|header_row|0", "--players Ana,Ben|players|Ana,Ben",
                                 "--sheet |sheet|"));
}

}  // namespace
}  // namespace evenhand

#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "evenhand/error.hpp"
#include "evenhand/io.hpp"
#include "evenhand/solve.hpp"
#include "instance/instance_data.hpp"
#include "proof/proof.hpp"
#include "support/printers.hpp"
#include "support/random_instance.hpp"

namespace evenhand {
namespace {

std::string refusal(const std::string& json) {
  try {
    parse(json, "a.json");
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string with_item(const std::string& fields) {
  return R"({"players": ["Ana", "Ben"],)"
         "\n"
         R"("items": [{)" +
         fields + "}]}";
}

TEST(JsonInstance, ReadsEveryFieldInAnyOrder) {
  const Instance instance = parse(R"({"items": [
      {"eligible": ["Ana"], "value": 1.2505e3, "name": "A\"\u00e9\ud83d\ude00"},
      {"quantity": 12.0, "na\u006de": "Leads", "value": 40},
      {"name": "Piano", "values": {"B\u0065n": 520, "Ana": 300}},
      {"name": "Safe", "value": 0.10, "eligible": []}],
    "players": [{"max_items": 4, "start": 120, "share": "1/3", "name": "Ben"}, "Ana"]})");
  EXPECT_EQ(to_json(instance),
            R"({"players": [{"name": "Ben", "share": "1/3", "start": 120, "max_items": 4}, "Ana"],
 "items": [
  {"name": "A\"é😀", "value": 1250.5, "eligible": ["Ana"]},
  {"name": "Leads", "value": 40, "quantity": 12},
  {"name": "Piano", "values": {"Ana": 300, "Ben": 520}},
  {"name": "Safe", "value": 0.1, "eligible": []}
 ]}
)");
}

TEST(JsonInstance, QuotesWholeCharactersInAMessage) {
  const std::string quoted = '"' + std::string(38, 'x') + "é";
  const std::string message = refusal(with_item(R"("name": "x", "value": )" + quoted + "é\""));
  EXPECT_TRUE(message.ends_with("found " + quoted)) << message;
}

TEST(JsonInstance, KeepsDigitsThatADoubleWouldLose) {
  const Instance instance = parse(with_item(R"("name": "x", "value": 9007199254740993.01)"));
  EXPECT_EQ(instance.data().amount(instance.data().value[0]).to_string(), "9007199254740993.01");
}

TEST(JsonInstance, ReadsMarkedUtf8AndUtf16) {
  const std::string latin = "{\"players\": [\"Bj\xf6rn\"], \"items\": []}";
  std::string little;
  std::string big;
  for (const char c : latin) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  const std::string marked = "\xEF\xBB\xBF{\"players\": [\"Björn\"], \"items\": []}";
  for (const auto& bytes : {marked, "\xFF\xFE" + little, "\xFE\xFF" + big, little, big, latin}) {
    EXPECT_EQ(parse(bytes).player_name(0), "Björn");
  }
  EXPECT_EQ(warnings(parse(latin)).size(), 1);
}

TEST(JsonInstance, NamesTheFileThePlaceAndTheCause) {
  EXPECT_EQ(refusal(with_item(R"("name": "é", "vlaue": 1)")),
            R"(a.json, line 2, column 34: item "é": unknown key "vlaue"; did you mean "value"?)");
  const std::vector<std::pair<std::string, const char*>> cases = {
      {with_item(R"("name": "x", "value": 1, "eligible": ["Anna"])"), R"(did you mean "Ana"?)"},
      {with_item(R"("name": "x", "value": 1, "value": 1)"), R"("value" is given twice)"},
      {with_item(R"("name": "x", "values": {"Ana": 1, "Ana": 1})"), R"(two values are given)"},
      {with_item(R"("name": "x", "value": 1, "values": {})"), "takes the place of"},
      {with_item(R"("value": -1, "name": "x")"), R"(item 1: value: "-1" is negative)"},
      {with_item(R"("name": "x", "value": "1")"), R"(expected a number, found "1")"},
      {with_item(R"("name": "x", "value": 1, "eligible": null)"), "expected a list, found null"},
      {with_item(R"("name": "x", "value": 1, "quantity": 1.5)"), "1.5 is not whole"},
      {with_item(R"("name": "x", "value": 1, "quantity": 1e30)"), "1e30 is too large"},
      {with_item(R"("name": "x")"), R"("value" is missing)"},
      {with_item(R"("value": 1)"), R"("name" is missing)"},
      {with_item(R"("name": "", "value": 1)"), "name is empty"},
      {with_item(R"("name": "x", "value": 1e400)"), "too large"},
      {with_item(R"("name": "x" "value": 1)"), "line 2, column 24: item \"x\": not valid JSON"},
      {with_item("\"name\": \"x\ty\", \"value\": 1"), "line 2, column 20: not valid JSON"},
      {with_item(R"("name": "\q", "value": 1)"), "bad escape"},
      {with_item(R"("name": "\ud800", "value": 1)"), "bad escape"},
      {with_item(R"("name": "x", "value": 1)") + " {}", "more text follows"},
      {R"({"players": [{"name": "Ana", "share": 0}], "items": []})", "must be above 0"},
      {R"({"players": [{"name": "Ana", "max_items": -1}], "items": []})", "is negative"},
      {R"({"items": [[[{}], "players": ["Ana"]})", "not valid JSON"},
      {R"({"players": ["Ana"], "items": [{"name": "x", "value": 1})", "not valid JSON"},
      {R"({"players": 3, "items": []})", R"("players" must be a list)"},
      {R"({"players": [], "items": []})", "a.json: there are no players"},
      {R"({"players": ["Ana"]})", R"("items" is missing)"},
      {R"({"items": []})", R"("players" is missing)"},
      {R"({"zzz": []})", "the keys are players, items"},
      {"[]", "expected a JSON object"},
      {" ", "the file is empty"}};
  for (const auto& [json, cause] : cases) {
    EXPECT_NE(refusal(json).find(cause), std::string::npos) << json << "\n" << refusal(json);
  }
}

TEST(JsonInstance, RefusesNumbersThatJsonDoesNotHave) {
  for (const std::string value :
       {"01", "1.", ".5", "+1", "1e", "1x", "NaN", "Infinity", "1,", ""}) {
    const std::string json = with_item(R"("name": "x", "value": )" + value);
    EXPECT_NE(refusal(json).find("not valid JSON"), std::string::npos) << refusal(json);
  }
}

TEST(JsonInstance, RefusesEveryTruncation) {
  const std::string json = R"({"items":[{"name":"x","values":{"A":1}}],"players":[{"name":"A"}]})";
  ASSERT_EQ(refusal(json), "accepted");
  for (std::size_t size = 0; size < json.size(); ++size) {
    EXPECT_NE(refusal(json.substr(0, size)), "accepted") << size;
  }
}

TEST(JsonResult, SurvivesWritingAndReadingWithItsInstance) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Instance instance = test::random_instance(seed);
    const Result result = solve(instance, {.threads = 1, .objective = Objective::kMaximin});
    const Instance again = parse(to_json(instance));
    ASSERT_EQ(test::describe(again), test::describe(instance));
    const Result read = parse_result(again, to_json(instance, result));
    ASSERT_EQ(check(again, read).reason, "") << to_json(instance, result);
    ASSERT_EQ(read.allocation, result.allocation);
    ASSERT_EQ(to_json(instance, read), to_json(instance, result));
  }
}

TEST(JsonBound, NamesTheFractionalSolutionAndSaysWhenItIsNotFinal) {
  const Instance instance({{"Ana"}, {"Ben"}}, {{"x", 1, {}, 3}});
  const Certificate certificate{1, std::make_shared<Proof>(Proof{{GroupStep{{0, 1}}}})};
  EXPECT_EQ(to_json(instance, BoundResult{certificate, false, {{1, 0.5, {{0, 2}}}}}),
            R"({"bound": 1, "final": false,
 "certificate": {"bound": "1", "steps": [
  {"rule": "group", "players": [0,1]}
 ]},
 "fractional": [
  {"player": "Ben", "weight": 0.5, "items": {"x": 2}}
 ]}
)");
}

TEST(JsonResult, WritesAndReadsEveryRule) {
  const Instance instance({{"Ana"}}, {});
  Result result;
  result.totals = {0};
  result.certificate.proof = std::make_shared<Proof>(
      Proof{{GroupStep{{0, 1}}, GroupStep{{2}, {3}}, CapacityStep{{4}, {5}, {6}},
             PricesStep{{{7, 8}}, {{9, INT64_MAX}}}, SplitStep{1, {2}}, MergeStep{{3, 4}},
             TakeStep{5, {6, 7}, 8}, FatStep{9}}});
  const std::string steps = R"([
  {"rule": "group", "players": [0,1]},
  {"rule": "group", "players": [2], "weights": [3]},
  {"rule": "capacity", "players": [4], "weights": [5], "tolls": [6]},
  {"rule": "prices", "budgets": [[7,8]], "prices": [[9,9223372036854775807]]},
  {"rule": "split", "item": 1, "players": [2]},
  {"rule": "merge", "items": [3,4]},
  {"rule": "take", "item": 5, "players": [6,7], "copies": 8},
  {"rule": "fat", "player": 9}
 ])";
  const std::string json = to_json(instance, result);
  EXPECT_NE(json.find(steps), std::string::npos) << json;
  EXPECT_EQ(to_json(instance, parse_result(instance, json)), json);
}

}  // namespace
}  // namespace evenhand

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <tuple>

#include "evenhand/generate.hpp"
#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"

namespace evenhand {
namespace {

using testing::HasSubstr;

TEST(JsonRules, AreReadInAnyOrderAndWrittenBack) {
  const std::string written = to_json(parse(R"({"apart": [["c", "a"]], "max_moves": 5, "items": [
      {"name": "a", "value": 8, "quantity": 2, "max_per_player": 1, "required": true,
       "uses": {"night": 1, "km": 40.5}, "current": ["Ben", "Ana"], "fixed": ["Ben"]},
      {"name": "b", "value": 2, "uses": {"idle": 0}, "required": false, "max_per_player": null},
      {"name": "c", "value": 4, "current": []}],
    "together": [["c", "b"]],
    "players": [{"name": "Ana", "min_items": 2, "min_total": 9, "max_total": 41,
                 "limits": {"km": {"max": 100}, "idle": {"min": 1, "max": null}}}, "Ben"]})"));
  EXPECT_EQ(
      written,
      R"({"players": [{"name": "Ana", "min_items": 2, "min_total": 10, "max_total": 40, "limits": {"idle": {"min": 1}, "km": {"max": 81}}}, "Ben"],
 "items": [
  {"name": "a", "value": 8, "quantity": 2, "max_per_player": 1, "required": true, "uses": {"km": 40.5, "night": 1, "idle": 0}, "fixed": ["Ben"], "current": ["Ana", "Ben"]},
  {"name": "b", "value": 2},
  {"name": "c", "value": 4}
 ],
 "together": [
  ["b", "c"]
 ],
 "apart": [
  ["a", "c"]
 ],
 "max_moves": 5}
)");
  EXPECT_EQ(to_json(parse(written)), written);
}

TEST(JsonRules, EveryFamilyComesBackTheSame) {
  for (const auto family : families()) {
    const std::string written = to_json(generate(family, 9, 50, 1));
    EXPECT_EQ(to_json(parse(written)), written) << family;
  }
}

TEST(JsonRules, AnErrorHasItsCodeAndItsPlace) {
  using enum ErrorCode;
  for (const auto& [rest, cause, code, column] :
       {std::tuple(R"("apart": [["a"], ["Acne"]]})", R"(list 2: unknown item "Acne"; did)",
                   kUnknownName, 19),
        {R"("together": ["a"]})", "together: list 1: expected a list", kInvalid, 14},
        {R"("max_moves": 1.5})", "max_moves: 1.5 is not whole", kInvalid, 14},
        {R"("max_move": 1})", R"(did you mean "max_moves"?)", kUnknownName, 13}}) {
    try {
      parse(
          R"({"players": ["P"], "items": [{"name": "a", "value": 1}, {"name": "Acme", "value": 1}],)"
          "\n" +
              std::string(rest),
          "a.json");
      ADD_FAILURE() << rest;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr(cause));
      const ErrorPlace& place = error.place();
      EXPECT_EQ(std::tuple(error.code(), place.file, place.line, place.column),
                std::tuple(code, "a.json", 2, column));
    }
  }
}

TEST(JsonRules, OptionsFillInWhatTheFileLeavesOut) {
  const std::string file = R"({"players": ["A", {"name": "B", "min_items": 0, "max_total": 9}],
    "items": [{"name": "x", "value": 1, "current": ["A", "B"]}], "max_moves": 7})";
  EXPECT_EQ(
      to_json(parse(file, "a",
                    {.min_items = "1", .max_total = "4", .copies = "2", .max_moves = "50%"})),
      R"({"players": [{"name": "A", "min_items": 1, "max_total": 4}, {"name": "B", "max_total": 9}],
 "items": [
  {"name": "x", "value": 1, "quantity": 2, "max_per_player": 1, "current": ["A", "B"]}
 ],
 "max_moves": 1}
)");
  const Instance shrunk = parse(file, "a", {.players = "A,C", .copies = "2"});
  EXPECT_THAT(to_json(shrunk), HasSubstr(R"("current": ["A"])"));
  EXPECT_THAT(warnings(shrunk)[0], HasSubstr(R"(--players leaves out "B")"));
  EXPECT_THROW(parse(file, "a", {.players = "A"}), InputError);
  EXPECT_THROW(parse(file, "a", {.copies = "2", .even = "x"}), InputError);
}

TEST(ObjectiveAdvice, IsForPersonalValuesThatLookLikeTimesOrCosts) {
  const auto advice = [](const std::string& table, const std::string& name = "t.csv") {
    return objective_advice(parse(table, name), std::nullopt).value_or(Message("none")).text;
  };
  EXPECT_THAT(advice("item,Ana,Ben\nx,1:30,2:00\n"), HasSubstr("their unit"));
  EXPECT_THAT(advice("item,Ana,Ben\nx,10 min,20 min\n"), HasSubstr("--objective leximax"));
  EXPECT_THAT(advice("player,item,cost\nA,x,1\nB,x,2\n"), HasSubstr(R"("cost")"));
  EXPECT_THAT(advice("Minutes needed\nitem,Ana,Ben\nx,1,2\n"), HasSubstr("Minutes needed"));
  EXPECT_THAT(advice("item,Machine 1,Machine 2\nx,1,2\n"), HasSubstr("players' names"));
  EXPECT_THAT(advice("item,Ana,Ben\nx,1,2\n", "run_times.csv"), HasSubstr("file's name"));
  EXPECT_EQ(advice("item,Ana,Ben\nx,$1,$2\n"), "none");
  EXPECT_EQ(advice("worker,job,score\nWorker 1,a,1\nWorker 2,a,2\n"), "none");
  EXPECT_EQ(advice("job,hours,eligible\nx,1,Ana\n"), "none");
  const Instance plain = parse("item,Ana,Ben\nx,1:30,2:00\n");
  EXPECT_FALSE(objective_advice(plain, Objective::kLeximin));
  EXPECT_TRUE(objective_advice(plain, Objective::kMoves));
}

}  // namespace
}  // namespace evenhand

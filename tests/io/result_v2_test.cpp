#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "evenhand/error.hpp"
#include "evenhand/io.hpp"
#include "io/json/saved_result.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_proof_v2.hpp"
#include "support/random_rules.hpp"

namespace evenhand {
namespace {

using ::testing::HasSubstr;

TEST(ResultV2, SurvivesJsonUnderEveryRuleAndObjective) {
  int saved = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = test::random_instance_with_rules(seed, 200);
    const Objective objective = test::random_objective(seed);
    if (!instance.data().rules.any() && !low_is_best(objective)) continue;
    ASSERT_EQ(test::describe(parse(test::describe(instance))), test::describe(instance));
    const auto best = test::best_of(instance, objective);
    const Certificate claim =
        test::claim_of(objective, best ? std::optional(best->value) : std::nullopt);
    Random random(seed);
    const auto steps = test::random_steps(instance, claim, random);
    if (!steps || (best && test::could_give_more(instance.data(), objective, best->allocation)))
      continue;
    Result result;
    if (best && seed % 5 > 0) {
      result = test::result_of(instance.data(), best->allocation, claim);
    } else {
      result.status = best ? Status::kUnknown : Status::kInfeasible;
      result.bound = claim.bound;
      result.objective = objective;
    }
    result.certificate = test::with_steps(claim, *steps);
    const std::string json = to_json(instance, result);
    const Result again = parse_result(instance, json);
    const Verdict verdict = check(instance, again);
    ASSERT_TRUE(verdict) << verdict.reason << json;
    EXPECT_EQ(to_json(instance, again), json);
    EXPECT_EQ(again.moves, result.moves);
    const SavedResult bound =
        read_saved_result(to_json(instance, BoundResult{result.certificate, true, {}}));
    EXPECT_TRUE(bound.bound_only && check(instance, bound.result.certificate)) << json;
    ++saved;
  }
  EXPECT_GT(saved, 150);
}

constexpr const char* kDepot = R"({"players": ["Ben", {"name": "Ana", "max_items": 0}],
  "items": [{"name": "x", "value": 2, "quantity": 3, "max_per_player": 2, "uses": {"km": 0.5},
             "current": ["Ana", "Ana", "Ana"]}]})";

constexpr const char* kDepotResult =
    R"({"format": "evenhand-result/2", "objective": "leximin", "status": "optimal", "stopped": "finished",
 "value": 0, "bound": 0, "gap": 0, "exact_value": "0",
 "leximin_exact": true, "leximax_exact": false, "guaranteed_ratio": null,
 "allocation": {
  "Ben": ["x", "x"],
  "Ana": []
 },
 "totals": {"Ben": 4, "Ana": 0},
 "unallocated": [
  {"item": "x", "quantity": 1, "reason": "rules"}],
 "measures": {
  "Ben": {"km": 1},
  "Ana": {"km": 0}},
 "moves": [
  {"item": "x", "from": "Ana", "to": null},
  {"item": "x", "from": "Ana", "to": "Ben"},
  {"item": "x", "from": "Ana", "to": "Ben"}],
 "certificate": {"bound": "0", "steps": [
  {"rule": "linear", "groups": [{"players": [0], "rows": [[0,-1],[1,1]]}]}
 ]},
 "input": {"file": "input"},
 "statistics": {"seconds": 0, "history": []}}
)";

constexpr const char* kDepotInfeasible =
    R"({"format": "evenhand-result/2", "objective": "moves", "status": "infeasible", "stopped": "finished",
 "value": null, "bound": null, "gap": null, "exact_value": null,
 "leximin_exact": false, "leximax_exact": false, "guaranteed_ratio": null,
 "allocation": null, "totals": null, "unallocated": null, "measures": null, "moves": null,
 "conflict": [
  {"rule": "max_per_player", "players": [], "items": ["x"], "enough": 3},
  {"rule": "limits", "measure": "km", "players": ["Ben", "Ana"], "items": []}],
 "certificate": {"bound": null, "steps": [
  {"rule": "prices", "budgets": [[1,-2]], "prices": [[0,-1]], "hints": [{"players": [0], "rows": [[1,1]]}]}
 ]},
 "input": {"file": "input"},
 "statistics": {"seconds": 0, "history": []}}
)";

std::string with_text(std::string text, const std::string& old, const std::string& replacement) {
  return text.replace(text.find(old), old.size(), replacement);
}

std::string verdict_on(const std::string& json) {
  const std::filesystem::path folder = ::testing::TempDir();
  const std::string stem = "evenhand-" + std::to_string(getpid());
  const auto instance = folder / (stem + ".json");
  const auto result = folder / (stem + ".result.json");
  std::ofstream(instance) << kDepot;
  std::ofstream(result) << json;
  const FileVerdict outcome = check_files(instance, result);
  std::filesystem::remove(instance);
  std::filesystem::remove(result);
  return outcome.verdict ? "accepted: " + outcome.confirmed : outcome.verdict.reason;
}

TEST(ResultV2, IsWrittenAsItIsRead) {
  const Instance instance = parse(kDepot);
  for (const char* json : {kDepotResult, kDepotInfeasible}) {
    EXPECT_EQ(to_json(instance, parse_result(instance, json)), json);
  }
  EXPECT_EQ(parse_result(instance, kDepotInfeasible).conflict[1].players, (std::vector{1, 0}));
}

TEST(ResultV2, CheckSaysWhatItConfirmed) {
  EXPECT_THAT(verdict_on(kDepotResult), HasSubstr("has the value 0. It is optimal"));
  EXPECT_EQ(verdict_on(kDepotInfeasible), "accepted: No allocation keeps all the rules.");
  std::string unknown = with_text(kDepotInfeasible, "infeasible", "unknown");
  unknown = with_text(with_text(unknown, R"("bound": null)", R"("bound": 3)"), R"("bound": null)",
                      R"("bound": "3")");
  EXPECT_EQ(verdict_on(unknown),
            "accepted: The result has no allocation, and there may be none. No allocation has "
            "fewer moves than 3.");
  const auto bound = [](const std::string& objective) {
    return verdict_on(R"({"bound": 0, "certificate": {"bound": "0", "steps": []}, "objective": ")" +
                      objective + "\"}");
  };
  EXPECT_EQ(bound("leximax"), "accepted: No allocation has a highest level below 0.");
  EXPECT_EQ(bound("spread"), "accepted: No allocation has a spread below 0.");
  EXPECT_THAT(bound("maximin"), HasSubstr("the steps end before"));
}

TEST(ResultV2, SavedResultsStillCheck) {
  int saved = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(EVENHAND_SOURCE_DIR "/tests/fixtures/result-2")) {
    const std::string result = file.path().string();
    if (!result.ends_with(".result-2.json")) continue;
    const Verdict verdict =
        check_files(result.substr(0, result.rfind(".result")) + ".json", result).verdict;
    EXPECT_TRUE(verdict) << result << ": " << verdict.reason;
    ++saved;
  }
  EXPECT_GE(saved, 12);
}

TEST(ResultV2, TheExampleOnItsPageHolds) {
  std::ifstream file(EVENHAND_SOURCE_DIR "/docs/certificate-2.md");
  std::vector<std::string> blocks;
  for (std::string line; std::getline(file, line);) {
    if (line == "```json") std::getline(file, blocks.emplace_back());
  }
  ASSERT_EQ(blocks.size(), 2);
  const SavedResult saved = read_saved_result(
      R"({"objective": "minimax", "bound": 8, "certificate": )" + blocks[1] + "}");
  EXPECT_TRUE(check(parse(blocks[0]), saved.result.certificate));
}

TEST(ResultV2, TheFormatMayComeLast) {
  const std::string format = R"("format": "evenhand-result/2")";
  const std::string moved =
      with_text(with_text(kDepotResult, format + ",", ""), "[]}}", "[]}, " + format + "}");
  EXPECT_THAT(verdict_on(moved), HasSubstr("accepted"));
}

TEST(ResultV2, AFaultInItsFormIsNamed) {
  const auto refused = [](const char* json, const char* old, const char* replacement,
                          const char* cause) {
    EXPECT_THAT(verdict_on(with_text(json, old, replacement)), HasSubstr(cause));
  };
  refused(kDepotResult, "result/2", "result/3", R"(format: "evenhand-result/3" is unknown)");
  refused(kDepotResult, "result/2", "result/1", R"(unallocated: "rules" is unknown)");
  refused(kDepotInfeasible, "result/2", "result/1", R"(status: "infeasible" is unknown)");
  refused(kDepotResult, R"("objective": "leximin",)", "", "objective");
  refused(kDepotResult, R"("leximin")", R"("fairest")", R"(objective: "fairest" is unknown)");
  refused(kDepotResult, R"("gap": 0)", R"("gap": null)",
          "gap must not be null, as the status is optimal");
  refused(kDepotResult, R"("optimal")", R"("unknown")",
          "value must be null, as the status is unknown");
  refused(kDepotResult, R"("bound": 0)", R"("bound": null)", "bound must be null exactly when");
  refused(kDepotInfeasible, R"("bound": null)", R"("bound": 0)", "bound must be null exactly when");
  refused(kDepotInfeasible, R"("moves": null)", R"("moves": [])", "moves must be null");
  refused(kDepotResult, R"({"km": 0})", "{}", "Ana: every player must have the same measures");
  refused(kDepotResult, R"({"km": 0})", R"({"kg": 0})", "every player must have the same measures");
  refused(kDepotResult, R"("Ana": {"km")", R"("Ben": {"km")",
          R"(measures: the player "Ana" is missing)");
  refused(kDepotResult, R"(, "to": null)", "", "to");
  refused(kDepotResult, R"("to": "Ben")", R"("to": "Bob")", R"(the instance has no player "Bob")");
  refused(kDepotInfeasible, R"(["x"])", R"(["w"])", R"(the instance has no item "w")");
  refused(kDepotResult, "linear", "group", R"(step 0: rule: "group" is unknown)");
  refused(kDepotResult, "groups", "hints", R"(unknown key "hints" for the rule linear)");
  refused(kDepotResult, R"("groups")", R"("moves": -1, "groups")", "moves: -1 is negative");
  refused(kDepotResult, "[0,-1]", "[0,-1.5]", "-1.5 is not an integer");
  refused(kDepotResult, "[0,-1]", "[0,-9007199254740993]", "is beyond 2^53");
  refused(kDepotResult, "[0,-1]", "[-1,1]", "-1 is negative");
}

}  // namespace
}  // namespace evenhand

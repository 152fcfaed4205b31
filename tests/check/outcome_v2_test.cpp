#include <gtest/gtest.h>

#include <functional>

#include "check/expect_verdict.hpp"
#include "support/judge.hpp"
#include "support/plain_rules.hpp"
#include "support/random_proof_v2.hpp"

namespace evenhand {
namespace {

// Beside a bound that is far off.
Result account_of(const Instance& instance, const test::Copies& copies,
                  Objective objective = Objective::kMaximin) {
  const Certificate weak =
      low_is_best(objective)
          ? test::claim_of(objective, 0)
          : test::claim_of(objective, 1'000'000, {v2::LinearStep{{{{0}, {{v2::kTotalRow, -1}}}}}});
  return test::result_of(instance.data(), copies, weak);
}

// Ana's rules and those of x vary. There are two copies of x and one of y.
void judge_copies(Player ana, Item x, const Rules& rules, const test::Copies& copies,
                  const std::string& reason, Objective objective = Objective::kMaximin) {
  ana.name = "Ana";
  x.name = "x";
  x.value = 3;
  x.quantity = 2;
  x.uses = {{"km", Number(5, 2)}};
  const Instance instance({ana, {"Ben"}}, {x, {"y", 1}}, rules);
  expect_verdict(check(instance, account_of(instance, copies, objective)), reason);
}

TEST(OutcomeV2, APlayersLimitHoldsUpToItsEdgeAndIsThenNamed) {
  const auto edge = [](const Player& met, const Player& broken, const std::string& reason) {
    judge_copies(met, {}, {}, {{2, 0}, {0, 1}}, "");
    judge_copies(broken, {}, {}, {{2, 0}, {0, 1}}, reason);
  };
  edge({.name = "", .max_items = 2}, {.name = "", .max_items = 1}, "their max_items, 1");
  edge({.name = "", .min_items = 2}, {.name = "", .min_items = 3},
       R"("Ana" gets fewer items than their min_items, 3)");
  edge({.name = "", .start = 1, .min_total = 7}, {.name = "", .min_total = Number(61, 10)},
       R"(the total of "Ana" is 6, which is below their min_total)");
  edge({.name = "", .max_total = 6}, {.name = "", .start = 1, .max_total = Number(69, 10)},
       "is 7, which is above their max_total");
  edge({.name = "", .limits = {{"km", {5, 5}}}}, {.name = "", .limits = {{"km", {6, {}}}}},
       R"("Ana" has 5 of "km", which is below their limits)");
  edge({.name = "", .limits = {{"km", {{}, 5}}}}, {.name = "", .limits = {{"km", {{}, 4}}}},
       "above their limits");
}

TEST(OutcomeV2, ARuleOfItemsIsNamed) {
  const test::Copies apiece = {{1, 0}, {1, 1}};
  const test::Copies sorted = {{2, 0}, {0, 1}};
  const Item distinct{.name = "", .max_per_player = 1};
  judge_copies({}, distinct, {}, apiece, "");
  judge_copies({}, distinct, {}, sorted,
               R"("Ana" gets 2 copies of "x", whose max_per_player is 1)");
  const Item fixed{.name = "", .fixed = {"Ana", "Ana"}};
  judge_copies({}, fixed, {}, sorted, "");
  judge_copies({}, fixed, {}, apiece, R"("Ana" gets 1 of "x", and not the 2 fixed to them)");
  judge_copies({}, {.name = "", .required = true}, {}, {{1, 0}, {0, 1}}, R"("x" is required, but)");
  judge_copies({}, {}, {}, {{2, 0}, {0, 0}}, R"("y" is required under this objective)",
               Objective::kSpread);
  const Rules together{.together = {{"x", "y"}}};
  judge_copies({}, {}, together, {{2, 1}, {0, 0}}, "");
  judge_copies({}, {}, together, sorted, R"("Ana" gets "x" but not all of "y", which must stay)");
  judge_copies({}, {}, together, {{1, 1}, {0, 0}}, R"(not all of "x")");
  const Rules apart{.apart = {{"x", "y"}}};
  judge_copies({}, {}, apart, {{1, 0}, {1, 0}}, "");
  judge_copies({}, {}, apart, apiece, R"("Ben" gets both "x" and "y", which must stay apart)");
  judge_copies({}, {}, apart, sorted, R"("Ana" gets 2 copies of "x", which must stay apart)");
  const Item held{.name = "", .current = {"Ben", "Ben"}};
  judge_copies({}, held, {.max_moves = 1}, apiece, "");
  judge_copies({}, held, {.max_moves = 1}, sorted, "makes 2 moves, and max_moves is 1");
}

TEST(OutcomeV2, ACopyIsLeftOverOnlyIfNobodyCouldTakeIt) {
  const Item for_ana{"", 0, std::vector<std::string>{"Ana"}};
  const test::Copies one = {{1, 0}, {0, 1}};
  const std::string could = R"("x" is left over, but "Ana" could take it)";
  judge_copies({.name = "", .max_total = 5}, for_ana, {}, one, "");
  judge_copies({.name = "", .max_total = 6}, for_ana, {}, one, could);
  judge_copies({.name = "", .limits = {{"km", {{}, 4}}}}, for_ana, {}, one, "");
  judge_copies({.name = "", .limits = {{"km", {{}, 5}}}}, for_ana, {}, one, could);
  const Rules together{.together = {{"x", "y"}}};
  judge_copies({.name = "", .max_items = 2}, for_ana, together, {{0, 0}, {0, 0}}, "");
  judge_copies({.name = "", .max_items = 3}, for_ana, together, {{0, 0}, {0, 0}},
               could + ", with all that must stay together");
}

TEST(OutcomeV2, LeftoversTakeWorkInProportionToTheInstance) {
  constexpr int kPlayers = 300;
  std::vector<Player> players(kPlayers);
  for (int at = 0; at < kPlayers; ++at) {
    players[at].name = std::to_string(at);
    players[at].limits = {{at % 2 == 0 ? "kg" : "km", {.max = at}}};
  }
  std::vector<Item> items(2000);
  for (int at = 0; at < std::ssize(items); ++at) {
    items[at] = {.name = std::to_string(at), .uses = {{"kg", kPlayers + at}, {"km", 9000 - at}}};
  }
  const Instance instance(players, items);
  const Result result = account_of(instance, test::copies_of(instance.data(), {}));
  expect_verdict(check(instance, result, {.work_limit = 20'000}), "");
}

// Of x, Ana loses two copies, and Ben gains one. The other is left over.
Instance handover() {
  return {{{.name = "Ana", .max_items = 1}, {"Ben"}, {.name = "Cleo", .share = 2, .max_items = 0}},
          {{.name = "x",
            .value = 2,
            .quantity = 3,
            .max_per_player = 1,
            .uses = {{"km", 4}},
            .current = {"Ana", "Ana", "Ana"}},
           {"y", 1, std::vector<std::string>{"Cleo"}},
           {"z", 1, std::vector<std::string>{}}}};
}

TEST(OutcomeV2, EachFigureIsVerified) {
  const Instance instance = handover();
  const auto forged = [&](const std::function<void(Result&)>& forge, const std::string& reason) {
    Result result = account_of(instance, {{1, 0, 0}, {1, 0, 0}, {0, 0, 0}});
    ASSERT_EQ(result.moves, (std::vector<Move>{{0, 0, {}, 1}, {0, 0, 1, 1}}));
    forge(result);
    expect_verdict(check(instance, result), reason);
  };
  forged([](Result& r) { r.objective = Objective::kLeximin; }, "");
  forged([](Result& r) { r.objective = Objective::kLeximax; }, "for another objective");
  forged([](Result& r) { r.allocation.push_back({1, 0, 1}); }, "whose max_per_player is 1");
  forged([](Result& r) { r.moves.pop_back(); }, R"("Ana" loses more of "x" than the moves say)");
  forged([](Result& r) { ++r.moves[0].copies; }, R"("Ana" loses fewer of "x")");
  forged([](Result& r) { r.moves[0].to = 1; }, R"("Ben" gains fewer of "x")");
  forged([](Result& r) { r.moves[0].to = 0; }, R"("Ana" gains fewer of "x")");
  forged([](Result& r) { r.moves[1].to.reset(); }, R"(goes to nobody, though "Ben" gains)");
  forged([](Result& r) { r.moves.push_back({1, 2, {}, 1}); }, R"("Cleo" loses fewer of "y")");
  forged([](Result& r) { r.moves[1].to = 3; }, "that the instance does not have");
  forged([](Result& r) { r.moves[1].copies = 0; }, "a move is for 0 copies");
  forged([](Result& r) { r.unallocated.pop_back(); }, "neither handed out in full nor listed");
  for (const int at : {0, 1, 2}) {
    forged([&](Result& r) { r.unallocated[at].reason = r.unallocated[(at + 1) % 3].reason; },
           "for another reason");
  }
  forged([](Result& r) { r.totals[1] = 3; }, R"(the total of "Ben" is 2, not 3)");
  forged([](Result& r) { r.measures[0].sums[2] = 1; }, R"("Cleo" has 0 of "km", not 1)");
  forged([](Result& r) { r.measures[0].name = "kg"; }, R"(sum of "km" must be given)");
  forged([](Result& r) { r.measures.clear(); }, "there are sums of 0 measures");
  forged([](Result& r) { r.value = 2; }, "the allocation's value is 0, not 2");
  forged([](Result& r) { r.bound = 7; }, "but the certificate is for");
  forged([](Result& r) { r.status = Status::kOptimal; }, "optimal exactly when");
  forged([](Result& r) { r.status = Status::kInfeasible; }, "infeasible exactly when");
  forged([](Result& r) { r.certificate.infeasible = true; }, "infeasible exactly when");
  forged([](Result& r) { r.status = Status::kUnknown; }, "but the result describes one");
  forged([](Result& r) { r.gap = 0.99; }, "the gap is 1");
  forged([](Result& r) { r.guaranteed_ratio = 2; }, "only for minimax and leximax");
}

TEST(OutcomeV2, WhereLowIsBestTheGapAndTheRatioTurnRound) {
  const auto stated = [](Player b, Number bound, double ratio, const std::string& reason) {
    b.name = "b";
    const Instance instance({{"a"}, b}, {{"x", 4, {}, 3}});
    Result result =
        test::result_of(instance.data(), {{3}, {0}},
                        test::claim_of(Objective::kMinimax, bound,
                                       {v2::LinearStep{{{{0, 1}, {{v2::kTotalRow, 1}}}}}}));
    result.guaranteed_ratio = ratio;
    expect_verdict(check(instance, result), reason);
  };
  stated({}, 8, 1.5, "");
  stated({}, 8, 1.499, "the value is more than the guaranteed");
  stated({}, 13, 2, "the bound is above the allocation's own value");
  stated({}, 12, 2, "step 0 (linear)");
  stated({.name = "", .max_items = 9}, 8, 2, "without rules or max_items");
  stated({.name = "", .max_total = 99}, 8, 2, "without rules or max_items");
}

TEST(Judge, SeesWhatTheCheckerDoesNotVerify) {
  const Instance instance({{"a"}, {"b"}, {"c"}},
                          {{.name = "x", .value = 9, .current = {"a"}},
                           {.name = "y", .value = 2, .quantity = 2, .current = {"b", "b"}}});
  const auto fault = [&](Objective objective, const test::Copies& copies, bool exact) {
    Result result =
        test::result_of(instance.data(), copies, test::claim_of(objective, 9, {v2::LinearStep{}}));
    result.leximax_exact = exact;
    return test::fault_in(instance, {.objective = objective}, result);
  };
  const test::Copies today = {{1, 0}, {0, 2}, {0, 0}};
  const test::Copies even = {{1, 0}, {0, 1}, {0, 1}};
  EXPECT_EQ(fault(Objective::kMinimax, today, false), "");
  EXPECT_EQ(fault(Objective::kLeximax, even, true), "");
  EXPECT_EQ(fault(Objective::kMinimax, even, false), "fewer moves would have done as well");
  EXPECT_EQ(fault(Objective::kLeximax, today, true), "the levels are wrongly called exact");
  EXPECT_EQ(fault(Objective::kLeximax, even, false), "the levels are not called exact");
  EXPECT_EQ(fault(Objective::kMinimax, {{1, 2}, {0, 0}, {0, 0}}, false),
            "it ended with the gap open");
}

TEST(OutcomeV2, WithoutAnAllocationTheClaimMustStillBeProved) {
  const auto stated = [](std::int64_t copies, std::optional<Number> bound,
                         const std::string& reason) {
    const Instance instance({{.name = "a", .max_items = 2}}, {{"x", 4, {}, copies}});
    Result result;
    result.objective = Objective::kLeximax;
    result.status = bound ? Status::kUnknown : Status::kInfeasible;
    result.bound = bound.value_or(0);
    result.certificate =
        test::claim_of(Objective::kMinimax, bound,
                       {v2::LinearStep{{{{0}, {{bound ? v2::kTotalRow : v2::kCountRow, 1}}}}}});
    expect_verdict(check(instance, result), reason);
  };
  stated(3, std::nullopt, "");
  stated(2, std::nullopt, "step 0 (linear)");
  stated(2, 8, "");
  stated(2, 9, "step 0 (linear)");
}

}  // namespace
}  // namespace evenhand

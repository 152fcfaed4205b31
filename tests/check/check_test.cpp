#include "evenhand/check.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <limits>

#include "check/expect_verdict.hpp"
#include "support/random_proof.hpp"

namespace evenhand {
namespace {

using test::certificate_of;

constexpr std::int64_t kLargest = std::numeric_limits<std::int64_t>::max();

void accepts(const Instance& instance, const Number& bound, std::vector<Step> steps) {
  expect_verdict(check(instance, certificate_of(bound, std::move(steps))), "");
}

void rejects(const Instance& instance, const Number& bound, std::vector<Step> steps,
             const std::string& reason) {
  expect_verdict(check(instance, certificate_of(bound, std::move(steps))), reason);
}

// The optimum is 4, although the items are worth 6 a head.
Instance three_fours() { return {{{"a"}, {"b"}}, {{"x", 4}, {"y", 4}, {"z", 4}, {"~", 1, {}, 0}}}; }
Step both() { return GroupStep{{0, 1}}; }
Step only(PlayerId player) { return GroupStep{{player}}; }

TEST(Group, HoldsOnlyWhenTheGroupIsStrictlyShort) {
  accepts(three_fours(), 6, {both()});
  rejects(three_fours(), 5, {both()}, "step 0 (group): the items open to the group");
  rejects(three_fours(), 6, {GroupStep{}}, "not worth less");
  rejects(three_fours(), 6, {GroupStep{{0, 1}, {0, 0}}}, "not worth less");
}

TEST(Group, CapsValuesAtTheNeedAndWeighsThem) {
  accepts({{{"a"}, {"b"}}, {{"x", 100}, {"y", 1}}}, 1, {both()});
  const Instance personal({{"a"}, {"b"}}, {{"x", 0, {}, 2, {{"a", 2}, {"b", 1}}}});
  rejects(personal, 1, {both()}, "not worth less");
  accepts(personal, 1, {GroupStep{{0, 1}, {1, 2}}});
}

TEST(Needs, FollowSharesStartsAndTheUnit) {
  const Instance instance({{"a", Number(1, 3), Number(1, 2)}}, {{"x", Number(3, 2)}});
  accepts(instance, 6, {only(0)});
  rejects(instance, Number::parse("5.999999999999999999999999999999"), {only(0)}, "not worth less");
  accepts(instance, Number::parse("1e36"), {only(0)});
  const Instance lopsided({{"a", 999'999'999'999'999'999}, {"b"}}, {{"x", 1, {}, 1'000'000'000}});
  const Number level(1'000'000'000, 999'999'999'999'999'999);
  accepts(lopsided, level, {only(0)});
  rejects(lopsided, level * Number::parse("0.999999999999999999"), {only(0)}, "not worth less");
  rejects({{{"a"}}, {{"x", Number(1, 1000)}}}, Number::parse("1e36"), {only(0)}, "too many digits");
}

TEST(Group, TheLargestNumbersDoNotOverflow) {
  std::vector<Player> players(40);
  GroupStep all;
  for (PlayerId player = 0; player < 40; ++player) {
    players[player].name = std::to_string(player);
    all.players.push_back(player);
    all.weights.push_back(kLargest);
  }
  const Instance instance(players, {{"x", 24'999'999'999'999'999, {}, 40}, {"y", 1}});
  accepts(instance, Number::parse("1e30"), {all});
  accepts(instance, 24'999'999'999'999'999, {all});
  rejects(instance, 24'999'999'999'999'998, {all}, "not worth less");
}

TEST(Capacity, ChargesForPlaces) {
  const Instance instance({{"a", 1, 0, 2}, {"b"}}, {{"x", 5}, {"y", 3, {}, 9}});
  rejects(instance, 8, {only(0)}, "not worth less");
  accepts(instance, 8, {CapacityStep{{0}, {1}, {3}}});
  rejects(instance, 7, {CapacityStep{{0}, {1}, {3}}}, "not worth less");
  rejects(instance, 8, {CapacityStep{{0}, {1}, {kLargest}}}, "not worth less");
  rejects(instance, 8, {CapacityStep{{1}, {1}, {3}}}, "player 1 has a toll but no max_items");
}

TEST(Prices, NeedASurplusAndNoCheapBundle) {
  const auto budgets = [](std::int64_t first, std::int64_t second) {
    return PricesStep{{{0, first}, {1, second}}, {{0, 1}, {1, 1}, {2, 1}}};
  };
  accepts(three_fours(), 4, {budgets(2, 2)});
  rejects(three_fours(), 4, {budgets(2, 1)}, "do not add up to more");
  rejects(three_fours(), 4, {budgets(3, 2)}, "player 0 can meet their need for less");
  rejects(three_fours(), 4, {budgets(2, kLargest)}, "player 1 can meet their need for less");
  rejects(three_fours(), 3, {budgets(2, 2)}, "can meet their need for less");
  rejects(three_fours(), 4, {PricesStep{{{0, 2}}, {{0, 1}}}}, "can meet their need for less");
  rejects(three_fours(), 4, {PricesStep{{{0, 2}}, {{0, kLargest}, {1, kLargest}, {2, 2}}}},
          "do not add up to more");
}

TEST(Prices, KnowNoBundleFromTheEmptyBundle) {
  const Instance instance({{"a", 1, 0, 1}, {"b", 1, 9}}, {{"x", 3, {}, 5}});
  accepts(instance, 3, {PricesStep{{{0, kLargest}}, {}}});
  rejects(instance, 3, {PricesStep{{{1, 1}}, {}}}, "player 1 can meet");
}

TEST(Split, CoversBothSides) {
  const Instance instance({{"a"}, {"b"}, {"c", 1, 9}}, {{"x", 4, {{"a", "b"}}}});
  accepts(instance, 0, {SplitStep{0, {0, 2}}, only(1), only(0)});
  rejects(instance, 0, {SplitStep{0, {0}}, only(0), only(1)}, "step 1 (group)");
  rejects(instance, 0, {SplitStep{0, {0}}, only(1), only(1)}, "step 2 (group)");
  rejects({{{"a"}, {"b"}}, {{"x", 4, {}, 2}}}, 0, {SplitStep{0, {0}}, only(1), only(0)},
          "more than one copy");
}

TEST(Merge, JoinsOnlyEqualUnrestrictedItems) {
  accepts(three_fours(), 4, {MergeStep{{1, 0, 2}}, PricesStep{{{0, 2}, {1, 2}}, {{1, 1}}}});
  rejects(three_fours(), 3, {MergeStep{{1, 0, 2}}, PricesStep{{{0, 2}}, {{0, 1}}}}, "can meet");
  rejects(three_fours(), 3, {MergeStep{{3, 0, 1, 2}}, both()}, "items 3 and 0 are not equal");
  rejects(three_fours(), 3, {SplitStep{0, {0}}, MergeStep{{0, 1, 2}}, only(1), both()},
          "item 0 is restricted");
  const Instance instance({{"a"}, {"b"}},
                          {{"x", 4, {{"a"}}}, {"y", 0, {}, 1, {{"a", 4}, {"b", 0}}}, {"z", 4}});
  accepts(instance, 4, {MergeStep{{0, 1}}, only(1)});
  rejects(instance, 0, {MergeStep{{0, 2}}, only(1)}, "items 0 and 2 are not equal");
}

TEST(Merge, MayRefillAnItemThatAnEarlierOneEmptied) {
  rejects(three_fours(), 3,
          {MergeStep{{0, 1, 2}}, SplitStep{3, {}}, MergeStep{{1, 0}}, both(), both()},
          "step 3 (group)");
}

TEST(Take, BranchesOnCopiesForInterchangeablePlayers) {
  const Instance copies({{"a"}, {"b"}}, {{"x", 4, {}, 3}});
  accepts(copies, 4, {TakeStep{0, {0, 1}, 2}, only(1), PricesStep{{{1, 1}}, {}}});
  rejects(copies, 4, {TakeStep{0, {0}, 2}, only(1), PricesStep{{{1, 1}}, {}}}, "step 2 (prices)");
  rejects(copies, 4, {TakeStep{0, {0}, 4}, both(), both()}, "player 0 cannot have 4 of item 0");
  rejects(copies, 4, {TakeStep{0, {0}, kLargest}, both(), both()}, "cannot have");
  rejects(copies, 4, {TakeStep{0, {0}, 2}, only(1), TakeStep{0, {0}, 2}, only(1), both()},
          "step 2 (take): player 0 cannot have");
  rejects(copies, 4, {TakeStep{0, {0}, 2}, only(1), TakeStep{0, {0, 1}, 1}, both(), both()},
          "step 2 (take): players 0 and 1 are not interchangeable");
}

TEST(Take, TellsPlayersApartByAllThatMatters) {
  const std::vector<Step> steps = {TakeStep{0, {0, 1}, 1}, only(1), both()};
  const std::vector<Item> items = {{"x", 4}};
  accepts({{{"a"}, {"b"}}, {{"x", 0, {}, 1, {{"a", 4}, {"b", 9}}}}}, 0, steps);
  for (const Instance& instance :
       {Instance({{"a"}, {"b", 1, 1}}, items), Instance({{"a"}, {"b", 1, 0, 1}}, items),
        Instance({{"a"}, {"b"}}, {{"x", 4}, {"y", 1, {{"a"}}}}),
        Instance({{"a"}, {"b"}}, {{"x", 0, {}, 1, {{"a", 4}, {"b", 1}}}})}) {
    rejects(instance, 1, steps, "not interchangeable");
  }
  rejects({{{"a", 1, 0, 0}}, items}, 0, {TakeStep{0, {0}, 1}, only(0), only(0)}, "cannot have");
  rejects({{{"a"}, {"b"}}, {{"x", 4, {{"b"}}}}}, 0, {TakeStep{0, {0}, 1}, only(1), only(0)},
          "cannot have");
}

TEST(Fat, BranchesOnWhetherOneItemIsEnough) {
  // Half of the large item and half of the small ones would give each player 6.
  const Instance instance({{"a"}, {"b"}}, {{"large", 9}, {"x", 3, {{"a"}}}, {"y", 3, {{"b"}}}});
  rejects(instance, 3, {both()}, "not worth less");
  accepts(instance, 3, {FatStep{0}, both(), only(0)});
  rejects(instance, 3, {FatStep{0}, only(0), both()}, "step 1 (group)");
  rejects(instance, 3, {FatStep{0}, both(), only(1)}, "step 2 (group)");
  rejects(instance, 2, {FatStep{0}, both(), only(0)}, "step 1 (group)");
  rejects(instance, 3, {FatStep{0}, both()}, "end before the proof is complete");
  rejects(instance, 3, {FatStep{2}, both(), both()}, "there is no player 2");
}

TEST(Form, MalformedStepsAreRejected) {
  const std::vector<std::pair<Step, std::string>> cases = {
      {GroupStep{{0, 2}}, "there is no player 2"},
      {GroupStep{{-1}}, "there is no player -1"},
      {GroupStep{{0, 0, 1}}, "player 0 is listed twice"},
      {GroupStep{{0, 1}, {1}}, "1 weights for 2 players"},
      {GroupStep{{0, 1}, {1, -1}}, "a weight is negative"},
      {CapacityStep{{0}, {}, {0}}, "0 weights for 1 players"},
      {CapacityStep{{0}, {1}, {}}, "0 tolls for 1 players"},
      {CapacityStep{{0}, {1}, {-1}}, "a toll is negative"},
      {PricesStep{{{0, 1}, {0, 1}}, {}}, "player 0 is listed twice"},
      {PricesStep{{{0, -1}}, {}}, "a budget is negative"},
      {PricesStep{{}, {{0, -1}}}, "a price is negative"},
      {PricesStep{{}, {{1, 1}, {1, 0}}}, "item 1 is listed twice"},
      {PricesStep{{}, {{4, 1}}}, "there is no item 4"},
      {SplitStep{4, {0}}, "there is no item 4"},
      {SplitStep{0, {1, 1}}, "player 1 is listed twice"},
      {MergeStep{}, "no item is listed"},
      {MergeStep{{0, 0}}, "item 0 is listed twice"},
      {TakeStep{-1, {0}, 1}, "there is no item -1"},
      {TakeStep{0, {}, 1}, "no player is listed"},
      {TakeStep{0, {0}, 0}, "copies must be at least 1"}};
  for (const auto& [step, reason] : cases) rejects(three_fours(), 99, {step}, reason);
}

TEST(Form, TheStepsAreExactlyOneTree) {
  expect_verdict(check(three_fours(), Certificate{99, nullptr}), "no steps");
  rejects(three_fours(), 99, {}, "end before the proof is complete");
  rejects(three_fours(), 99, {MergeStep{{0}}}, "end before the proof is complete");
  rejects(three_fours(), 99, {SplitStep{0, {0}}, both()}, "end before the proof is complete");
  rejects(three_fours(), 99, {both(), both()}, "step 1 (group): the proof is already complete");
}

TEST(Work, ADeepTreeNeedsNoStackButMeetsTheLimit) {
  std::vector<Step> steps(100'000, SplitStep{0, {0}});
  steps.resize(200'001, both());
  const Certificate deep = certificate_of(6, std::move(steps));
  expect_verdict(check(three_fours(), deep), "");
  EXPECT_EQ(check(three_fours(), deep, {.work_limit = 100'000}).outcome,
            Verdict::Outcome::kOutOfWork);
}

TEST(Outcome, EveryStatementOfAResultIsChecked) {
  const Instance instance({{"a", 2, 1, 2}, {"b"}},
                          {{"x", 3, {{"a"}}, 3}, {"y", 5}, {"z", 1, std::vector<std::string>()}});
  Result honest;
  honest.value = Number(7, 2);
  honest.bound = 5;
  honest.gap = 0.3;
  honest.allocation = {{0, 0, 2}, {1, 1, 1}};
  honest.totals = {7, 5};
  honest.unallocated = {{0, 1, LeftoverReason::kMaxItems}, {2, 1, LeftoverReason::kNobodyEligible}};
  honest.certificate = certificate_of(5, {only(1)});
  const auto forged = [&](const std::string& reason, const std::function<void(Result&)>& forge) {
    Result result = honest;
    forge(result);
    expect_verdict(check(instance, result), reason);
  };
  forged("", [](Result&) {});
  forged("does not have", [](Result& r) { r.allocation[0].player = 2; });
  forged("does not have", [](Result& r) { r.allocation[0].item = -1; });
  forged(R"("b" is not eligible for "x")", [](Result& r) { r.allocation[0].player = 1; });
  forged("handed out -1 times", [](Result& r) { r.allocation[0].copies = -1; });
  forged("more often than", [](Result& r) { r.allocation[0].copies = kLargest; });
  forged("more often than", [](Result& r) { r.allocation.push_back(r.allocation[1]); });
  forged("than their max_items", [](Result& r) { r.allocation[0].copies = 3; });
  forged(R"("y" is neither)", [](Result& r) { r.allocation.pop_back(); });
  forged(R"("z" is neither)", [](Result& r) { r.unallocated.pop_back(); });
  forged("not in the instance", [](Result& r) { r.unallocated[0].item = 3; });
  forged("but 1 are left", [](Result& r) { r.unallocated[0].quantity = 2; });
  forged("but 0 are left", [](Result& r) { r.unallocated.push_back(r.unallocated[0]); });
  forged("another reason", [](Result& r) { r.unallocated[1].reason = LeftoverReason::kMaxItems; });
  forged(R"("a" could take it)", [](Result& r) {
    r.allocation[0].copies = 1;
    r.unallocated[0].quantity = 2;
  });
  forged("1 totals for 2", [](Result& r) { r.totals.pop_back(); });
  forged(R"(total of "a" is 7, not 6)", [](Result& r) { r.totals[0] = 6; });
  forged("value is 3.5, not 5", [](Result& r) { r.value = 5; });
  forged("certificate is for 5", [](Result& r) { r.bound = 4; });
  forged("below the allocation", [](Result& r) { r.bound = r.certificate.bound = 3; });
  forged("status", [](Result& r) { r.status = Status::kOptimal; });
  forged("the gap is", [](Result& r) { r.gap = 0.2999; });
  forged("the gap is", [](Result& r) { r.gap = std::nan(""); });
  forged("only for a restricted", [](Result& r) { r.guaranteed_ratio = 4.1; });
  forged("step 0 (group)", [](Result& r) { r.certificate = certificate_of(5, {only(0)}); });
}

TEST(Outcome, TheClaimedRatioMustHold) {
  const Instance instance({{"a"}}, {{"x", 10}});
  Result result;
  result.value = 10;
  result.allocation = {{0, 0, 1}};
  result.totals = {10};
  result.guaranteed_ratio = 4.1;
  for (const int bound : {41, 42}) {
    result.bound = bound;
    result.gap = 1 - 10.0 / bound;
    result.certificate = certificate_of(bound, {only(0)});
    expect_verdict(check(instance, result), bound == 41 ? "" : "more than the guaranteed 4.1");
  }
}

}  // namespace
}  // namespace evenhand

#include <gtest/gtest.h>

#include <numeric>

#include "check/expect_verdict.hpp"
#include "support/random_proof.hpp"
#include "support/random_proof_v2.hpp"

namespace evenhand {
namespace {

using enum Objective;
using v2::kCountRow;
using v2::kLargestNumber;
using v2::kTotalRow;

constexpr std::nullopt_t kNoAllocation = std::nullopt;
constexpr const char* kPlaceable = "can be placed within the weighted limits";

// An empty `reason` stands for acceptance.
void judge(const Instance& instance, Objective objective, const std::optional<Number>& bound,
           std::vector<v2::Step> steps, const std::string& reason = "") {
  expect_verdict(check(instance, test::claim_of(objective, bound, std::move(steps))), reason);
}

v2::Step weigh(std::vector<PlayerId> players, v2::RowId row, std::int64_t multiplier,
               std::int64_t moves = 0) {
  return v2::LinearStep{{{std::move(players), {{row, multiplier}}}}, moves};
}
v2::Step at_once() { return v2::LinearStep{}; }

Instance pair_with(const std::vector<Item>& items, const Rules& rules = {}) {
  return {{{"a"}, {"b"}}, items, rules};
}
Instance three_jobs() { return pair_with({{"x", 4, {}, 3}}); }

TEST(Formats, TheInstanceAndTheObjectiveDecideWhichRulesApply) {
  const Instance ruled = pair_with({{.name = "x", .value = 4, .required = true}});
  const Certificate first = test::certificate_of(4, {GroupStep{{0, 1}}});
  expect_verdict(check(pair_with({{"x", 4}}), first), "");
  expect_verdict(check(ruled, first), "evenhand-result/1 cannot speak of this instance's rules");
  Certificate turned = first;
  turned.objective = kMinimax;
  expect_verdict(check(three_jobs(), turned), "cannot speak of this objective");
  judge(ruled, kMaximin, 4, {weigh({0, 1}, kTotalRow, -1)});
  judge(three_jobs(), kMaximin, 6, {weigh({0, 1}, kTotalRow, -1)}, "needs a proof of");
  judge(three_jobs(), kMaximin, kNoAllocation, {}, "needs a proof of");
}

TEST(Claims, OnlyALowerBoundOfZeroNeedsNoSteps) {
  for (const Objective objective : {kLeximax, kMinimax, kSpread, kMoves}) {
    judge(three_jobs(), objective, 0, {});
    judge(three_jobs(), objective, Number(1, 1000), {}, "the steps end before");
    judge(three_jobs(), objective, kNoAllocation, {}, "the steps end before");
  }
  judge(pair_with({{.name = "x", .required = true}}), kMaximin, 0, {}, "the steps end before");
}

TEST(Claims, ACeilingFollowsSharesStartsAndTheUnit) {
  const Instance instance({{"a", Number(1, 3), Number(1, 2)}}, {{"x", Number(3, 2)}});
  judge(instance, kMinimax, 6, {at_once()});
  judge(instance, kMinimax, Number::parse("6.000000000000000000000000001"), {at_once()},
        kPlaceable);
  judge(instance, kMinimax, Number::parse("1e36"), {weigh({0}, kTotalRow, 1)}, kPlaceable);
  judge({{{"a"}}, {{"x", Number(1, 1000)}}}, kMinimax, Number::parse("1e36"), {at_once()},
        "too many digits");
}

TEST(Linear, HoldsOnlyWhenTheLimitsAreStrictlyTooLow) {
  const Instance instance = pair_with({{"x", 3, {}, 3}, {"y", 1}});
  judge(instance, kMinimax, 5, {weigh({0, 1}, kTotalRow, 1)});
  judge(instance, kMinimax, 6, {weigh({0, 1}, kTotalRow, 1)}, kPlaceable);
  judge(instance, kMinimax, 5, {weigh({0}, kTotalRow, 1)}, "step 0 (linear): the items can be");
}

TEST(Linear, NeedsAMaximumForAPositiveMultiplierAndALimitForMoves) {
  judge(three_jobs(), kMinimax, 8, {weigh({0, 1}, kCountRow, 1)},
        "row 1 of player 0 has no maximum");
  judge(three_jobs(), kSpread, 4, {weigh({1}, kTotalRow, 1)}, "row 0 of player 1 has no maximum");
  judge(three_jobs(), kMinimax, 4, {v2::LinearStep{{}, 1}}, "there is no limit on them");
}

TEST(Linear, CapsValuesAtTheFloorButNotUnderTheCeiling) {
  const Instance instance = pair_with({{.name = "x", .value = 100, .required = true}, {"y", 1}});
  judge(instance, kMaximin, 1, {weigh({0, 1}, kTotalRow, -1)});
  judge(instance, kMaximin, 0, {weigh({0, 1}, kTotalRow, -1)}, kPlaceable);
  const Instance narrow({{.name = "a", .min_total = 1, .max_total = 3}},
                        {{"x", 2, {}, 2}, {"y", 1}});
  judge(narrow, kMinimax, kNoAllocation, {v2::LinearStep{{{{0}, {{0, 9}, {0, -1}}}}}});
}

TEST(Linear, CountsAnApartListAndAMeasure) {
  const auto trips = [](std::int64_t copies) {
    return pair_with({{"x", 1, {}, copies}, {"y", 1}}, {.apart = {{"x", "y"}}});
  };
  judge(trips(2), kMinimax, kNoAllocation, {weigh({0, 1}, 2, 1)});
  judge(trips(1), kMinimax, kNoAllocation, {weigh({0, 1}, 2, 1)}, kPlaceable);
  const auto driver = [](Number least) {
    return Instance({{.name = "a", .limits = {{"km", {.min = least}}}}},
                    {{.name = "x", .quantity = 2, .uses = {{"km", Number(3, 2)}}}});
  };
  judge(driver(Number(31, 10)), kMaximin, kNoAllocation, {weigh({0}, 2, -1)});
  judge(driver(3), kMaximin, kNoAllocation, {weigh({0}, 2, -1)}, kPlaceable);
}

TEST(Blocks, HaveTheRulesOfAllTheirMembers) {
  const auto without_way = [](Item x, Item y, bool holds, Rules rules = {}) {
    x.name = "x";
    y.name = "y";
    rules.together = {{"x", "y"}};
    judge(pair_with({x, y}, rules), kMinimax, kNoAllocation, {at_once()}, holds ? "" : kPlaceable);
  };
  using Names = std::vector<std::string>;
  without_way({"", 1, Names{"a"}}, {"", 1, Names{"b"}}, true);
  without_way({"", 1, Names{"a"}}, {"", 1, Names{"b"}, 0}, false);
  without_way({.name = "", .fixed = {"a"}}, {.name = "", .fixed = {"b"}}, true);
  without_way({.name = "", .fixed = {"a"}}, {.name = "", .fixed = {"a"}}, false);
  without_way({.name = "", .fixed = {"a", "a"}}, {}, true);
  without_way({.name = "", .quantity = 2, .max_per_player = 1}, {}, true);
  without_way({.name = "", .quantity = 2, .max_per_player = 2}, {}, false);
  without_way({}, {}, true, {.apart = {{"x", "y"}}});
  without_way({}, {}, false, {.apart = {{"x"}, {"y"}}});
}

TEST(Blocks, CostAMoveForEachCopyThatIsLost) {
  const Instance instance = pair_with({{.name = "x", .quantity = 3, .current = {"a", "a", "b"}},
                                       {.name = "y", .quantity = 2, .current = {"a", "b"}}},
                                      {.together = {{"x", "y"}}});
  judge(instance, kMoves, 2, {v2::LinearStep{{}, 1}});
  judge(instance, kMoves, Number(5, 2), {v2::LinearStep{{}, 1}}, kPlaceable);
}

TEST(PricesV2, ChecksTheSumTheSignsAndEveryPlayer) {
  const v2::PricesStep one_each{{{0, -1}, {1, -1}}, {{0, -1}}};
  judge(three_jobs(), kMinimax, 8, {one_each});
  judge(three_jobs(), kMinimax, 9, {one_each}, "player 0 has a bundle that costs less");
  judge(three_jobs(), kMinimax, 8, {v2::PricesStep{{{0, -2}, {1, -1}}, {{0, -1}}}},
        "do not add up");
  judge(three_jobs(), kMinimax, 8, {v2::PricesStep{{{0, -1}}, {{0, -1}}}}, "player 1 has a bundle");
  judge(pair_with({{"x", 4, {}, 3}}, {.max_moves = 0}), kMaximin, 9, {one_each},
        "item 0 has a negative price, but is not required");
  judge(three_jobs(), kMinimax, 8, {v2::PricesStep{one_each.budgets, one_each.prices, 1}},
        "there is no limit on them");
}

TEST(PricesV2, ChargesForMoves) {
  const Instance instance({{.name = "a", .max_total = 7}, {"b"}},
                          {{.name = "x", .value = 4, .quantity = 3, .current = {"a", "a", "a"}}});
  judge(instance, kMoves, 2, {v2::PricesStep{{{0, 2}}, {}, 1}});
  judge(instance, kMoves, 3, {v2::PricesStep{{{0, 2}}, {}, 1}}, "do not add up");
  judge(instance, kMoves, 3, {v2::PricesStep{{{0, 3}}, {}, 1}}, "player 0 has a bundle");
}

TEST(PricesV2, HintsShortenTheSearchAndDecideNothing) {
  std::vector<Item> items;
  v2::PricesStep step{{{0, -20'000}}, {}};
  for (ItemId item = 0; item < 60; ++item) {
    items.push_back({std::to_string(100 + item), 1 + item});
    step.prices.emplace_back(item, -1000);
  }
  const Instance instance({{.name = "a", .max_items = 20}}, items);
  const auto outcome = [&] {
    const Certificate claim = test::claim_of(kMinimax, kNoAllocation, {step});
    return check(instance, claim, {.work_limit = 100'000}).outcome;
  };
  EXPECT_EQ(outcome(), Verdict::Outcome::kOutOfWork);
  step.hints = {{{0}, {{kCountRow, 1000}, {kTotalRow, 5}}}};
  EXPECT_EQ(outcome(), Verdict::Outcome::kAccepted);
  ++step.budgets[0].second;
  EXPECT_EQ(outcome(), Verdict::Outcome::kRejected);
}

TEST(MergeV2, TakesOnlyEqualItemsWithoutRulesOfTheirOwn) {
  const auto merges = [](Item y, const std::string& reason, const Rules& rules = {}) {
    y.name = "y";
    const Instance instance({{"a"}, {"b"}, {.name = "c", .max_items = 0, .min_items = 1}},
                            {{.name = "x", .uses = {{"km", 0}}}, y}, rules);
    const std::vector<v2::Step> steps = {v2::MergeStep{{0, 1}}, at_once()};
    judge(instance, kMaximin, kNoAllocation, steps, reason);
  };
  merges({.name = "", .quantity = 5}, "");
  merges({.name = "", .current = {"a"}}, "");
  for (const Item& other :
       {Item{"", 1}, Item{"", 0, std::vector<std::string>{"a"}},
        Item{"", 0, {}, 1, {{"a", 0}, {"b", 1}, {"c", 0}}}, Item{.name = "", .required = true},
        Item{.name = "", .uses = {{"km", 1}}}}) {
    merges(other, "items 0 and 1 are not equal");
  }
  const std::string own = "item 1 has a rule of its own";
  merges({.name = "", .max_per_player = 1}, own);
  merges({.name = "", .fixed = {"a"}}, own);
  merges({.name = "", .current = {"a"}}, own, {.max_moves = 1});
  merges({}, own, {.together = {{"y"}}});
  merges({}, own, {.apart = {{"y"}}});
}

TEST(SplitV2, NeedsAtMostOneFreeCopy) {
  const auto with_fixed = [](std::vector<std::string> fixed) {
    return pair_with({{.name = "x", .value = 4, .quantity = 3, .fixed = std::move(fixed)}});
  };
  const std::vector steps = {v2::Step(v2::SplitStep{0, {0}}), weigh({0}, kTotalRow, 1),
                             weigh({1}, kTotalRow, 1)};
  judge(with_fixed({"a", "b"}), kMinimax, 8, steps);
  judge(with_fixed({"a"}), kMinimax, 8, steps,
        "step 0 (split): item 0 has more than one free copy");
}

TEST(TakeV2, NeedsInterchangeablePlayers) {
  const auto takes = [](Player b, Item x, const std::string& reason) {
    b.name = "b";
    x.name = "x";
    x.quantity = 3;
    x.value = x.values.empty() ? 4 : 0;
    x.uses = {{"km", 1}};
    judge({{{"a"}, b}, {x}, {.max_moves = 9}}, kMinimax, 8,
          {v2::TakeStep{0, {0, 1}, 2}, weigh({0}, kTotalRow, 1), at_once()}, reason);
  };
  takes({}, {}, "");
  takes({}, {.name = "", .values = {{"a", 4}, {"b", 4}}, .current = {"a", "b"}}, "");
  const std::string differ = "players 0 and 1 are not interchangeable";
  for (const Player& other :
       {Player{"", 2}, Player{"", 1, 1}, Player{"", 1, 0, 2}, Player{.name = "", .min_items = 1},
        Player{.name = "", .min_total = 1}, Player{.name = "", .limits = {{"km", {.max = 2}}}}}) {
    takes(other, {}, differ);
  }
  for (const Item& other : {Item{.name = "", .values = {{"a", 4}, {"b", 5}}},
                            Item{"", 0, std::vector<std::string>{"a"}},
                            Item{.name = "", .fixed = {"b"}}, Item{.name = "", .current = {"b"}}}) {
    takes({}, other, differ);
  }
}

TEST(LevelV2, BoundsEveryLevelFromTheLowest) {
  const auto steps = [](Number level) {
    return std::vector{v2::Step(v2::LevelStep{level}), weigh({0, 1}, kTotalRow, 1),
                       weigh({0, 1}, kTotalRow, -1)};
  };
  judge(three_jobs(), kSpread, 4, steps(4));
  judge(three_jobs(), kSpread, Number(401, 100), steps(4), "step 1 (linear)");
  judge(three_jobs(), kSpread, 4, steps(Number(399, 100)), "step 2 (linear)");
  judge(three_jobs(), kSpread, Number(10, 3), steps(Number(14, 3)));
  judge(three_jobs(), kSpread, Number(10, 3), steps(Number(47, 10)), "step 1 (linear)");
  judge(three_jobs(), kMinimax, 4, steps(4), "only for a bound on the spread");
  judge(three_jobs(), kSpread, kNoAllocation, steps(4), "only for a bound on the spread");
}

TEST(FormV2, EachFaultIsNamed) {
  const auto malformed = [](std::vector<v2::Step> steps, const std::string& reason) {
    judge(three_jobs(), kMinimax, 4, std::move(steps), reason);
  };
  malformed({at_once(), at_once()}, "step 1 (linear): the proof is already complete");
  malformed({v2::TakeStep{0, {0}, 1}, at_once()}, "the steps end before");
  malformed({v2::TakeStep{0, {0}, 1}, v2::MergeStep{{0}}}, "after a step of another kind");
  malformed({weigh({2}, 0, 1)}, "there is no player 2");
  malformed({weigh({0}, 2, 1)}, "there is no row 2");
  malformed({v2::LinearStep{{{{0}, {}}, {{0}, {}}}}}, "player 0 is listed twice");
  malformed({v2::LinearStep{{{{0}, {{0, 1}, {0, 2}}}}}}, "row 0 is listed twice");
  malformed({v2::LinearStep{{}, -1}}, "moves is negative");
  malformed({v2::PricesStep{{{0, 1}, {0, 1}}, {}}}, "player 0 is listed twice");
  malformed({v2::PricesStep{{}, {{1, 1}}}}, "there is no item 1");
  malformed({v2::PricesStep{{}, {}, 0, {{{0}, {{-1, 1}}}}}}, "there is no row -1");
  malformed({v2::MergeStep{}}, "no item is listed");
  malformed({v2::SplitStep{1, {}}}, "there is no item 1");
  malformed({v2::TakeStep{0, {}, 1}}, "no player is listed");
  malformed({v2::TakeStep{0, {0}, 0}}, "copies must be at least 1");
  for (const std::int64_t sign : {1, -1}) {
    malformed({weigh({0}, 0, sign * kLargestNumber)}, "");
    malformed({weigh({0}, 0, sign * (kLargestNumber + 1))}, "is beyond 2^53");
    malformed({v2::PricesStep{{{0, sign * (kLargestNumber + 1)}}, {}}}, "is beyond 2^53");
    malformed({v2::PricesStep{{}, {{0, sign * (kLargestNumber + 1)}}}}, "is beyond 2^53");
  }
  malformed({v2::TakeStep{0, {0}, kLargestNumber}, at_once(), at_once()}, "");
  malformed({v2::TakeStep{0, {0}, kLargestNumber + 1}}, "is beyond 2^53");
}

std::vector<Player> numbered_players(PlayerId count) {
  std::vector<Player> players(count);
  for (PlayerId at = 0; at < count; ++at) players[at].name = std::to_string(100'000 + at);
  return players;
}

std::vector<PlayerId> first_players(PlayerId count) {
  std::vector<PlayerId> players(count);
  std::iota(players.begin(), players.end(), 0);
  return players;
}

TEST(Linear, ASumBeyond128BitsIsRejectedAndNotWrapped) {
  const Instance instance(numbered_players(19'000), {{"x", 999'999'999'999'999'999}, {"y", 1}});
  const Number top = Number::parse("1e18");
  judge(instance, kMinimax, top, {weigh(first_players(18'000), 0, kLargestNumber)}, kPlaceable);
  judge(instance, kMinimax, top, {weigh(first_players(19'000), 0, kLargestNumber)}, "128 bits");
}

// Unequal shares, a holder for each copy, and different owners: the work must not be the product.
TEST(Scale, ALeafTakesWorkInProportionToTheInstance) {
  constexpr PlayerId kPlayers = 500;
  constexpr ItemId kItems = 10'000;
  std::vector<Player> players = numbered_players(kPlayers);
  v2::LinearStep own_weights{{}, 1};
  for (PlayerId at = 0; at < kPlayers; ++at) {
    players[at].share = 1000 + at;
    players[at].min_items = 1;
    own_weights.groups.push_back({{at}, {{kTotalRow, 1000 + at % 97}, {kCountRow, -1}}});
  }
  std::vector<Item> items;
  for (ItemId at = 0; at < kItems; ++at) {
    items.push_back({.name = std::to_string(at),
                     .value = 100 + at % 1000,
                     .quantity = 2,
                     .max_per_player = 1,
                     .current = {players[at % 100].name, players[100 + at % 400].name}});
  }
  const Instance instance(players, items, {.max_moves = 1000});
  const auto holds_briefly = [&](Objective objective, Number bound, const v2::Step& step) {
    const Certificate claim = test::claim_of(objective, bound, {step});
    expect_verdict(check(instance, claim, {.work_limit = 30 * kItems}), "");
  };
  holds_briefly(kMinimax, 15, own_weights);
  holds_briefly(kMinimax, 1, own_weights);
  holds_briefly(kMaximin, 20, weigh(first_players(kPlayers), kTotalRow, -1));
  v2::PricesStep losses{{}, {}, 1};
  for (PlayerId at = 0; at < 100; ++at) losses.budgets.emplace_back(at, 20);
  holds_briefly(kMinimax, 25, losses);
}

TEST(Scale, InterchangeablePlayersAreCheckedOnce) {
  constexpr PlayerId kPlayers = 300;
  std::vector<Item> items;
  v2::PricesStep step;
  for (ItemId at = 0; at <= 2 * kPlayers; ++at) {
    items.push_back({std::to_string(at), 1000 + at % 7});
    step.prices.emplace_back(at, -1);
  }
  for (PlayerId at = 0; at < kPlayers; ++at) step.budgets.emplace_back(at, -2);
  const Certificate claim = test::claim_of(
      kMinimax, 3000, {v2::TakeStep{0, first_players(kPlayers), 1}, step, at_once()});
  expect_verdict(check({numbered_players(kPlayers), items}, claim, {.work_limit = 20'000}), "");
}

}  // namespace
}  // namespace evenhand

#include "evenhand/solve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <map>

#include "evenhand/check.hpp"
#include "evenhand/error.hpp"
#include "evenhand/generate.hpp"
#include "evenhand/io.hpp"
#include "instance/instance_data.hpp"
#include "proof/proof.hpp"
#include "solver/run.hpp"
#include "support/brute_force.hpp"
#include "support/judge.hpp"
#include "support/printers.hpp"
#include "support/random_instance.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

constexpr double kNoHurry = 600;
constexpr double kEndless = std::numeric_limits<double>::infinity();

Result checked_solve(const Instance& instance, Options options = {.time_limit = kNoHurry}) {
  Result result = solve(instance, options);
  EXPECT_EQ(check(instance, result).reason, "");
  return result;
}

std::vector<Player> named_players(int count) {
  std::vector<Player> players;
  for (int at = 0; at < count; ++at) players.push_back({std::to_string(at)});
  return players;
}

std::vector<Item> items_worth(const std::vector<std::int64_t>& values) {
  std::vector<Item> items;
  for (const auto value : values) items.push_back({std::to_string(items.size()), value});
  return items;
}

template <class Rule>
bool uses(const Result& result) {
  return std::ranges::any_of(result.certificate.proof->steps,
                             [](const Step& step) { return std::holds_alternative<Rule>(step); });
}

TEST(Solve, FindsKnownLeximinLevels) {
  struct Case {
    const char* lesson;
    Instance instance;
    std::vector<Number> levels;
  };
  const auto open = [](int players, const std::vector<std::int64_t>& values) {
    return Instance(named_players(players), items_worth(values));
  };
  const std::int64_t huge = std::int64_t{1} << 53;
  const std::vector<Case> cases = {
      {"greedy gives 15", open(3, {10, 9, 8, 7, 7, 5, 5}), {17, 17, 17}},
      {"equal values are separate items", open(2, {18, 12, 22, 22}), {34, 40}},
      {"max-min is not min-max", open(3, {46, 39, 27, 26, 16, 13, 10}), {56, 56, 65}},
      {"more players than items", open(5, {10, 20, 40, 1}), {0, 1, 10, 20, 40}},
      {"doubles would round", open(2, {huge + 1, huge, 2, 1}), {huge + 2, huge + 2}},
      {"shares and copies", {{{"a", 2}, {"b"}, {"c"}}, {{"x", 1, {}, 100}}}, {25, 25, 25}},
      {"starts", {{{"a", 1, 14}, {"b", 1, 3}, {"c"}}, items_worth({8, 7, 6, 5, 4})}, {14, 16, 17}},
      {"limits", {{{"a", 1, 0, 2}, {"b", 1, 0, 2}}, items_worth({9, 1, 1, 1, 1, 1})}, {2, 10}},
      {"either of a tie may be the one to rise",
       {{{"a", 1, 1}, {"b", 1, 1}}, {{"x", 0, {}, 1, {{"a", 2}, {"b", 5}}}}},
       {1, 6}}};
  for (const auto& [lesson, instance, levels] : cases) {
    const Result result = checked_solve(instance);
    EXPECT_EQ(test::sorted_levels(instance, result.totals), levels) << lesson;
    EXPECT_EQ(result.status, Status::kOptimal) << lesson;
    EXPECT_TRUE(result.leximin_exact) << lesson;
  }
}

TEST(Solve, FindsPlantedOptima) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const Result result = checked_solve(generate("planted", 60, 180, seed));
    EXPECT_EQ(result.value, 10000);
    EXPECT_EQ(result.status, Status::kOptimal);
  }
}

TEST(Solve, ProvesEveryFamily) {
  for (const char* family :
       {"sparse", "territory", "skills", "fatthin", "open", "personal", "mixed"}) {
    const Result result = checked_solve(generate(family, 8, 26, 1),
                                        {.time_limit = kNoHurry, .objective = Objective::kMaximin});
    EXPECT_EQ(result.status, Status::kOptimal) << family;
    EXPECT_EQ(result.stopped, StopReason::kFinished) << family;
  }
}

TEST(Solve, ProvesAnEstateInCents) {
  Random random(5);
  std::vector<std::int64_t> cents(17);
  for (auto& value : cents) value = random.between(1'000'000, 90'000'000'000);
  for (int heirs = 2; heirs <= 6; ++heirs) {
    const Result result = checked_solve({named_players(heirs), items_worth(cents)});
    EXPECT_EQ(result.status, Status::kOptimal);
    EXPECT_TRUE(result.leximin_exact);
  }
}

TEST(Solve, CountsCopies) {
  const Result equal = checked_solve({named_players(12), {{"x", 3, {}, 900'000'001}}});
  EXPECT_EQ(equal.value, 225'000'000);
  EXPECT_EQ(equal.allocation.size(), 12);
  EXPECT_TRUE(equal.leximin_exact);

  const Result shifts = checked_solve(
      {named_players(7), {{"a", 6, {}, 100'000}, {"b", 10, {}, 100'001}, {"c", 15, {}, 5}}});
  EXPECT_EQ(shifts.status, Status::kOptimal);
  EXPECT_EQ(shifts.value, 228'583);  // the mean is 228,583.57, and only 5 totals can be odd
  EXPECT_LE(shifts.allocation.size(), 21);
}

// Past these sizes the root phase deals without a flow, puts the flow off, or reorders the lists.
TEST(Solve, OpensLargeProblemsOfEachShape) {
  const Options options{.time_limit = kNoHurry, .gap = 0.02, .objective = Objective::kMaximin};
  const Result planted = checked_solve(generate("planted", 2000, 70'000, 1), options);
  EXPECT_EQ(planted.bound, 10000);
  EXPECT_GE(planted.value, 9800);
  EXPECT_EQ(checked_solve(generate("territory", 2500, 60'000, 1), options).stopped,
            StopReason::kGap);
}

// Dealing comes within 5% of the mean, so only the flow that was put off can find the bottleneck.
TEST(Solve, CatchesUpWithTheFlow) {
  constexpr int kPlayers = 1000;
  constexpr int kPoor = 300;
  const auto players = named_players(kPlayers);
  std::vector<Item> items;
  Random random(1);
  for (int owner = 0; owner < kPlayers; ++owner) {
    const auto neighbour = [&] {
      return players[owner < kPoor ? random.below(kPoor) : random.between(kPoor, kPlayers - 1)]
          .name;
    };
    for (int item = 0; item < (owner < kPoor ? 68 : 70); ++item) {
      items.push_back({std::to_string(items.size()), 10 + item % 2,
                       std::vector{players[owner].name, neighbour(), neighbour()}});
    }
  }
  const Result result = checked_solve(
      {players, items}, {.time_limit = kNoHurry, .gap = 0.01, .objective = Objective::kMaximin});
  EXPECT_EQ(result.bound, 714);
}

TEST(Solve, SpreadsWorthlessItemsAndExplainsLeftovers) {
  const Instance instance({{"a"}, {"b"}, {"c", 1, 0, 1}},
                          {{"gold", 5, {}, 3},
                           {"nobody's", 9, std::vector<std::string>{}},
                           {"only c's", 0, {{"c"}}, 2},
                           {"stone", 0, {}, 6}});
  const Result result = checked_solve(instance);
  EXPECT_EQ(result.allocation,
            (std::vector<Grant>{{0, 0, 1}, {1, 0, 1}, {2, 0, 1}, {0, 3, 3}, {1, 3, 3}}));
  ASSERT_EQ(result.unallocated.size(), 2);
  EXPECT_EQ(result.unallocated[0].reason, LeftoverReason::kNobodyEligible);
  EXPECT_EQ(result.unallocated[1].reason, LeftoverReason::kMaxItems);
  EXPECT_EQ(result.unallocated[1].quantity, 2);
}

TEST(Solve, ClaimsTheRatioOnlyWhereItHolds) {
  const Instance zeros({{"a"}, {"b"}}, {{"x", 0, {}, 1, {{"a", 4}, {"b", 0}}}, {"y", 3}});
  EXPECT_EQ(checked_solve(zeros).guaranteed_ratio, 4.1);
  const Instance shares({{"a", 2}, {"b"}}, items_worth({1, 2}));
  EXPECT_EQ(checked_solve(shares).guaranteed_ratio, std::nullopt);
  EXPECT_THROW(solve(shares, {.algorithm = Algorithm::kLayered}), InputError);
  EXPECT_THROW(solve(shares, {.algorithm = Algorithm::kAfs}), InputError);
}

TEST(Solve, RefusesOptionsOutOfRange) {
  const Instance instance(named_players(2), items_worth({1, 2}));
  for (const Options& options :
       {Options{.time_limit = -1}, Options{.time_limit = std::nan("")}, Options{.gap = 2},
        Options{.threads = -1}, Options{.delta = 0}, Options{.framework = Framework{}}}) {
    EXPECT_THROW(solve(instance, options), InputError);
  }
}

TEST(Stopping, EachReasonIsReported) {
  const Instance hard = generate("sparse", 100, 1000, 1);
  EXPECT_EQ(checked_solve(hard, {.time_limit = 0}).stopped, StopReason::kTimeLimit);
  const Result near =
      checked_solve(hard, {.time_limit = kNoHurry, .gap = 0.05, .objective = Objective::kMaximin});
  EXPECT_EQ(near.stopped, StopReason::kGap);
  EXPECT_LE(near.gap, 0.05);

  std::vector<Progress> seen;
  const Result cut =
      checked_solve(hard, {.time_limit = kEndless,
                           .on_progress = [&](const Progress& now) { seen.push_back(now); },
                           .should_stop = [&] { return seen.size() > 3; }});
  EXPECT_EQ(cut.stopped, StopReason::kInterrupted);
  EXPECT_TRUE(std::ranges::is_sorted(seen, {}, &Progress::value));
  EXPECT_TRUE(std::ranges::is_sorted(seen, std::greater(), &Progress::bound));
  EXPECT_EQ(seen.back().value, cut.value);
}

TEST(Stopping, NoTimeAtAllStillAssignmentsLargeItemsFirst) {
  const Result result = checked_solve(generate("skills", 20, 400, 1), {.time_limit = 0});
  EXPECT_LT(result.gap, 0.1);  // one list after another leaves far more
}

TEST(Stopping, AProofThatIsTooLargeLeavesTheBestAllocationAndAProvedBound) {
  const Options options{.time_limit = kNoHurry, .threads = 1, .objective = Objective::kMaximin};
  int limited = 0;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const Instance instance = generate("sparse", 10, 30, seed);
    const Result whole = checked_solve(instance, options);
    evenhand::Run run(instance.data(), options, 1);
    run.open();
    run.improve();
    const Result result = run.result();
    EXPECT_EQ(check(instance, result).reason, "");
    EXPECT_EQ(result.value, whole.value);
    EXPECT_EQ(result.stopped == StopReason::kProofLimit, result.status == Status::kFeasible);
    limited += result.stopped == StopReason::kProofLimit ? 1 : 0;
  }
  EXPECT_GT(limited, 0);
}

TEST(Proofs, SplitFatFromThinWhereThatPays) {
  const Options options{.time_limit = kNoHurry, .threads = 1, .objective = Objective::kMaximin};
  EXPECT_TRUE(uses<FatStep>(checked_solve(generate("fatthin", 10, 100, 3), options)));
}

// The same players and items, listed in another order.
Instance shuffled(const Instance& instance, Random& random) {
  const InstanceData& data = instance.data();
  std::vector<Player> players;
  std::vector<Item> items;
  for (PlayerId id = 0; id < data.player_count(); ++id)
    players.push_back({std::string(data.player_names[id])});
  for (ItemId id = 0; id < data.item_count(); ++id) {
    std::vector<std::string> eligible;
    for (const PlayerId player : data.eligible(id)) eligible.push_back(players[player].name);
    random.shuffle(eligible);
    items.push_back({std::string(data.item_names[id]), data.amount(data.value[id]), eligible});
  }
  random.shuffle(players);
  random.shuffle(items);
  return {players, items};
}

TEST(Threads, RepeatWhateverTheOrderOfRows) {
  Random random(1);
  for (const char* family : {"sparse", "skills", "fatthin"}) {
    const Instance instance = generate(family, 7, 22, 2);
    for (const int threads : {2, 5}) {
      const Options options{.time_limit = kNoHurry, .threads = threads, .seed = 7};
      const Result first = checked_solve(instance, options);
      ASSERT_EQ(first.stopped, StopReason::kFinished);
      EXPECT_EQ(solve(shuffled(instance, random), options).allocation, first.allocation) << family;
    }
  }
}

TEST(Threads, OpenALargeProblemTogether) {
  const Instance instance = generate("territory", 500, 25'000, 1);
  const Options options{
      .time_limit = kNoHurry, .gap = 0.005, .threads = 2, .objective = Objective::kMaximin};
  const Result result = checked_solve(instance, options);
  EXPECT_LE(result.gap, 0.005);
  EXPECT_EQ(solve(instance, options).allocation, result.allocation);
}

TEST(Threads, PassOnWhatACallbackThrows) {
  int calls = 0;
  const auto fail_late = [&] {
    return ++calls < 3 ? false : throw std::runtime_error("from the caller");
  };
  EXPECT_THROW(solve(generate("sparse", 100, 1000, 1),
                     {.time_limit = kEndless, .threads = 2, .should_stop = fail_late}),
               std::runtime_error);
}

}  // namespace
}  // namespace evenhand

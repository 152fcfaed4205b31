#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <fstream>
#include <iterator>
#include <set>
#include <string>
#include <vector>

#include "approx/searched.hpp"
#include "evenhand/generate.hpp"
#include "instance/limits.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"
#include "util/random.hpp"

namespace evenhand::test {
namespace {

using Names = std::vector<std::string>;

std::vector<Options> every_search() {
  return {layered(0.1),   layered(1),     layered(20),       afs(),
          tuned(0, 0, 0), tuned(1, 1, 0), tuned(2, 0.5, 0.3)};
}

std::vector<Player> numbered_players(std::int64_t count) {
  std::vector<Player> players(count);
  for (std::int64_t at = 0; at < count; ++at) players[at].name = std::to_string(1'000'000 + at);
  return players;
}

// The target at which an edge is worth this part of the average player's value.
Units target_at(const Instance& instance, const Options& options, double load) {
  const InstanceData& data = instance.data();
  Units total = 0;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    total += data.value[item] * data.quantity[item];
  }
  const Units average = total / data.player_count();
  const double target = static_cast<double>(average) * load * approx::guaranteed_ratio(options);
  return static_cast<Units>(std::min<double>(target, limits::kTotal));
}

TEST(Search, BracketsTheOptimumOfSmallInstances) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    const Instance instance = random_instance(seed, restricted_shape(seed));
    SCOPED_TRACE(describe(instance));
    const Number best = optimum(instance);
    for (const Options& options : every_search()) {
      const Searched run(instance, options);
      ASSERT_LE(instance.data().amount(run.value), best);
      ASSERT_GE(instance.data().amount(run.bound), best);
    }
  }
}

// Fat and thin items, starts, and lists short and long, with values and copies of any size.
Instance mixed_instance(Random& random) {
  auto players = numbered_players(random.between(2, 60));
  const Count most_copies = random.pick(std::vector<Count>{1, 1, 4, 100, 3'000'000});
  const Units top = random.pick(std::vector<Units>{4, 100, 10'000'000'000'000 / most_copies});
  for (Player& player : players) player.start = random.chance(0.2) ? random.below(top) : 0;
  std::vector<Item> items(players.size() * random.between(1, 8));
  for (std::size_t at = 0; at < items.size(); ++at) {
    const bool is_large = random.chance(0.1);
    items[at] = {.name = std::to_string(at),
                 .value = random.between(0, top) * (is_large ? 3 * most_copies : 1),
                 .eligible = Names(),
                 .quantity = is_large ? random.between(0, 2) : random.between(1, most_copies)};
    for (auto left = random.chance(0.1) ? 15 : random.between(2, 4); left > 0; --left) {
      items[at].eligible->push_back(random.pick(players).name);
    }
  }
  return {players, items};
}

TEST(Search, ProvesItsRatioOnCrowdedInstances) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = mixed_instance(random);
    const double beta = 0.01 + random.fraction();
    const double gamma = 0.01 + random.fraction() / 2;
    auto searches = every_search();
    searches.push_back(tuned(beta, gamma, random.fraction() / 4));
    for (const Options& options : searches) {
      const Searched run(instance, options,
                         target_at(instance, options, 0.3 + 0.6 * random.fraction()));
    }
  }
}

// Sums of the counters, and the deepest stack, over instances that leave the search little room.
std::map<std::string, double> counted_when_crowded(const Options& options, double load) {
  std::map<std::string, double> counted;
  for (const char* family : {"sparse", "fatthin", "skills", "planted"}) {
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
      const Instance instance = generate(family, 200, 1600, seed);
      const double part = std::string_view(family) == "fatthin" ? load / 4 : load;
      const Searched run(instance, options, target_at(instance, options, part));
      for (const auto& [name, count] : run.counters) {
        double& sum = counted[name];
        sum = name == "deepest_stack" ? std::max(sum, count.to_double()) : sum + count.to_double();
      }
    }
  }
  return counted;
}

TEST(Layered, BuildsDeepStacksAndCollapsesInnerLayers) {
  const auto counted = counted_when_crowded(layered(0.1), 0.85);
  EXPECT_GE(counted.at("deepest_stack"), 7);
  EXPECT_GE(counted.at("inner_collapses"), 100);
  EXPECT_GE(counted.at("targets_refuted"), 5);
}

TEST(Layered, WaitsForEnoughUnblockedEdgesWhenLazy) {
  EXPECT_GE(counted_when_crowded(tuned(1, 0.1, 0.1), 0.85).at("lazy_waits"), 10);
  EXPECT_EQ(counted_when_crowded(tuned(1, 0.1, 0), 0.85).at("lazy_waits"), 0);
}

TEST(Layered, LimitsBlockingByBeta) {
  const auto none = counted_when_crowded(tuned(0, 0, 0), 0.85);
  EXPECT_EQ(none.at("shared_blockers"), 0);
  EXPECT_GE(none.at("limited_blockers"), 100);

  const auto some = counted_when_crowded(tuned(0.4, 0.1, 0), 0.85);
  EXPECT_GE(some.at("shared_blockers"), 100);
  EXPECT_GE(some.at("limited_blockers"), 100);

  // No edge of E is worth 2 lambda.
  const auto all = counted_when_crowded(tuned(2, 0.1, 0), 0.85);
  EXPECT_GE(all.at("shared_blockers"), 100);
  EXPECT_EQ(all.at("limited_blockers"), 0);
}

TEST(Afs, BuildsDeepStacksAndContractsInnerTuples) {
  const auto counted = counted_when_crowded(afs(), 0.85);
  EXPECT_GE(counted.at("deepest_stack"), 20);
  EXPECT_GE(counted.at("inner_collapses"), 100);
  EXPECT_GE(counted.at("targets_refuted"), 5);
}

TEST(Afs, PricesItemsByThePapersCurve) {
  const Instance instance = generate("open", 20, 60, 1);
  const Searched run(instance, afs());
  const double lambda = static_cast<double>(run.bound + 1) * 26 / 99;
  const auto budget = static_cast<double>(run.refutation.budgets.front().second);
  std::set<int> parts;
  for (const auto& [item, price] : run.refutation.prices) {
    const double v = static_cast<double>(instance.data().value[item]) / lambda;
    const int part = v < 0.5 ? 0 : v < 0.75 ? 1 : v < 1 ? 2 : 3;
    const std::array curve = {3 * v / (2 + v), 3 * v / (3 - v), 1.0, 3.0};
    EXPECT_EQ(price, std::ceil(budget * curve.at(part) / 3)) << v;
    parts.insert(part);
  }
  EXPECT_GE(parts.size(), 3);
}

// Neighbours in a row share two items, and each takes the two on the left. The last player wants
// the leftmost two, or two that a loner cannot spare. So the whole row must move to the right.
TEST(Search, FollowsAChainOfBlockersToItsEnd) {
  constexpr int kLength = 300;
  const auto players = numbered_players(kLength + 3);
  const auto name = [&](int player) { return players[player].name; };
  const std::string loner = name(kLength + 1);
  const std::string last = name(kLength + 2);
  std::vector<Item> items = {{"0", 1, Names{last, name(0)}, 2},
                             {"kept", 1, Names{last, loner}, 2},
                             {"fat", 100, Names{name(kLength)}}};
  for (int at = 0; at < kLength; ++at) {
    items.push_back({name(at), 1, Names{name(at), name(at + 1)}, 2});
  }
  for (const Options& options : {tuned(0, 0, 0), afs()}) {
    const Searched run(Instance(players, items), options, 7);
    EXPECT_EQ(run.value, 2);
    EXPECT_GE(run.counters.at("deepest_stack"), kLength);
  }
}

TEST(Search, TakesABillionCopiesAndTheGreatestTotal) {
  const std::vector<Item> crumbs = {{"crumb", 1, {}, limits::kCopies}};
  const std::vector<Item> halves = {{"a", limits::kTotal / 2 + 1}, {"b", limits::kTotal / 2 - 1}};
  const std::vector<Item> both = {{"a", 999'999'999, {}, limits::kCopies - 1}, {"b", 1}};
  for (const Options& options : every_search()) {
    EXPECT_GE(Searched(Instance(numbered_players(12), crumbs), options).bound, 83'333'333);
    EXPECT_GE(Searched(Instance(numbered_players(12), crumbs), options, 50).grants.size(), 12);
    EXPECT_GE(Searched(Instance(numbered_players(2), halves), options).value,
              limits::kTotal / 2 - 1);
    EXPECT_EQ(Searched(Instance(numbered_players(3), halves), options).bound, 0);
    EXPECT_GE(Searched(Instance(numbered_players(9), both), options).bound,
              Units{111'111'111} * 999'999'999);
  }
}

TEST(Search, GivesNobodyWhatIsWorthNothingToThem) {
  const Instance instance({{"Ana"}, {"Ben"}}, {{.name = "a", .values = {{"Ana", 0}, {"Ben", 90}}},
                                               {.name = "b", .values = {{"Ana", 1}, {"Ben", 1}}},
                                               {.name = "c", .value = 50, .quantity = 0}});
  for (const Options& options : every_search()) {
    const Searched run(instance, options);
    EXPECT_EQ(run.grants, (std::vector<Grant>{{1, 0}, {0, 1}}));
  }
}

TEST(Search, IsRepeatable) {
  const Instance instance = generate("sparse", 50, 400, 1);
  for (const Options& options : {layered(0.1), afs()}) {
    const Searched first(instance, options);
    const Searched second(instance, options);
    EXPECT_EQ(first.grants, second.grants);
    EXPECT_EQ(first.counters, second.counters);
  }
}

TEST(Search, StopsInTheMiddleOfATarget) {
  const Instance instance = generate("sparse", 2000, 20'000, 1);
  for (Options options : {layered(0.1), afs()}) {
    Deadline deadline;
    options.on_trace = [&](std::string_view) { deadline.move_to(0); };
    const Searched run(instance, options, 4000, std::move(deadline));
    EXPECT_GT(run.counters.at("builds"), 0);
    EXPECT_LT(run.counters.at("builds"), 2000);
    EXPECT_TRUE(run.grants.empty());
  }
}

// The worked example of docs/paper.md.
TEST(Layered, RunsTheWorkedExample) {
  const Instance instance({{"Ana"}, {"Ben"}, {"Cy"}, {"Dee"}}, {{"piano", 12, Names{"Ana", "Ben"}},
                                                                {"clock", 6, Names{"Ana", "Cy"}},
                                                                {"lamp", 5, Names{"Ana", "Cy"}},
                                                                {"rug", 7, Names{"Ana", "Dee"}},
                                                                {"vase", 4, Names{"Ana", "Dee"}},
                                                                {"bond", 42, Names{"Dee"}, 4}});
  std::string trace;
  Options options = layered(1);
  options.on_trace = [&](std::string_view line) { trace.append(line).append("\n"); };
  const Searched run(instance, options, 50);
  EXPECT_EQ(run.value, 11);
  EXPECT_EQ(run.bound, 50);
  std::ifstream file(EVENHAND_SOURCE_DIR "/docs/paper.md");
  const std::string page(std::istreambuf_iterator<char>(file), {});
  EXPECT_NE(page.find("```json\n" + trace + "```"), std::string::npos) << trace;

  const Searched higher(instance, options, 60);
  EXPECT_EQ(higher.bound, 11);
  EXPECT_EQ(optimum(instance), 11);
}

}  // namespace
}  // namespace evenhand::test

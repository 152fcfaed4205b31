#include <gtest/gtest.h>

#include <ClpSimplex.hpp>
#include <array>
#include <numeric>
#include <stdexcept>
#include <thread>

#include "bounds/cover/configuration_lp.hpp"
#include "bounds/cover/counting_bound.hpp"
#include "bounds/cover/pooled_relaxation.hpp"
#include "evenhand/check.hpp"
#include "evenhand/generate.hpp"
#include "evenhand/solve.hpp"
#include "instance/instance_data.hpp"
#include "solver/context.hpp"
#include "solver/cover/whole_question.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_instance.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

Number level_of(const InstanceData& data, PlayerId player, Units received) {
  return data.level(data.start[player] + received, data.share[player]);
}

// The configuration LP with every bundle written out.
class ExplicitLp {
 public:
  ExplicitLp(const InstanceData& data, const Number& level, bool beat)
      : data_(data), level_(level), beat_(beat) {
    model_.setLogLevel(0);
    model_.resize(data.item_count() + data.player_count(), 0);
    for (ItemId item = 0; item < data.item_count(); ++item) {
      model_.setRowBounds(item, 0, static_cast<double>(data.quantity[item]));
    }
    for (PlayerId player = 0; player < data.player_count(); ++player) {
      model_.setRowBounds(data.item_count() + player, 0, 1);
      rows_ = {data.item_count() + player};
      copies_ = {1};
      add_bundles(player, 0, 0, data.max_items[player]);
    }
  }

  bool feasible() {
    if (model_.numberColumns() == 0) return false;
    model_.primal();
    return -model_.objectiveValue() > data_.player_count() - 1e-7;
  }

 private:
  void add_bundles(PlayerId player, ItemId item, Units received, Count room) {
    const Number level = level_of(data_, player, received);
    if (beat_ ? level > level_ : level >= level_) {
      model_.addColumn(static_cast<int>(rows_.size()), rows_.data(), copies_.data(), 0, 1, -1);
      return;
    }
    if (item == data_.item_count()) return;
    add_bundles(player, item + 1, received, room);
    const Units value = data_.value_to(player, item);
    rows_.push_back(item);
    copies_.push_back(0);
    for (Count copies = 1; value > 0 && copies <= std::min(room, data_.quantity[item]); ++copies) {
      copies_.back() = static_cast<double>(copies);
      add_bundles(player, item + 1, received + copies * value, room - copies);
    }
    rows_.pop_back();
    copies_.pop_back();
  }

  const InstanceData& data_;
  Number level_;
  bool beat_;
  ClpSimplex model_;
  std::vector<int> rows_;
  std::vector<double> copies_;
};

void expect_solution_at_bound(const InstanceData& data, const BoundResult& result) {
  std::vector<double> served(data.player_count());
  std::vector<double> used(data.item_count());
  for (const auto& [player, weight, items] : result.fractional) {
    Units received = 0;
    for (const auto& [item, copies] : items) {
      ASSERT_GE(data.value_to(player, item), 0);
      ASSERT_LE(copies, data.quantity[item]);
      received += copies * data.value_to(player, item);
      used[item] += weight * static_cast<double>(copies);
    }
    EXPECT_GE(level_of(data, player, received), result.certificate.bound);
    served[player] += weight;
  }
  for (const double weight : served) EXPECT_NEAR(weight, 1, 1e-6);
  for (ItemId item = 0; item < data.item_count(); ++item) {
    EXPECT_LE(used[item], static_cast<double>(data.quantity[item]) + 1e-6);
  }
}

Number proved_bound(const Instance& instance, BoundMethod method) {
  const BoundResult result = bound(instance, {method, 600});
  EXPECT_EQ(check(instance, result.certificate).reason, "");
  EXPECT_TRUE(result.is_final);
  if (method == BoundMethod::kLp) expect_solution_at_bound(instance.data(), result);
  return result.certificate.bound;
}

TEST(ConfigurationLp, EqualsTheExplicitLp) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    test::Shape shape = test::any_shape(seed);
    shape.max_value = std::min<std::int64_t>(shape.max_value, 1000);
    const Instance instance = test::random_instance(seed, shape);
    SCOPED_TRACE(test::describe(instance));
    const Number lp = proved_bound(instance, BoundMethod::kLp);
    EXPECT_TRUE(ExplicitLp(instance.data(), lp, false).feasible());
    EXPECT_FALSE(ExplicitLp(instance.data(), lp, true).feasible());
    EXPECT_GE(proved_bound(instance, BoundMethod::kFlow), lp);
    if (instance.restricted()) {
      EXPECT_LE(lp, test::optimum(instance) * Number(99, 26));
    }
  }
}

TEST(ConfigurationLp, SharesEqualItemsAndEqualPlayersFractionally) {
  int fractional = 0;
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    const Instance instance = generate(seed % 2 == 0 ? "sparse" : "skills", 12, 36, seed);
    const Number lp = proved_bound(instance, BoundMethod::kLp);
    fractional +=
        lp > solve(instance, {.time_limit = 600, .objective = Objective::kMaximin}).value ? 1 : 0;
  }
  EXPECT_GT(fractional, 0);
}

// Two items of one type once made a bundle for each of their copies.
TEST(ConfigurationLp, CountsCopiesInItsSolution) {
  using Names = std::vector<std::string>;
  const Instance instance({{"a"}, {"b"}, {"c"}, {"d"}, {"e"}}, {{"ab", 2, Names{"a", "b"}},
                                                                {"cd", 2, Names{"c", "d"}},
                                                                {"ac", 1, Names{"a", "c"}},
                                                                {"ad", 1, Names{"a", "d"}},
                                                                {"bc", 1, Names{"b", "c"}},
                                                                {"bd", 1, Names{"b", "d"}},
                                                                {"e1", 1, Names{"e"}, 5'000'000},
                                                                {"e2", 1, Names{"e"}, 3'000'000}});
  const BoundResult result = bound(instance, {BoundMethod::kLp, 600});
  expect_solution_at_bound(instance.data(), result);
  EXPECT_LT(result.fractional.size(), 20);
}

// Two pairs each share an item worth 2. Whoever goes without needs both of their small items, and
// any two such players have one in common.
TEST(ConfigurationLp, CanBeTwiceTheOptimum) {
  using Names = std::vector<std::string>;
  const Instance instance({{"a"}, {"b"}, {"c"}, {"d"}}, {{"ab", 2, Names{"a", "b"}},
                                                         {"cd", 2, Names{"c", "d"}},
                                                         {"ac", 1, Names{"a", "c"}},
                                                         {"ad", 1, Names{"a", "d"}},
                                                         {"bc", 1, Names{"b", "c"}},
                                                         {"bd", 1, Names{"b", "d"}}});
  EXPECT_EQ(proved_bound(instance, BoundMethod::kLp), 2);
  const Result result = solve(instance);
  EXPECT_EQ(result.bound, 1);
  EXPECT_EQ(check(instance, result).reason, "");
}

// Each player has a small item of their own, and there is a large one for all but one of them.
TEST(FlowBound, CanBeFarAboveTheLp) {
  constexpr int kPlayers = 30;
  std::vector<Player> players;
  std::vector<Item> items = {{"large", 1000, {}, kPlayers - 1}};
  for (int at = 0; at < kPlayers; ++at) {
    players.push_back({std::to_string(at)});
    items.push_back({"own " + players.back().name, 1, {{players.back().name}}});
  }
  EXPECT_EQ(proved_bound({players, items}, BoundMethod::kFlow), kPlayers);
  EXPECT_EQ(proved_bound({players, items}, BoundMethod::kLp), 1);
}

// Largest first to the poorest gives "shared" to a, on a tie, and leaves b with 1.
TEST(Greedy, IsArbitrarilyBadWhereTheSolverIsNot) {
  const Instance instance(
      {{"a"}, {"b"}}, {{"shared", 1'000'001}, {"a's", 1'000'000, {{"a"}}}, {"b's", 1, {{"b"}}}});
  EXPECT_EQ(solve(instance).value, 1'000'000);
  EXPECT_GE(solve(instance, {.algorithm = Algorithm::kLayered}).value * Number(41, 10), 1'000'000);
}

// The mean is 25, but one of the two players has only two items.
TEST(PooledRelaxation, CountsItemsWhoeverMayHaveThem) {
  const Instance instance({{"a"}, {"b"}},
                          {{"x", 10, {{"a"}}}, {"y", 10, {{"b"}}}, {"z", 10, {}, 2}, {"w", 11}});
  const Problem problem(instance.data());
  const FeasibilityProblem whole = whole_question(problem, {21, 1}, 100).value();
  const PooledRelaxation pooled = PooledRelaxation::of(problem, whole).value();
  EXPECT_EQ(pooled.question.supply, (std::vector<Count>{4, 1}));
  EXPECT_EQ(pooled.question.classes.size(), 1);
  Deadline never;
  Work work(never);
  ConfigurationLp lp(pooled.question, make_dense_master(3));
  lp.refresh(work);
  ASSERT_EQ(lp.solve(work), ConfigurationLp::Verdict::kRefuted);
  LagrangianBound lifted;
  lifted.evaluate_whole(whole, pooled.prices_of_true_items(lp.lagrangian().prices()),
                        LagrangianBound::Effort::kFull, work);
  EXPECT_TRUE(lifted.refutes());
}

TEST(ConfigurationLp, SaysWhenItWasCutShort) {
  const Instance instance = generate("sparse", 100, 300, 1);
  const BoundResult result = bound(instance, {BoundMethod::kLp, 0});
  EXPECT_FALSE(result.is_final);
  EXPECT_TRUE(result.fractional.empty());
  EXPECT_EQ(check(instance, result.certificate).reason, "");
}

// Through the changes that branching makes: new columns, lower limits, lost costs.
// Five items leave one of two players with two at most, and the best two are worth 19.
TEST(CountingBound, CountsTheCopiesThatEachNeeds) {
  std::vector<Item> items;
  for (const auto& [to_a, to_b] : {std::pair(10, 9), {9, 10}, {9, 8}, {8, 9}, {9, 7}}) {
    items.push_back({std::to_string(items.size()), 0, {}, 1, {{"a", to_a}, {"b", to_b}}});
  }
  const Instance instance({{"a"}, {"b"}}, items);
  const Problem problem(instance.data());
  const LevelGrid grid(problem.share);
  Deadline never;
  Work work(never);
  EXPECT_EQ(bound_by_counting(problem, grid, {}, {23, 1}, work).value().bound, (Level{19, 1}));
  EXPECT_FALSE(bound_by_counting(problem, grid, {}, {19, 1}, work));
}

TEST(DenseMaster, AgreesWithClp) {
  Deadline never;
  Work work(never);
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const auto rows = static_cast<std::int32_t>(random.between(3, 30));
    const std::array masters = {make_dense_master(rows), make_clp_master()};
    std::vector<std::int32_t> order(rows);
    std::iota(order.begin(), order.end(), 0);
    for (const auto& master : masters) {
      for (std::int32_t row = 0; row < rows; ++row) master->add_row(1 + row % 3);
    }
    for (std::int32_t columns = 1; columns <= 80; ++columns) {
      random.shuffle(order);
      const std::vector<Master::Entry> entries = {
          {order[0], 1}, {order[1], 1}, {order[2], 1.0 + random.below(2)}};
      const auto limit = static_cast<double>(random.below(4));
      const auto banned = random.below(4 * columns);
      for (const auto& master : masters) {
        master->add_column(entries, -1);
        master->set_limit(order[0], limit);
        if (banned < columns) master->set_cost(banned, 0);
        ASSERT_EQ(master->solve(-1e9, Work::kEndless, work), Master::End::kOptimal);
      }
      ASSERT_NEAR(masters[0]->cost(), masters[1]->cost(), 1e-6) << seed << " " << columns;
    }
  }
}

// A programme of many pivots, which reads the deadline from within Clp.
double cost_by_clp(Deadline& deadline) {
  constexpr std::int32_t kRows = 400;
  const auto master = make_clp_master();
  for (std::int32_t row = 0; row < kRows; ++row) master->add_row(1);
  for (std::int32_t row = 0; row < kRows; ++row) {
    master->add_column(std::array<Master::Entry, 2>{{{row, 1}, {(row + 1) % kRows, 1}}}, -1);
  }
  Work work(deadline);
  EXPECT_EQ(master->solve(-1e9, Work::kEndless, work), Master::End::kOptimal);
  return master->cost();
}

TEST(ClpMaster, ACallbackMayUseClpOnAnyThread) {
  int calls = 0;
  Deadline outer(600, [&] {
    const auto inner = [] {
      Deadline patient(60, {});
      EXPECT_NEAR(cost_by_clp(patient), -200, 1e-6);
    };
    inner();
    std::thread(inner).join();
    ++calls;
    return false;
  });
  EXPECT_NEAR(cost_by_clp(outer), -200, 1e-6);
  EXPECT_GT(calls, 0);
}

TEST(ClpMaster, ACallbacksExceptionPassesThrough) {
  Deadline throwing(600, []() -> bool { throw std::domain_error("enough"); });
  EXPECT_THROW(cost_by_clp(throwing), std::domain_error);
  Deadline patient(60, {});
  EXPECT_NEAR(cost_by_clp(patient), -200, 1e-6);
}

}  // namespace
}  // namespace evenhand

// The inner loops on which the solver spends its time.

#include <benchmark/benchmark.h>

#include "bounds/balanced_flow.hpp"
#include "bounds/cover/group_bound.hpp"
#include "evenhand/generate.hpp"
#include "exact/cover/branch_and_price.hpp"
#include "pricing/cover/knapsack.hpp"
#include "search/cover/auction_search.hpp"
#include "search/cover/exchange_search.hpp"
#include "search/greedy.hpp"
#include "solver/context.hpp"
#include "solver/cover/whole_question.hpp"

namespace evenhand {
namespace {

struct Setting {
  Setting(const char* family, std::int64_t players, std::int64_t items)
      : instance(generate(family, players, items, 1)), problem(instance.data()) {}

  Instance instance;
  Problem problem;
  LevelGrid grid{problem.share};
  Level bound = bound_by_everyone(problem, grid).bound;
  Deadline never;
  Work work{never};
};

// Prices within 1% of values are the hard case. The argument is the largest value.
void cheapest_bundle(benchmark::State& state) {
  Deadline never;
  Work work(never);
  Random random(1);
  Knapsack knapsack;
  for ([[maybe_unused]] auto _ : state) {
    knapsack.open(5 * state.range(0));
    for (ItemIndex item = 0; item < 30; ++item) {
      const Units value = random.between(1, state.range(0));
      knapsack.add(item, value, value * random.between(1000, 1010));
    }
    benchmark::DoNotOptimize(knapsack.solve(work));
  }
}
BENCHMARK(cheapest_bundle)->Arg(100)->Arg(1000)->Arg(100'000'000);

// The target is out of reach, so there is always somebody short.
void take_steps(benchmark::State& state, Setting& setting, LocalSearch& search) {
  Allocation start;
  hand_out(setting.problem, start);
  search.assignment().load(start);
  search.assignment().aim(setting.problem.needs_to_beat(setting.bound));
  for ([[maybe_unused]] auto _ : state) search.step(setting.work);
}

void exchange_step(benchmark::State& state) {
  Setting setting("skills", 100, 1000);
  const ItemBlocks blocks(setting.problem);
  ExchangeSearch search(blocks, 1);
  take_steps(state, setting, search);
}
BENCHMARK(exchange_step);

void auction_step(benchmark::State& state) {
  Setting setting("sparse", 100, 1000);
  const ItemBlocks blocks(setting.problem);
  AuctionSearch search(blocks, {}, 1);
  take_steps(state, setting, search);
}
BENCHMARK(auction_step);

void balanced_flow(benchmark::State& state) {
  Setting setting("territory", 2000, 100'000);
  const auto needs = setting.problem.needs_to_beat(setting.bound);
  for ([[maybe_unused]] auto _ : state)
    BalancedFlow(setting.problem).balance_value(needs, setting.work);
}
BENCHMARK(balanced_flow)->Unit(benchmark::kMillisecond);

void configuration_lp(benchmark::State& state) {
  Setting setting("sparse", 20, 60);
  const auto question =
      whole_question(setting.problem, {setting.bound.total * 97 / 100, 1}, 1000).value();
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(BranchAndPrice(question, 0).solve_root(setting.work));
  }
}
BENCHMARK(configuration_lp)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace evenhand

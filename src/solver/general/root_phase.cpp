#include "solver/general/root_phase.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "bounds/balanced_flow.hpp"
#include "bounds/general/row_bounds.hpp"
#include "instance/limits.hpp"
#include "search/general/greedy.hpp"
#include "search/greedy.hpp"
#include "search/rounding.hpp"

namespace evenhand::general {
namespace {

struct RootParams {
  static constexpr std::int64_t kMostPairsForGreedy = 300'000;
  static constexpr std::int64_t kArcsOfACostlyFlow = 200'000;
};

// No rule and no personal value: any way of dealing the items is an allocation.
bool is_plain(const Problem& problem, const Goal& goal) {
  const TypeRules& rules = problem.rules;
  return goal.objective() != Objective::kMaximin && problem.type_count() > 0 &&
         !problem.personalised() && rules.side_rows == 0 && rules.cap == problem.count &&
         rules.conflicts.cliques().size() == 0 && rules.fixed.cells.empty() &&
         rules.all_held == 0 && std::ranges::count(rules.total, Range{}) == problem.player_count();
}

// With one value for each item, the leximin flow is also the one with the lowest top. Its richest
// part is the bottleneck.
void open_with_flow(const Problem& problem, const Goal& goal, Incumbent& incumbent,
                    Deadline& deadline) {
  const std::vector<Units> uncapped(problem.player_count(), limits::kTotal);
  Work work(deadline);
  BalancedFlow balanced(problem);
  balanced.balance_value(uncapped, work);
  const graph::Transport& flow = balanced.flow();
  Plan plan{{}, problem.count, {flow.all_flows().begin(), flow.all_flows().end()}, uncapped, {}};
  for (PlayerId player = 0; player < problem.player_count(); ++player)
    plan.ahead.push_back(-flow.unmet(player));
  incumbent.offer(round_plan(problem, std::move(plan), work));

  const Level top = problem.highest_level(flow.demand);
  PlayerId highest = 0;
  while (problem.level_of(highest, flow.demand[highest]) < top) ++highest;
  std::vector<std::int64_t> weights;
  for (const auto part : flow.sink_part) weights.push_back(part == flow.sink_part[highest] ? 1 : 0);
  Refutation best{incumbent.state().bound(), {}};
  if (bound_by_weights(problem, goal, v2::kTotalRow, std::move(weights), incumbent.state().value,
                       best))
    incumbent.offer(std::move(best));
}

void open_plainly(const Problem& problem, const Goal& goal, Incumbent& incumbent,
                  Deadline& deadline) {
  if (problem.lists.size() == 1 || problem.pair_count() <= RootParams::kMostPairsForGreedy)
    incumbent.offer(longest_first(problem));
  if (problem.lists.size() == 1 || incumbent.satisfied()) return;
  if (deadline.expired() || (std::ssize(problem.lists.cells) > RootParams::kArcsOfACostlyFlow &&
                             !flow_is_small(problem))) {
    // Aiming at the mean keeps the shares in proportion, and aiming at the largest item caps none.
    const Level aim = std::max(-incumbent.state().bound(), Level{std::ranges::max(problem.value),
                                                                 std::ranges::max(problem.share)});
    incumbent.offer(assign_in_bands(problem, aim));
  } else {
    open_with_flow(problem, goal, incumbent, deadline);
  }
}

void open_by_construction(Presolved& presolved, std::uint64_t seed, Incumbent& incumbent,
                          Deadline& deadline) {
  const Goal& goal = presolved.goal();
  Random random(seed);
  Work work(deadline);
  Improvements first;
  first.allocation = construct(presolved.blocks(), goal.to_beat(goal.worst()), random, work);
  first.attempt = {Wide{1} << 126, *first.allocation};
  incumbent.offer(std::move(first));
}

}  // namespace

void open(Presolved& presolved, const Options& options, Incumbent& incumbent, Deadline& deadline) {
  const Problem& problem = presolved.problem();
  const Goal& goal = presolved.goal();
  Refutation best{incumbent.state().bound(), {}};
  bound_simply(problem, goal, incumbent.state().value, best);
  incumbent.offer(std::move(best));
  if (incumbent.optimal()) return;
  if (is_plain(problem, goal)) {
    open_plainly(problem, goal, incumbent, deadline);
  } else {
    open_by_construction(presolved, options.seed, incumbent, deadline);
  }
}

}  // namespace evenhand::general

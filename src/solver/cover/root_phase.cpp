#include "solver/cover/root_phase.hpp"

#include <algorithm>
#include <utility>

#include "bounds/balanced_flow.hpp"
#include "bounds/cover/counting_bound.hpp"
#include "bounds/cover/group_bound.hpp"
#include "bounds/cover/weighted_groups.hpp"
#include "search/cover/large_items.hpp"
#include "search/greedy.hpp"
#include "search/rounding.hpp"

namespace evenhand {

namespace {

struct CoverRootParams {
  static constexpr std::int64_t kMostPairsForGreedy =
      300'000;  // beyond which greedy costs more than a flow
  static constexpr std::int64_t kArcsOfACostlyFlow = 200'000;  // from which the flow may be put off
  static constexpr double kNearEnoughWithoutFlow = 0.05;       // the gap at which it is
  static constexpr std::int64_t kArcsWorthAThread = 10'000;    // for two steps side by side
};

bool is_large(const Problem& problem) {
  return std::ssize(problem.lists.cells) > CoverRootParams::kArcsOfACostlyFlow;
}

bool values_are_equal(const Problem& problem) {
  return !problem.personalised() &&
         std::ranges::adjacent_find(problem.value, std::not_equal_to()) == problem.value.end();
}

}  // namespace

RootPhase::RootPhase(Presolved& presolved, const Options& options, Incumbent& incumbent,
                     ThreadPool& pool, Deadline& deadline)
    : presolved_(presolved),
      problem_(presolved.problem()),
      options_(options),
      incumbent_(incumbent),
      state_(incumbent.state()),
      pool_(pool),
      deadline_(deadline) {}

void RootPhase::run() {
  if (deadline_.expired()) return;
  if (values_are_equal(problem_)) return with_equal_values();
  with_greedy();
  if (deadline_.expired()) return;
  incumbent_.offer(bound_by_one_player(problem_));
  if (evening() ? deadline_.expired() : over()) return;
  if (LargeItems::applies(problem_, state_.bound())) return with_large_items();
  flow_put_off_ = !evening() && without_flow();
  if (!flow_put_off_ && !deadline_.expired()) with_flow(options_.gap > 0 && is_large(problem_));
  if (!over() && (problem_.personalised() || problem_.limited) && problem_.pairs_are_affordable()) {
    with_weights();
  }
}

void RootPhase::catch_up() {
  if (std::exchange(flow_put_off_, false) && !over()) with_flow(false);
}

void RootPhase::side_by_side(const std::function<void()>& first,
                             const std::function<void()>& second) {
  if (std::ssize(problem_.lists.cells) + problem_.type_count() >=
      CoverRootParams::kArcsWorthAThread) {
    pool_.run(2, [&](std::size_t job) { (job == 0 ? first : second)(); });
    return;
  }
  first();
  second();
}

void RootPhase::with_equal_values() {
  incumbent_.offer(bound_by_one_player(problem_));
  Work work(deadline_);
  BalancedFlow flow(problem_);
  leximin_exact_ = flow.balance_copies(problem_.value.empty() ? 1 : problem_.value.front(), work);
  auto allocation = allocate_flow_of_copies(problem_, flow.flow());
  hand_out(problem_, allocation);
  incumbent_.offer(std::move(allocation));
  if (auto proof = bound_equal_values(problem_, state_.value, work)) {
    incumbent_.offer(std::move(*proof));
  }
}

// Greedy can beat the rounded flow where values are nearly equal, and answers sooner.
void RootPhase::with_greedy() {
  if (problem_.personalised() && problem_.pairs_are_affordable()) {
    Work work(deadline_);
    incumbent_.offer(pick_in_turns(problem_, work));
    if (auto counted =
            bound_by_counting(problem_, presolved_.grid(), state_.value, state_.bound(), work)) {
      incumbent_.offer(std::move(*counted));
    }
  } else if (problem_.lists.size() == 1 ||
             problem_.pair_count() <= CoverRootParams::kMostPairsForGreedy) {
    incumbent_.offer(longest_first(problem_));
  }
}

// With a list for each item, a large flow costs several times what dealing does. Returns whether
// dealing alone has come so near the bound that the flow can wait.
bool RootPhase::without_flow() {
  if (!is_large(problem_) || flow_is_small(problem_) || problem_.personalised()) {
    return false;
  }
  Allocation allocation;
  side_by_side([&] { allocation = assign_in_bands(problem_, state_.bound()); },
               [&] { presolved_.blocks(); });
  incumbent_.offer(std::move(allocation));
  return incumbent_.gap() <= std::max(CoverRootParams::kNearEnoughWithoutFlow, options_.gap);
}

// The exact flow bound is seldom below that of the rough balance, so it may be put off.
void RootPhase::with_flow(bool roughly) {
  Work work(deadline_);
  const auto needs = problem_.needs_to_beat(state_.bound());
  const LevelGrid& grid = presolved_.grid();
  flow_put_off_ = roughly;
  BalancedFlow flow(problem_);
  side_by_side([&] { flow.balance_value(needs, work); }, [&] { presolved_.blocks(); });
  // A flow that the clock has cut is still worth rounding.
  const auto flows = flow.flow().all_flows();
  Plan plan{{}, problem_.count, {flows.begin(), flows.end()}, needs, {}};
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    plan.ahead.push_back(-flow.flow().unmet(player));
  }
  Improvements improvements;
  improvements.refutation = {state_.bound(), {}};
  side_by_side(
      [&] {
        if (!work.in_time()) return;
        if (roughly) return flow.try_poorest_part(grid, state_.value, *improvements.refutation);
        flow.tighten(grid, state_.value, *improvements.refutation, work);
      },
      [&] {
        Work own(deadline_);
        improvements.allocation = round_plan(problem_, std::move(plan), own);
      });
  // On a tie the flow is the better start for evening out.
  if (evening() &&
      problem_.lowest_level(problem_.received(*improvements.allocation)) == state_.value) {
    incumbent_.replace(*std::exchange(improvements.allocation, std::nullopt));
  }
  incumbent_.offer(std::move(improvements));
}

// A rounded flow would place large items badly, so the flow only gives the bound.
void RootPhase::with_large_items() {
  Improvements improvements;
  improvements.refutation = {state_.bound(), {}};
  side_by_side(
      [&] {
        Work work(deadline_);
        LargeItems items(problem_, state_.allocation, state_.bound(), options_.seed);
        improvements.allocation = items.descend(work);
      },
      [&] {
        Work work(deadline_);
        BalancedFlow(problem_).tighten(presolved_.grid(), state_.value, *improvements.refutation,
                                       work);
        presolved_.blocks();
      });
  incumbent_.offer(std::move(improvements));
}

void RootPhase::with_weights() {
  Work work(deadline_);
  const auto needs = problem_.needs_to_beat(state_.bound());
  WeightedGroups weights(problem_);
  weights.optimise(needs, work);
  if (!work.in_time()) return;
  Improvements improvements;
  improvements.duals.prices.resize(problem_.type_count());
  improvements.allocation = round_fractions(problem_, [&](TypeId type, std::vector<double>& parts) {
    improvements.duals.prices[type] = weights.fractions(type, parts);
  });
  if (problem_.personalised()) presolved_.keep_core(improvements.duals.prices, needs);
  improvements.refutation = weights.refute(presolved_.grid(), state_.value, state_.bound());
  incumbent_.offer(std::move(improvements));
}

}  // namespace evenhand

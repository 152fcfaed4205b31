#include "solver/opening.hpp"

#include <algorithm>
#include <utility>

#include "bounds/balanced_flow.hpp"
#include "bounds/counting_bound.hpp"
#include "bounds/group_bound.hpp"
#include "bounds/weighted_groups.hpp"
#include "search/greedy.hpp"
#include "search/large_items.hpp"
#include "search/rounding.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kMostPairsForGreedy = 300'000;
constexpr std::int64_t kArcsOfACostlyFlow = 200'000;
constexpr double kNearEnoughWithoutFlow = 0.05;
constexpr std::int64_t kArcsWorthAThread = 10'000;

bool is_large(const Problem& problem) {
  return std::ssize(problem.lists.cells) > kArcsOfACostlyFlow;
}

bool values_are_equal(const Problem& problem) {
  return !problem.personalised() &&
         std::ranges::adjacent_find(problem.value, std::not_equal_to()) == problem.value.end();
}

}  // namespace

Opening::Opening(Groundwork& groundwork, const Options& options, Incumbent& incumbent, Crew& crew,
                 Deadline& deadline)
    : groundwork_(groundwork),
      problem_(groundwork.problem()),
      options_(options),
      incumbent_(incumbent),
      standing_(incumbent.standing()),
      crew_(crew),
      deadline_(deadline) {}

void Opening::run() {
  if (deadline_.expired()) return;
  if (values_are_equal(problem_)) return with_equal_values();
  with_greedy();
  if (deadline_.expired()) return;
  incumbent_.offer(bound_by_one_player(problem_));
  if (evening() ? deadline_.expired() : over()) return;
  if (LargeItems::applies(problem_, standing_.bound())) return with_large_items();
  flow_put_off_ = !evening() && without_flow();
  if (!flow_put_off_ && !deadline_.expired()) with_flow(options_.gap > 0 && is_large(problem_));
  if (!over() && (problem_.personalised() || problem_.limited) && problem_.pairs_are_affordable()) {
    with_weights();
  }
}

void Opening::catch_up() {
  if (std::exchange(flow_put_off_, false) && !over()) with_flow(false);
}

void Opening::side_by_side(const std::function<void()>& first,
                           const std::function<void()>& second) {
  if (std::ssize(problem_.lists.cells) + problem_.kind_count() >= kArcsWorthAThread) {
    crew_.run(2, [&](std::size_t job) { (job == 0 ? first : second)(); });
    return;
  }
  first();
  second();
}

void Opening::with_equal_values() {
  incumbent_.offer(bound_by_one_player(problem_));
  Work work(deadline_);
  BalancedFlow flow(problem_);
  leximin_exact_ = flow.balance_copies(problem_.value.empty() ? 1 : problem_.value.front(), work);
  auto allocation = allocate_flow_of_copies(problem_, flow.flow());
  hand_out(problem_, allocation);
  incumbent_.offer(std::move(allocation));
  if (auto proof = bound_equal_values(problem_, standing_.value, work)) {
    incumbent_.offer(std::move(*proof));
  }
}

// Greedy can beat the rounded flow where values are nearly equal, and answers sooner.
void Opening::with_greedy() {
  if (problem_.personalised() && problem_.pairs_are_affordable()) {
    Work work(deadline_);
    incumbent_.offer(pick_in_turns(problem_, work));
    if (auto counted = bound_by_counting(problem_, groundwork_.ladder(), standing_.value,
                                         standing_.bound(), work)) {
      incumbent_.offer(std::move(*counted));
    }
  } else if (problem_.lists.size() == 1 || problem_.pair_count() <= kMostPairsForGreedy) {
    incumbent_.offer(deal_largest_first(problem_));
  }
}

// With a list for each item, a large flow costs several times what dealing does. Returns whether
// dealing alone has come so near the bound that the flow can wait.
bool Opening::without_flow() {
  if (!is_large(problem_) || flow_is_small(problem_) || problem_.personalised()) {
    return false;
  }
  Allocation allocation;
  side_by_side([&] { allocation = deal_in_bands(problem_, standing_.bound()); },
               [&] { groundwork_.lots(); });
  incumbent_.offer(std::move(allocation));
  return incumbent_.gap() <= std::max(kNearEnoughWithoutFlow, options_.gap);
}

// The exact flow bound is seldom below that of the rough balance, so it may be put off.
void Opening::with_flow(bool roughly) {
  Work work(deadline_);
  const auto needs = problem_.needs_to_beat(standing_.bound());
  const Ladder& ladder = groundwork_.ladder();
  flow_put_off_ = roughly;
  BalancedFlow flow(problem_);
  side_by_side([&] { flow.balance_value(needs, work); }, [&] { groundwork_.lots(); });
  // A flow that the clock has cut is still worth rounding.
  const auto flows = flow.flow().all_flows();
  Plan plan{{}, problem_.count, {flows.begin(), flows.end()}, needs, {}};
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    plan.ahead.push_back(-flow.flow().unmet(player));
  }
  Findings findings;
  findings.refutation = {standing_.bound(), {}};
  side_by_side(
      [&] {
        if (!work.in_time()) return;
        if (roughly) return flow.try_poorest_part(ladder, standing_.value, *findings.refutation);
        flow.tighten(ladder, standing_.value, *findings.refutation, work);
      },
      [&] {
        Work own(deadline_);
        findings.allocation = round_plan(problem_, std::move(plan), own);
      });
  // On a tie the flow is the better start for evening out.
  if (evening() &&
      problem_.lowest_level(problem_.received(*findings.allocation)) == standing_.value) {
    incumbent_.replace(*std::exchange(findings.allocation, std::nullopt));
  }
  incumbent_.offer(std::move(findings));
}

// A rounded flow would place large items badly, so the flow only gives the bound.
void Opening::with_large_items() {
  Findings findings;
  findings.refutation = {standing_.bound(), {}};
  side_by_side(
      [&] {
        Work work(deadline_);
        LargeItems items(problem_, standing_.allocation, standing_.bound(), options_.seed);
        findings.allocation = items.descend(work);
      },
      [&] {
        Work work(deadline_);
        BalancedFlow(problem_).tighten(groundwork_.ladder(), standing_.value, *findings.refutation,
                                       work);
        groundwork_.lots();
      });
  incumbent_.offer(std::move(findings));
}

void Opening::with_weights() {
  Work work(deadline_);
  const auto needs = problem_.needs_to_beat(standing_.bound());
  WeightedGroups weights(problem_);
  weights.optimise(needs, work);
  if (!work.in_time()) return;
  Findings findings;
  findings.prices.resize(problem_.kind_count());
  findings.allocation = round_fractions(problem_, [&](KindId kind, std::vector<double>& parts) {
    findings.prices[kind] = weights.fractions(kind, parts);
  });
  if (problem_.personalised()) groundwork_.keep_bargains(findings.prices, needs);
  findings.refutation = weights.refute(groundwork_.ladder(), standing_.value, standing_.bound());
  incumbent_.offer(std::move(findings));
}

}  // namespace evenhand

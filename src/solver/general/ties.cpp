#include "solver/general/ties.hpp"

#include <algorithm>
#include <utility>

#include "bounds/balanced_flow.hpp"
#include "bounds/general/row_bounds.hpp"
#include "exact/general/branch_and_price.hpp"
#include "exact/leximin.hpp"
#include "problem/evaluate.hpp"
#include "search/general/evening.hpp"
#include "search/general/exchange_search.hpp"
#include "search/general/greedy.hpp"
#include "solver/method_table.hpp"

namespace evenhand::general {
namespace {

struct TieParams {
  static constexpr PlayerId kPlayersAlwaysExact = 6;
  static constexpr BlockId kBlocksAlwaysExact = 25;
  static constexpr PlayerId kMostPlayersToTryExact = 24;
  static constexpr TypeId kMostTypesToTryExact = 150;
  static constexpr std::int64_t kExactAllowance = 400 * Work::kMillisecond;
  static constexpr std::int64_t kMostArcsForFlow = 500'000;
  static constexpr std::int64_t kSearchFirst =
      3 * Work::kMicrosecond;  // for each block, before a tree
  static constexpr std::int64_t kMovesAllowance =
      1000 * Work::kMillisecond;  // for each thread, with the next
  static constexpr std::int64_t kMovesAllowanceABlock = 20 * Work::kMicrosecond;
  static constexpr BlockId kMostBlocksAllowedFor = 150'000;
};

// Decides a question about a small problem, without a written proof.
Outcome decide(const Context& context, const Question& question, const Allocation& start,
               Allocation& found, Work& work) {
  const Problem& problem = context.problem;
  const Goal goal(problem, Objective::kMoves, question);
  Refutation best = trivial_bound(problem, goal);
  bound_simply(problem, goal, goal.worst(), best);
  work.spend(5000 + 200 * std::int64_t{problem.type_count()});
  if (best.bound == goal.worst()) return Outcome::kRefuted;
  ExchangeSearch search(context.blocks, goal, 1);
  Work first(work.deadline(), TieParams::kSearchFirst * context.blocks.size());
  search.adopt(start, goal.worst(), first);
  const bool answered = search.answer(question, first);
  work.absorb(first);
  if (answered) {
    found = search.placement().allocation();
    return Outcome::kSatisfied;
  }
  BranchAndPrice tree(
      Subproblem::of(problem, question, question.limits_moves(), Work::kEndless).value(), {}, 0);
  tree.restart(question);
  const Outcome outcome = tree.run(work);
  if (outcome == Outcome::kSatisfied) found = tree.allocation();
  return outcome;
}

}  // namespace

TieBreaker::TieBreaker(const InstanceData& instance, const Context& context, const Options& options,
                       Incumbent& incumbent, ThreadPool& pool, Deadline& deadline)
    : instance_(instance),
      context_(context),
      problem_(context.problem),
      options_(options),
      incumbent_(incumbent),
      pool_(pool),
      deadline_(deadline),
      sign_(low_is_best(options.objective) ? -1 : 1) {}

bool TieBreaker::is_small() const {
  return problem_.player_count() <= TieParams::kPlayersAlwaysExact &&
         context_.blocks.size() <= TieParams::kBlocksAlwaysExact;
}

std::int64_t TieBreaker::allowance_for_exact() const {
  return is_small() ? Work::kEndless : TieParams::kExactAllowance;
}

Question TieBreaker::question_for(std::span<const Units> needs) const {
  Question question = context_.goal.to_beat(context_.goal.worst());
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    Range& range = question.total[player];
    range = sign_ > 0 ? Range{std::max(range.min, needs[player]), range.max}
                      : Range{range.min, std::min(range.max, -needs[player])};
  }
  return question;
}

// Nothing beats the totals that cutting items to the unit would give. With equal shares, the same
// ones are best from the lowest up and from the highest down.
bool TieBreaker::matches_flow(const Allocation& allocation) const {
  if (problem_.personalised() || std::ssize(problem_.lists.cells) > TieParams::kMostArcsForFlow ||
      (sign_ < 0 && std::ranges::max(problem_.share) > 1))
    return false;
  BalancedFlow flow(problem_);
  Work work(deadline_);
  return flow.balance_units(work) &&
         ranked_scores(problem_, flow.flow().demand, sign_ < 0) ==
             ranked_scores(problem_, problem_.received(allocation), sign_ < 0);
}

std::vector<std::vector<Units>> TieBreaker::rank_exactly(Allocation& allocation, bool by_holdings) {
  if (problem_.player_count() > TieParams::kMostPlayersToTryExact ||
      problem_.type_count() > TieParams::kMostTypesToTryExact || deadline_.expired())
    return {};
  const bool first_is_best = incumbent_.state().value == incumbent_.state().ceiling;
  if (!is_small() && !first_is_best) return {};
  const Question base = context_.goal.to_beat(context_.goal.worst());
  const auto classes =
      Subproblem::of(problem_, base, by_holdings || base.limits_moves(), Work::kEndless)
          .value()
          .classes;
  Work work(deadline_, allowance_for_exact());
  const LeximinOracle oracle{sign_, twins_in(classes, problem_.player_count()),
                             [&](std::span<const Units> needs, Allocation& found) {
                               return work.remains() ? decide(context_, question_for(needs),
                                                              allocation, found, work)
                                                     : Outcome::kPaused;
                             }};
  return perfect_leximin(problem_, oracle, allocation, first_is_best);
}

bool TieBreaker::even_out() {
  auto allocation = incumbent_.state().allocation;
  fill_up(problem_, allocation);
  Work work(deadline_);
  even_out_pairs(context_.blocks, context_.goal, allocation, options_.seed, work);
  bool exact = !deadline_.expired() && matches_flow(allocation);
  if (!exact) {
    const auto before = allocation;
    exact = !rank_exactly(allocation, false).empty();
    // Better in its first levels, but rough beyond them.
    if (!exact && allocation != before)
      even_out_pairs(context_.blocks, context_.goal, allocation, options_.seed + 1, work);
  }
  incumbent_.replace(std::move(allocation));
  return ranked_ = exact;
}

void TieBreaker::search_for_fewer_moves(Question question) {
  const Goal goal(problem_, Objective::kMoves, std::move(question));
  const Context context{problem_, goal, goal.grid(), context_.blocks, context_.blocks, 0};
  const Options silent;
  Refutation best = trivial_bound(problem_, goal);
  bound_simply(problem_, goal, goal.worst(), best);
  Incumbent fewest(instance_, goal, silent, deadline_, std::move(best));
  fewest.offer(incumbent_.state().allocation);
  Random seeds(options_.seed);
  Work work(deadline_);
  fewest.offer(construct(context_.blocks, goal.to_beat(goal.worst()), seeds, work));
  Schedule schedule(methods_for(context, fewest.state(), Purpose::kSolve, pool_.size(),
                                [&] { return seeds.next(); }),
                    context.blocks.size());
  const auto allowance =
      is_small() ? Work::kEndless
                 : TieParams::kMovesAllowance +
                       TieParams::kMovesAllowanceABlock *
                           std::min(context.blocks.size(), TieParams::kMostBlocksAllowedFor);
  schedule.run(fewest, pool_, deadline_, [&] {
    return fewest.state().value >= fewest.state().ceiling || schedule.spent() > allowance;
  });
  incumbent_.replace(fewest.state().allocation);
}

void TieBreaker::reduce_moves() {
  const bool by_levels =
      options_.objective == Objective::kLeximin || options_.objective == Objective::kLeximax;
  if (!by_levels) return search_for_fewer_moves(context_.goal.to_reach(incumbent_.state().value));
  auto own = problem_.received(incumbent_.state().allocation);
  for (Units& need : own) need *= sign_;
  search_for_fewer_moves(question_for(own));
  if (!ranked_) return;
  // Other players may be able to stand on the same levels, with fewer moves.
  auto allocation = incumbent_.state().allocation;
  Work work(deadline_, allowance_for_exact());
  for (const auto& needs : rank_exactly(allocation, true)) {
    Question question = question_for(needs);
    for (Allocation found; work.remains(); allocation = found) {
      question.moves = tally_within_rules(problem_, allocation).value().moves - 1;
      if (question.moves < 0 ||
          decide(context_, question, allocation, found, work) != Outcome::kSatisfied)
        break;
    }
  }
  incumbent_.replace(std::move(allocation));
}

}  // namespace evenhand::general

#include "problem/goal.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "problem/evaluate.hpp"

namespace evenhand {
namespace {

Objective first_level_of(Objective objective) {
  if (objective == Objective::kLeximin) return Objective::kMaximin;
  return objective == Objective::kLeximax ? Objective::kMinimax : objective;
}

Units greatest_total(const Problem& problem) {
  return std::inner_product(problem.value.begin(), problem.value.end(), problem.count.begin(),
                            std::ranges::max(problem.start));
}

// A spread is a whole number over two shares, so all lie on the grid of their common multiple. If
// that is too fine, the largest share's will do: a value off the grid is still tried as a target.
std::int64_t grid_of_spreads(const Problem& problem) {
  const auto [least, largest] = std::ranges::minmax(problem.share);
  const Wide most = limits::kTotal / std::max<Units>(1, greatest_total(problem));
  if (least != largest && (largest > most || Wide{largest} * largest > limits::kShare)) {
    throw InputError(
        "for the spread, the largest share over the shares' common denominator may be at most "
        "10^9, "
        "and times the total of all values at most 10^18; round the shares");
  }
  std::int64_t common = 1;
  for (const auto share : problem.share) {
    const Wide next = Wide{common / std::gcd(common, share)} * share;
    if (next > most) return largest;
    common = static_cast<std::int64_t>(next);
  }
  return common;
}

LevelGrid grid_of(const Problem& problem, Objective objective) {
  if (objective != Objective::kSpread && objective != Objective::kMoves)
    return LevelGrid(problem.share);
  return LevelGrid(std::array{objective == Objective::kMoves ? 1 : grid_of_spreads(problem)});
}

Level spread_of(const Problem& problem, std::span<const Units> received) {
  return width_between(problem.lowest_level(received), problem.highest_level(received));
}

bool is_within(const Problem& problem, const Question& question, const Tally& tally) {
  for (std::size_t player = 0; player < question.total.size(); ++player) {
    if (!question.total[player].holds(tally.received[player])) return false;
  }
  return tally.moves <= question.moves &&
         (!question.spread || question.spread->allows(spread_of(problem, tally.received)));
}

// A ceiling that no total can reach is none.
void lower_ceiling(Range& range, Wide total, Units start) {
  if (total <= limits::kTotal) range.max = std::min(range.max, static_cast<Units>(total) - start);
}

}  // namespace

Level width_between(Level low, Level high) {
  if (low.share == high.share) return {high.total - low.total, low.share};
  return {high.total * low.share - low.total * high.share, low.share * high.share};
}

void Question::narrow_to_lowest(const Problem& problem, std::optional<Level> above,
                                std::optional<Level> at_most) {
  const Level width = spread->width;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    if (above)
      total[player].min = std::max(total[player].min, problem.need_to_beat(*above, player));
    if (!at_most) continue;
    // share * (at_most + width), in whole parts and remainders so that nothing overflows.
    const Wide first = Wide{problem.share[player]} * at_most->total;
    const Wide second = Wide{problem.share[player]} * width.total;
    const Wide rest = first % at_most->share * width.share + second % width.share * at_most->share;
    const Wide one = Wide{at_most->share} * width.share;
    const Wide top = first / at_most->share + second / width.share + rest / one;
    lower_ceiling(total[player], rest % one == 0 && !spread->closed ? top - 1 : top,
                  problem.start[player]);
  }
}

Goal::Goal(const Problem& problem, Objective objective, std::optional<Question> base)
    : problem_(problem),
      objective_(first_level_of(objective)),
      base_(base ? std::move(*base) : Question{problem.rules.total, problem.rules.most_moves}),
      grid_(grid_of(problem, objective_)),
      worst_{-1, 1} {
  if (objective_ == Objective::kMoves) {
    worst_.total -= problem.rules.all_held;
  } else if (objective_ != Objective::kMaximin) {
    worst_ = {-1 - greatest_total(problem), std::ranges::min(problem.share)};
  }
}

Level Goal::score(const Tally& tally) const {
  switch (objective_) {
    case Objective::kLeximin:
    case Objective::kMaximin:
      return problem_.lowest_level(tally.received);
    case Objective::kLeximax:
    case Objective::kMinimax:
      return -problem_.highest_level(tally.received);
    case Objective::kSpread:
      return -spread_of(problem_, tally.received);
    case Objective::kMoves:
      break;
  }
  return {-tally.moves, 1};
}

std::optional<Level> Goal::evaluate(const Allocation& allocation) const {
  const auto tally = tally_within_rules(problem_, allocation);
  return tally && is_within(problem_, base_, *tally) ? std::optional(score(*tally)) : std::nullopt;
}

bool answers(const Problem& problem, const Question& question, const Allocation& allocation) {
  const auto tally = tally_within_rules(problem, allocation);
  return tally && is_within(problem, question, *tally);
}

Question Goal::narrowed(Level score, bool closed) const {
  Question question = base_;
  if (score <= worst_) return question;
  if (objective_ == Objective::kSpread) question.spread = {-score, closed};
  const auto least = [&](std::int64_t share) {
    return closed ? score.total_to_reach(share) : score.total_to_beat(share);
  };
  if (objective_ == Objective::kMoves) question.moves = std::min(question.moves, -least(1));
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    Range& range = question.total[player];
    const Units start = problem_.start[player];
    if (objective_ == Objective::kMaximin)
      range.min = std::max(range.min, least(problem_.share[player]) - start);
    if (objective_ == Objective::kMinimax)
      lower_ceiling(range, -least(problem_.share[player]), start);
  }
  return question;
}

Number Goal::value_of(const InstanceData& instance, Level score) const {
  const Units total = low_is_best(objective_) ? -score.total : score.total;
  return objective_ == Objective::kMoves ? Number(total, score.share)
                                         : instance.level(total, score.share);
}

}  // namespace evenhand

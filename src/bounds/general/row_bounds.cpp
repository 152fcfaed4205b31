#include "bounds/general/row_bounds.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "graph/transport.hpp"
#include "instance/limits.hpp"
#include "problem/target_search.hpp"

namespace evenhand::general {
namespace {

Range range_of(const Problem& problem, const Question& question, PlayerId player, v2::RowId row) {
  return row == v2::kTotalRow ? question.total[player]
                              : problem.rules.limits(player)[row - v2::kCountRow];
}

// Of one copy. A personal value counts as its greatest.
Units amount_of(const Problem& problem, TypeId type, v2::RowId row) {
  if (row == v2::kTotalRow) return problem.value[type];
  const auto uses = problem.rules.uses_of(type);
  const auto found = std::ranges::find(uses, row - v2::kCountRow, &Use::measure);
  return found == uses.end() ? 0 : found->amount;
}

Refutation by_step(Level bound, v2::Step step) { return {bound, {}, false, {std::move(step)}}; }

class WeightedRow {
 public:
  WeightedRow(const Problem& problem, v2::RowId row, std::vector<std::int64_t> weights)
      : problem_(problem),
        row_(row),
        weights_(std::move(weights)),
        on_minima_(std::ranges::min(weights_) < 0) {
    for (ListId list = 0; list < problem.lists.size(); ++list) {
      const auto players = problem.lists[list];
      const auto lightest = weights_[std::ranges::min(
          players, {}, [&](PlayerId player) { return weights_[player]; })];
      for (TypeId type = problem.first_type[list]; type < problem.first_type[list + 1]; ++type) {
        if (!on_minima_ && problem.rules.required[type] == 0) continue;
        Wide least = Wide{lightest} * amount_of(problem, type, row);
        if (row == v2::kTotalRow && problem.is_personal(type)) {
          least = Wide{weights_[players[0]]} * problem.personal[type][0];
          for (std::size_t at = 1; at < players.size(); ++at)
            least = std::min(least, Wide{weights_[players[at]]} * problem.personal[type][at]);
        } else if (row == v2::kTotalRow && lightest < 0) {
          cappable_.emplace_back(problem.value[type], Wide{lightest} * problem.count[type]);
        }
        least_ += least * problem.count[type];
      }
    }
    std::ranges::sort(cappable_, std::greater());
  }

  bool refutes(const Question& question) const {
    Wide limits = 0;
    Units cap = 0;  // no copy counts for more than the greatest minimum
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      if (weights_[player] == 0) continue;
      const Range range = range_of(problem_, question, player, row_);
      if (!on_minima_ && range.max == Range::kUnlimited) return false;
      limits += Wide{weights_[player]} * (on_minima_ ? range.min : range.max);
      cap = std::max(cap, range.min);
    }
    Wide least = least_;
    for (auto at = cappable_.begin(); at != cappable_.end() && at->first > cap; ++at)
      least -= (at->first - cap) * at->second;
    return least > limits;
  }

  v2::LinearStep step() const {
    std::map<std::int64_t, std::vector<PlayerId>> groups;
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      if (weights_[player] != 0) groups[weights_[player]].push_back(player);
    }
    v2::LinearStep step;
    for (auto& [weight, players] : groups)
      step.groups.push_back({std::move(players), {{row_, weight}}});
    return step;
  }

 private:
  const Problem& problem_;
  v2::RowId row_;
  std::vector<std::int64_t> weights_;
  bool on_minima_;
  Wide least_ = 0;
  std::vector<std::pair<Units, Wide>> cappable_;  // value, and weighted copies; the largest first
};

// The lowest score in [value, bound) whose question passes the test, which all above it pass too.
template <class Test>
std::optional<Level> lowest_refuted(const Goal& goal, Level value, Level bound, Test refutes) {
  if (value >= bound) return std::nullopt;
  const Level top = TargetSearch(goal.grid()).top(value, bound);
  if (!refutes(goal.to_beat(top))) return std::nullopt;
  return goal.grid()
      .lowest_where(value, top, 0.5, [&](Level probe) { return refutes(goal.to_beat(probe)); })
      .value_or(top);
}

// What a `linear` step without multipliers sees: an empty range, or an item that fits nobody.
void bound_without_weights(const Problem& problem, const Goal& goal, Level value,
                           Refutation& best) {
  const Question base = goal.to_beat(goal.worst());
  const auto empty = [](const Range& range) { return range.min > range.max; };
  bool impossible =
      problem.rules.unplaceable || std::ranges::any_of(problem.rules.limit_sets.cells, empty);
  Level highest;  // that someone must reach
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    const ListId list = problem.list[type];
    const bool outdone = type > problem.first_type[list] && !problem.personalised() &&
                         problem.rules.required[type - 1] != 0;
    if (problem.rules.required[type] == 0 || outdone) continue;
    std::optional<Level> lowest;
    std::int32_t position = 0;
    for (const PlayerId player : problem.lists[list]) {
      const Units worth = problem.value_at(type, position++);
      if (worth <= base.total[player].max && (!lowest || problem.level_of(player, worth) < *lowest))
        lowest = problem.level_of(player, worth);
    }
    impossible |= !lowest;
    highest = std::max(highest, lowest.value_or(highest));
  }
  if (impossible) {
    best = by_step(goal.worst(), v2::LinearStep{});
    return;
  }
  if (goal.objective() == Objective::kMinimax && -highest < best.bound)
    best = by_step(-highest, v2::LinearStep{});
  const auto bound = lowest_refuted(goal, value, best.bound, [&](const Question& question) {
    return std::ranges::any_of(question.total, empty);
  });
  if (bound) best = by_step(*bound, v2::LinearStep{});
}

// More required copies on one apart list than there are players for them.
void bound_by_cliques(const Problem& problem, const Goal& goal, Refutation& best) {
  const Rows<TypeId>& cliques = problem.rules.conflicts.cliques();
  std::vector<std::int32_t> counted_in(problem.player_count(), -1);
  for (std::int32_t clique = 0; clique < cliques.size(); ++clique) {
    Count copies = 0;
    for (const TypeId type : cliques[clique])
      copies += problem.rules.required[type] != 0 ? problem.count[type] : 0;
    std::vector<PlayerId> takers;
    for (const TypeId type : cliques[clique]) {
      if (problem.rules.required[type] == 0) continue;
      for (const PlayerId player : problem.lists[problem.list[type]]) {
        if (std::ssize(takers) >= copies) break;
        if (std::exchange(counted_in[player], clique) != clique) takers.push_back(player);
      }
    }
    if (std::ssize(takers) >= copies) continue;
    const v2::RowId row = v2::kFirstMeasureRow + problem.rules.measure_count + clique;
    best = by_step(goal.worst(), v2::LinearStep{{{std::move(takers), {{row, 1}}}}});
    return;
  }
}

// The player who would be lowest even with their pick of everything. Where their count is limited,
// its multiplier is the value of the last copy that they have room for.
void bound_by_one_player(const Problem& problem, Refutation& best) {
  std::vector<std::pair<Units, Count>> open;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    open.clear();
    problem.for_each_type(player, [&](TypeId type, Units value) {
      open.emplace_back(value, problem.rules.cap[type]);
    });
    const bool limited = problem.limit[player] < kNoLimit;
    if (limited) std::ranges::sort(open, std::greater());
    Count room = problem.limit[player];
    Units total = 0;
    Units toll = 0;
    for (auto one = open.begin(); one != open.end() && toll == 0; ++one) {
      if (limited && one->second > room) toll = one->first;
      total += one->first * std::min(room, one->second);
      room -= std::min(room, one->second);
    }
    if (problem.level_of(player, total) >= best.bound || toll > v2::kLargestNumber) continue;
    best = by_step(problem.level_of(player, total),
                   v2::LinearStep{{{{player}, {{v2::kTotalRow, -1}, {v2::kCountRow, toll}}}}});
  }
}

// The lowest level is at most one bound, and the highest at least another.
void bound_spread(const Problem& problem, Refutation& best) {
  const auto bound_of = [&](Objective objective) {
    const Goal goal(problem, objective);
    Refutation proved = trivial_bound(problem, goal);
    bound_simply(problem, goal, goal.worst(), proved);
    return proved;
  };
  const Refutation lowest = bound_of(Objective::kMaximin);
  const Refutation highest = bound_of(Objective::kMinimax);
  if (lowest.bound < Level{} || -highest.bound <= lowest.bound) return;
  const Level bound = -width_between(lowest.bound, -highest.bound);
  if (bound >= best.bound) return;
  best = {bound,
          {},
          false,
          {v2::LevelStep{Number(lowest.bound.total, lowest.bound.share)}, highest.steps_v2.at(0),
           lowest.steps_v2.at(0)}};
}

// The players on the tight side of a minimum cut, weighing `sign` each. Empty if all fits.
std::vector<std::int64_t> tight_group(const Problem& problem, const Question& question,
                                      v2::RowId row, int sign, graph::Transport& flow, Work& work) {
  Units cap = 0;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    const Range range = range_of(problem, question, player, row);
    flow.demand[player] = std::clamp<Units>(sign > 0 ? range.max : range.min, 0, limits::kTotal);
    cap = std::max(cap, flow.demand[player]);
  }
  if (cap == 0 || (sign > 0 && std::ranges::min(flow.demand) == limits::kTotal)) return {};
  std::ranges::fill(flow.supply, 0);
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    Units amount = amount_of(problem, type, row);
    if (sign > 0 && row == v2::kTotalRow && problem.is_personal(type))
      amount = std::ranges::min(problem.personal[type]);
    if (sign < 0 && row == v2::kTotalRow) amount = std::min(amount, cap);
    if (sign < 0 || problem.rules.required[type] != 0)
      flow.supply[problem.list[type]] += problem.count[type] * amount;
  }
  if (!flow.solve(work)) return {};
  std::vector<std::int64_t> weights(problem.player_count());
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    if (flow.sink_cut_off(player) == (sign < 0)) weights[player] = sign;
  }
  return weights;
}

}  // namespace

bool bound_by_weights(const Problem& problem, const Goal& goal, v2::RowId row,
                      std::vector<std::int64_t> weights, Level value, Refutation& best) {
  const WeightedRow sum(problem, row, std::move(weights));
  const auto bound = lowest_refuted(
      goal, value, best.bound, [&](const Question& question) { return sum.refutes(question); });
  if (bound) best = by_step(*bound, sum.step());
  return bound.has_value();
}

Refutation trivial_bound(const Problem& problem, const Goal& goal) {
  if (low_is_best(goal.objective())) return {};
  // One player cannot have more than everything.
  const auto player =
      static_cast<PlayerId>(std::ranges::max_element(problem.share) - problem.share.begin());
  const Units all = std::inner_product(problem.value.begin(), problem.value.end(),
                                       problem.count.begin(), Units{0});
  return by_step(problem.level_of(player, all),
                 v2::LinearStep{{{{player}, {{v2::kTotalRow, -1}}}}});
}

void bound_simply(const Problem& problem, const Goal& goal, Level value, Refutation& best) {
  bound_without_weights(problem, goal, value, best);
  if (best.bound <= value) return;
  bound_by_cliques(problem, goal, best);
  for (v2::RowId row = 0; row <= problem.rules.side_rows && value < best.bound; ++row) {
    const Question question = goal.to_beat(TargetSearch(goal.grid()).top(value, best.bound));
    for (const int sign : {1, -1}) {
      std::vector<std::int64_t> weights(problem.player_count());
      for (PlayerId player = 0; player < problem.player_count(); ++player) {
        const Range range = range_of(problem, question, player, row);
        if (sign > 0 ? range.max != Range::kUnlimited : range.min > 0) weights[player] = sign;
      }
      if (std::ranges::count(weights, sign) > 0)
        bound_by_weights(problem, goal, row, std::move(weights), value, best);
    }
  }
  if (goal.objective() == Objective::kMaximin && problem.pairs_are_affordable())
    bound_by_one_player(problem, best);
  if (goal.objective() == Objective::kSpread && value < best.bound) bound_spread(problem, best);
}

void bound_by_flow(const Problem& problem, const Goal& goal, Level value, Refutation& best,
                   Work& work) {
  for (v2::RowId row = problem.rules.side_rows > 0 ? v2::kCountRow : v2::kTotalRow; row >= 0;
       --row) {
    for (const int sign : {1, -1}) {
      graph::Transport flow(problem.lists, problem.incidences);
      while (value < best.bound && work.in_time()) {
        auto weights =
            tight_group(problem, goal.to_beat(TargetSearch(goal.grid()).top(value, best.bound)),
                        row, sign, flow, work);
        work.spend(30 * std::ssize(problem.lists.cells) +
                   500 * std::int64_t{problem.player_count()});
        if (weights.empty() ||
            !bound_by_weights(problem, goal, row, std::move(weights), value, best))
          break;
      }
    }
  }
}

}  // namespace evenhand::general

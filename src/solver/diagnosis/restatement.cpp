#include "solver/diagnosis/restatement.hpp"

#include <algorithm>

#include "problem/goal.hpp"
#include "solver/general/description.hpp"

namespace evenhand::diagnosis {

namespace {

Number value_at(const InstanceData& data, const Result& result, const std::vector<Level>& levels) {
  if (result.objective == Objective::kMoves) {
    Count moves = 0;
    for (const Move& move : result.moves) moves += move.copies;
    return moves;
  }
  const auto [low, high] = std::ranges::minmax(levels);
  if (result.objective == Objective::kSpread) {
    return Number(Wide{high.total} * low.share - Wide{low.total} * high.share,
                  Wide{high.share} * low.share) *
           data.level(1, 1);
  }
  const Level worst = low_is_best(result.objective) ? high : low;
  return data.level(worst.total, worst.share);
}

}  // namespace

void restate(const InstanceData& data, const Audit& audit, Result& result) {
  std::vector<Level> levels;
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    levels.push_back({audit.attained({RuleKind::kMaxTotal, player}), data.share[player]});
    result.totals[player] = data.amount(levels.back().total);
  }
  general::describe(data, result);
  result.value = value_at(data, result, levels);
  result.status = result.value == result.bound ? Status::kOptimal : Status::kFeasible;
  const auto [lesser, greater] = std::minmax(result.value, result.bound);
  result.gap = lesser == greater ? 0 : 1 - lesser.to_double() / greater.to_double();
  result.leximin_exact = result.leximax_exact = false;
  result.guaranteed_ratio.reset();
}

}  // namespace evenhand::diagnosis

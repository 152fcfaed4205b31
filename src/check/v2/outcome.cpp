#include <cmath>

#include "check/v2/holdings.hpp"
#include "check/v2/parts.hpp"
#include "evenhand/error.hpp"

namespace evenhand::checker::v2 {

namespace {

void check_measures(const Holdings& holdings, const std::vector<MeasureSums>& stated) {
  const InstanceData& data = holdings.data;
  const RuleData& rules = data.rules;
  if (std::ssize(stated) != rules.measure_count()) {
    reject("there are sums of {} measures, and the instance has {}", stated.size(),
           rules.measure_count());
  }
  for (MeasureId measure = 0; measure < rules.measure_count(); ++measure) {
    const auto& [name, sums] = stated[measure];
    if (name != rules.measure_names[measure] || std::ssize(sums) != data.player_count()) {
      reject(R"(each player's sum of "{}" must be given)", rules.measure_names[measure]);
    }
    for (PlayerId player = 0; player < data.player_count(); ++player) {
      const Number sum = Number(holdings.measured[measure][player]) * rules.measure_unit[measure];
      if (sums[player] == sum) continue;
      reject(R"("{}" has {} of "{}", not {})", data.player_names[player], sum.to_string(), name,
             sums[player].to_string());
    }
  }
}

Number value_of(const Holdings& holdings, Objective objective, Count moves) {
  if (objective == Objective::kMoves) return moves;
  const InstanceData& data = holdings.data;
  const std::vector<Units>& total = holdings.tally.total;
  const auto [low, high] = extremes(data, holdings.tally);
  if (objective != Objective::kSpread) {
    const PlayerId player = low_is_best(objective) ? high : low;
    return data.level(total[player], data.share[player]);
  }
  const Wide difference = Wide{total[high]} * data.share[low] - Wide{total[low]} * data.share[high];
  try {
    return Number(difference, Wide{data.share[high]} * data.share[low]) *
           (data.unit / data.share_unit);
  } catch (const InputError&) {
    reject("the spread has too many digits");
  }
}

void check_ratio(const InstanceData& data, const Result& result, double reached) {
  if (!result.guaranteed_ratio) return;
  const bool lowers_the_top =
      result.objective == Objective::kMinimax || result.objective == Objective::kLeximax;
  if (!lowers_the_top || data.rules.any() || data.has_limits()) {
    reject("a ratio is guaranteed only for minimax and leximax, without rules or max_items");
  }
  const double ratio = *result.guaranteed_ratio;
  if (!std::isfinite(ratio) || reached * ratio < 1 - kTolerance) {
    reject("the value is more than the guaranteed {} times the bound", ratio);
  }
}

void check_no_allocation(const Result& result) {
  if (!result.allocation.empty() || !result.totals.empty() || !result.unallocated.empty() ||
      !result.moves.empty() || !result.measures.empty() || result.value != 0 || result.gap != 0 ||
      result.guaranteed_ratio) {
    reject("the status says that there is no allocation, but the result describes one");
  }
}

}  // namespace

void check_outcome(const InstanceData& data, const Result& result, Work& work) {
  if ((result.status == Status::kInfeasible) != result.certificate.infeasible) {
    reject("the status must be infeasible exactly when the certificate has no bound");
  }
  check_bound(result);
  if (!result.has_allocation()) return check_no_allocation(result);

  const Holdings holdings(data, result.allocation);
  check_rules(holdings, result.objective, work);
  const Count moves = check_moves(holdings, result.moves);
  check_leftovers(holdings, result, work);
  check_totals(data, result, holdings.tally);
  check_measures(holdings, result.measures);
  check_value(result, value_of(holdings, result.objective, moves));
  check_ratio(data, result, check_gap(result, low_is_best(result.objective)));
}

}  // namespace evenhand::checker::v2

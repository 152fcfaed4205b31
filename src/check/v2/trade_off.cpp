#include <optional>

#include "check/v2/parts.hpp"

namespace evenhand::checker::v2 {

// A bound for some limit on moves holds for every lower limit, so the points are taken from the
// last.
void check_trade_off(const InstanceData& data, const Result& result, Work& work) {
  if (result.trade_off.empty()) return;
  if (!data.rules.has_current()) reject("there is a trade_off, but nobody holds an item today");
  constexpr Count kMostMoves = 1'000'000'000'000'000'000;
  const bool low = low_is_best(result.objective);
  // Empty stands for infeasible, which is the tightest of all.
  const auto is_tighter = [&](const std::optional<Number>& one,
                              const std::optional<Number>& other) {
    return other && (!one || (low ? *one > *other : *one < *other));
  };
  InstanceData limited = data;
  std::optional<Number> proved;
  Count above = kMostMoves + 1;
  for (auto point = result.trade_off.rbegin(); point != result.trade_off.rend(); ++point) {
    const bool is_last = point == result.trade_off.rbegin();
    const auto place = result.trade_off.rend() - point - 1;
    if (point->max_moves ? *point->max_moves < 0 || *point->max_moves >= above : !is_last)
      reject("trade_off {}: the limits on moves must rise, from 0 to at most 10^18", place);
    above = point->max_moves.value_or(above);
    limited.rules.max_moves = point->max_moves;
    Certificate claim = point->certificate;
    claim.objective = result.objective;
    if (!claim.proof || !claim.proof->steps.empty())
      reject("trade_off {}: it needs a certificate of evenhand-result/2", place);
    try {
      work.spend(data.item_count() + data.player_count());
      check_proof(limited, claim, work);
    } catch (Failure& failure) {
      failure.verdict.reason = fmt::format("trade_off {}: {}", place, failure.verdict.reason);
      throw;
    }
    const auto own = claim.infeasible ? std::nullopt : std::optional(claim.bound);
    if (is_last || is_tighter(own, proved)) proved = own;
    if (is_tighter(point->bound, proved))
      reject("trade_off {}: neither its certificate nor a later one proves its bound", place);
    if (point->value && (is_tighter(proved, point->value) || point->moves > above))
      reject("trade_off {}: its value beats the bound, or takes too many moves", place);
  }
}

}  // namespace evenhand::checker::v2

#include <cmath>
#include <vector>

#include "check/tally.hpp"
#include "check/v1/parts.hpp"

namespace evenhand::checker::v1 {

namespace {

void check_leftovers(const InstanceData& data, const std::vector<Leftover>& listed,
                     const Tally& tally) {
  std::vector<bool> all_full(data.lists.size());
  match_leftovers(data, listed, tally, [&](const Leftover& left) {
    const auto name = data.item_names[left.item];
    const auto players = data.eligible(left.item);
    if (left.reason !=
        (players.empty() ? LeftoverReason::kNobodyEligible : LeftoverReason::kMaxItems)) {
      reject(R"("{}" is left over for another reason than the one given)", name);
    }
    if (all_full[data.list[left.item]]) return;
    for (const PlayerId player : players) {
      if (tally.room[player] == 0) continue;
      reject(R"("{}" is left over, but "{}" could take it)", name, data.player_names[player]);
    }
    all_full[data.list[left.item]] = true;
  });
}

void check_claims(const InstanceData& data, const Result& result) {
  const double reached = check_gap(result, /*low_is_best=*/false);
  if (const auto ratio = result.guaranteed_ratio) {
    if (!data.restricted()) reject("a ratio is guaranteed only for a restricted instance");
    if (!std::isfinite(*ratio) || reached * *ratio < 1 - kTolerance) {
      reject("the bound is more than the guaranteed {} times the value", *ratio);
    }
  }
}

}  // namespace

void check_outcome(const InstanceData& data, const Result& result) {
  if (!result.has_allocation()) reject("the status must be optimal or feasible");
  const Tally tally = hand_out(data, result.allocation);
  check_leftovers(data, result.unallocated, tally);
  check_totals(data, result, tally);
  const PlayerId lowest = extremes(data, tally).lowest;
  check_value(result, data.level(tally.total[lowest], data.share[lowest]));
  check_bound(result);
  check_claims(data, result);
}

}  // namespace evenhand::checker::v1

#include "solver/general/description.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace evenhand::general {
namespace {

std::vector<Leftover> leftovers_of(const InstanceData& instance, const std::vector<Grant>& grants) {
  auto left = instance.quantity;
  auto room = instance.max_items;
  for (const Grant& grant : grants) {
    left[grant.item] -= grant.copies;
    room[grant.player] -= grant.copies;
  }
  std::vector<std::optional<LeftoverReason>> reasons(instance.lists.size());
  std::vector<Leftover> leftovers;
  for (ItemId item = 0; item < instance.item_count(); ++item) {
    if (left[item] == 0) continue;
    auto& reason = reasons[instance.list[item]];
    const auto players = instance.eligible(item);
    if (!reason) {
      const bool all_full =
          std::ranges::all_of(players, [&](PlayerId player) { return room[player] == 0; });
      reason = players.empty() ? LeftoverReason::kNobodyEligible
               : all_full      ? LeftoverReason::kMaxItems
                               : LeftoverReason::kRules;
    }
    leftovers.push_back({item, left[item], *reason});
  }
  return leftovers;
}

std::vector<MeasureSums> measures_of(const InstanceData& instance,
                                     const std::vector<Grant>& grants) {
  const RuleData& rules = instance.rules;
  std::vector<std::vector<Units>> sums(rules.measure_count(),
                                       std::vector<Units>(instance.player_count()));
  for (const Grant& grant : grants) {
    for (const auto& [measure, amount] : rules.uses_of(grant.item))
      sums[measure][grant.player] += grant.copies * amount;
  }
  std::vector<MeasureSums> measures;
  for (MeasureId measure = 0; measure < rules.measure_count(); ++measure) {
    MeasureSums& one =
        measures.emplace_back(MeasureSums{std::string(rules.measure_names[measure]), {}});
    for (const Units sum : sums[measure])
      one.sums.push_back(Number(sum) * rules.measure_unit[measure]);
  }
  return measures;
}

// Each item's losses are paired with its gains in order of player.
std::vector<Move> moves_of(const InstanceData& instance, const std::vector<Grant>& grants) {
  std::vector<Move> moves;
  std::vector<Count> gain(instance.player_count());
  auto next = grants.begin();
  for (ItemId item = 0; item < instance.rules.current.size(); ++item) {
    const auto first = next;
    for (; next != grants.end() && next->item == item; ++next) gain[next->player] = next->copies;
    for (const auto& [player, copies] : instance.rules.current[item]) gain[player] -= copies;
    auto taker = first;
    for (const auto& [player, copies] : instance.rules.current[item]) {
      while (gain[player] < 0) {
        while (taker != next && gain[taker->player] <= 0) ++taker;
        Move& move = moves.emplace_back(Move{item, player, {}, -gain[player]});
        if (taker != next) {
          move.to = taker->player;
          move.copies = std::min(move.copies, gain[taker->player]);
          gain[taker->player] -= move.copies;
        }
        gain[player] += move.copies;
      }
    }
    for (auto grant = first; grant != next; ++grant) gain[grant->player] = 0;
  }
  std::ranges::sort(moves, {},
                    [](const Move& move) { return std::tuple(move.item, move.from, move.to); });
  return moves;
}

}  // namespace

void describe(const InstanceData& instance, Result& result) {
  result.unallocated = leftovers_of(instance, result.allocation);
  result.measures = measures_of(instance, result.allocation);
  result.moves = moves_of(instance, result.allocation);
}

}  // namespace evenhand::general

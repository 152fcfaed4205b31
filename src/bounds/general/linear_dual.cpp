#include "bounds/general/linear_dual.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>

namespace evenhand::general {
namespace {

// Room for some copies of a type, at a cost for each.
struct Slot {
  Wide cost = 0;
  Count copies = 0;
  friend auto operator<=>(const Slot&, const Slot&) = default;
};

// Empty if not all copies that must be placed can be.
std::optional<Wide> cheapest_filling(std::span<Slot> slots, Count copies, bool required) {
  if (copies == 1 && !slots.empty()) {
    std::swap(slots.front(), *std::ranges::min_element(slots));
  } else {
    std::ranges::sort(slots);
  }
  Wide cost = 0;
  for (auto slot = slots.begin(); slot != slots.end() && copies > 0 && (required || slot->cost < 0);
       ++slot) {
    cost += slot->cost * std::min(copies, slot->copies);
    copies -= std::min(copies, slot->copies);
  }
  return required && copies > 0 ? std::nullopt : std::optional(cost);
}

}  // namespace

LinearDual LinearDual::rounded(std::span<const double> multipliers, std::size_t sums) {
  double top = 1e-200;
  for (const double multiplier : multipliers) top = std::max(top, std::abs(multiplier));
  const auto whole = [&](double multiplier) { return std::llround(multiplier / top * 0x1p40); };
  LinearDual dual;
  for (std::size_t at = 0; at < multipliers.size(); ++at) {
    if (at % sums == 0) dual.rows.emplace_back();
    if (whole(multipliers[at]) != 0)
      dual.rows.back().emplace_back(static_cast<v2::RowId>(at % sums), whole(multipliers[at]));
  }
  return dual;
}

bool LinearDual::refutes(const Subproblem& sub, Work& work) const {
  const TypeRules& rules = sub.problem->rules;
  if (moves > 0 && sub.moves == kAnyMoves) return false;
  Wide excess = Wide{moves} * (rules.all_held - sub.moves);
  std::vector<std::pair<TypeId, Slot>> slots;
  std::vector<std::int64_t> side(rules.side_rows);
  bool overfull = false;  // which is enough, but only if every multiplier has its limit
  for (std::int32_t at = 0; at < sub.class_count(); ++at) {
    const PlayerClass& players = sub.classes[at];
    std::array<std::int64_t, 2> on_total = {};  // the maximum, and the minimum
    std::ranges::fill(side, 0);
    for (const auto& [row, multiplier] : rows[at]) {
      const Range range =
          row == v2::kTotalRow ? players.total : players.limits[row - v2::kCountRow];
      if (multiplier > 0 && range.max == Range::kUnlimited) return false;
      excess -= Wide{multiplier} * (multiplier > 0 ? range.max : range.min) * players.size();
      (row == v2::kTotalRow ? on_total[multiplier > 0 ? 0 : 1] : side[row - v2::kCountRow]) +=
          multiplier;
    }
    for (const Arc& arc : players.arcs) {
      overfull |= arc.value > players.total.max && arc.lower > 0;
      if (arc.value > players.total.max) continue;
      Wide cost = Wide{on_total[0]} * arc.value +
                  Wide{on_total[1]} * std::min(arc.value, players.total.min);
      for (const auto& [row, amount] : rules.uses_of(arc.type)) cost += Wide{side[row]} * amount;
      const Wide saving = Wide{moves} * arc.weight;
      excess += (cost * arc.lower - saving * std::min(arc.held, arc.lower)) * players.size();
      const Count kept = std::clamp<Count>(arc.held - arc.lower, 0, arc.upper - arc.lower);
      if (kept > 0) slots.push_back({arc.type, {cost - saving, kept * players.size()}});
      if (arc.upper > arc.lower + kept)
        slots.push_back({arc.type, {cost, (arc.upper - arc.lower - kept) * players.size()}});
    }
  }
  work.spend(25 * std::ssize(slots));
  if (overfull) return true;
  auto by_type = Rows<Slot>::gather(sub.type_count(), [&](auto put) {
    for (const auto& [type, slot] : slots) put(type, slot);
  });
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    const auto cost =
        cheapest_filling(by_type[type], sub.supply[type] - sub.reserved[type], sub.required(type));
    if (!cost) return true;
    excess += *cost;
  }
  return excess > 0;
}

v2::LinearStep LinearDual::step(const Subproblem& sub) const {
  v2::LinearStep step{{}, moves};
  for (std::int32_t at = 0; at < sub.class_count(); ++at) {
    if (!rows[at].empty()) step.groups.push_back({sub.classes[at].members, rows[at]});
  }
  return step;
}

}  // namespace evenhand::general

#include "check/tally.hpp"

#include <cmath>

namespace evenhand::checker {

Tally hand_out(const InstanceData& data, const std::vector<Grant>& allocation) {
  Tally tally{data.start, data.max_items, data.quantity};
  for (const auto& [player, item, copies] : allocation) {
    if (player < 0 || player >= data.player_count() || item < 0 || item >= data.item_count()) {
      reject("the allocation has a player or an item that the instance does not have");
    }
    const Units value = data.value_to(player, item);
    if (value == InstanceData::kIneligible) {
      reject(R"("{}" is not eligible for "{}")", data.player_names[player], data.item_names[item]);
    }
    if (copies < 1) reject(R"("{}" is handed out {} times)", data.item_names[item], copies);
    if (copies > tally.left[item]) {
      reject(R"("{}" is handed out more often than its quantity, {})", data.item_names[item],
             data.quantity[item]);
    }
    if (copies > tally.room[player]) {
      reject(R"("{}" gets more items than their max_items, {})", data.player_names[player],
             data.max_items[player]);
    }
    tally.left[item] -= copies;
    tally.room[player] -= copies;
    tally.total[player] += copies * value;
  }
  return tally;
}

void match_leftovers(const InstanceData& data, const std::vector<Leftover>& listed,
                     const Tally& tally, const std::function<void(const Leftover&)>& check_reason) {
  std::vector<Count> unlisted = tally.left;
  for (const Leftover& left : listed) {
    if (left.item < 0 || left.item >= data.item_count()) {
      reject("an unallocated item is not in the instance");
    }
    if (left.quantity < 1 || left.quantity != unlisted[left.item]) {
      reject(R"({} of "{}" are listed as unallocated, but {} are left)", left.quantity,
             data.item_names[left.item], unlisted[left.item]);
    }
    unlisted[left.item] = 0;
    check_reason(left);
  }
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (unlisted[item] == 0) continue;
    reject(R"("{}" is neither handed out in full nor listed as unallocated)",
           data.item_names[item]);
  }
}

Extremes extremes(const InstanceData& data, const Tally& tally) {
  const auto below = [&](PlayerId a, PlayerId b) {
    return Wide{tally.total[a]} * data.share[b] < Wide{tally.total[b]} * data.share[a];
  };
  Extremes found;
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    if (below(player, found.lowest)) found.lowest = player;
    if (below(found.highest, player)) found.highest = player;
  }
  return found;
}

void check_totals(const InstanceData& data, const Result& result, const Tally& tally) {
  if (result.totals.size() != tally.total.size()) {
    reject("there are {} totals for {} players", result.totals.size(), tally.total.size());
  }
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const Number total = data.amount(tally.total[player]);
    if (result.totals[player] == total) continue;
    reject(R"(the total of "{}" is {}, not {})", data.player_names[player], total.to_string(),
           result.totals[player].to_string());
  }
}

void check_value(const Result& result, const Number& value) {
  if (result.value == value) return;
  reject("the allocation's value is {}, not {}", value.to_string(), result.value.to_string());
}

void check_bound(const Result& result) {
  if (result.bound == result.certificate.bound) return;
  reject("the bound is given as {}, but the certificate is for {}", result.bound.to_string(),
         result.certificate.bound.to_string());
}

double check_gap(const Result& result, bool low_is_best) {
  const Number& lesser = low_is_best ? result.bound : result.value;
  const Number& greater = low_is_best ? result.value : result.bound;
  if (greater < lesser) {
    reject("the bound is {} the allocation's own value", low_is_best ? "above" : "below");
  }
  if ((result.status == Status::kOptimal) != (lesser == greater)) {
    reject("the status must be optimal exactly when the value equals the bound");
  }
  const double reached = greater == 0 ? 1 : lesser.to_double() / greater.to_double();
  if (std::isnan(result.gap) || std::abs(result.gap - (1 - reached)) > kTolerance) {
    reject("the gap is {}, not {}", 1 - reached, result.gap);
  }
  return reached;
}

}  // namespace evenhand::checker

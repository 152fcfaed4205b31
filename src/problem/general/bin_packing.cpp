#include "problem/general/bin_packing.hpp"

#include <algorithm>
#include <utility>

namespace evenhand::general {

BinPacking BinPacking::of(const Problem& whole, TypeId most_types) {
  const auto least_value = [&](TypeId type) {
    return whole.is_personal(type) ? std::ranges::min(whole.personal[type]) : whole.value[type];
  };
  std::vector<Units> values;
  for (TypeId type = 0; type < whole.type_count(); ++type) {
    if (whole.rules.required[type] != 0) values.push_back(least_value(type));
  }
  std::ranges::sort(values);
  values.erase(std::ranges::unique(values).begin(), values.end());

  // Only its numbers are read, so the names may all be the same.
  InstanceData relaxed;
  const auto types = static_cast<TypeId>(std::min<std::size_t>(most_types, values.size()));
  for (TypeId type = types - 1; type >= 0; --type) {
    relaxed.item_names.add("");
    relaxed.value.push_back(values[values.size() * type / types]);
  }
  relaxed.quantity.resize(types);
  relaxed.list.resize(types);
  for (PlayerId player = 0; player < whole.player_count(); ++player) {
    relaxed.player_names.add("");
    relaxed.lists.cells.push_back(player);
  }
  relaxed.lists.close_row();
  relaxed.share = whole.share;
  relaxed.start = whole.start;
  relaxed.max_items.assign(whole.player_count(), kNoLimit);

  std::vector<TypeId> type_of(whole.type_count(), -1);
  for (TypeId type = 0; type < whole.type_count(); ++type) {
    if (whole.rules.required[type] == 0) continue;
    type_of[type] = static_cast<TypeId>(
        std::ranges::lower_bound(relaxed.value, least_value(type), std::greater()) -
        relaxed.value.begin());
    relaxed.quantity[type_of[type]] += whole.count[type];
  }
  return {Problem(relaxed, Objective::kMinimax), std::move(type_of)};
}

}  // namespace evenhand::general

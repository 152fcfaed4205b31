#include "io/text/supply.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"

namespace evenhand {

std::vector<Wide> needs_to_beat(const InstanceData& data, const Number& bound) {
  const Number per_share = bound * data.share_unit / data.unit;
  std::vector<Wide> needs(data.player_count());
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const Number total = per_share * data.share[player];
    needs[player] =
        std::max<Wide>(0, total.numerator() / total.denominator() - data.start[player] + 1);
  }
  return needs;
}

std::vector<Units> worth_open_to_each(const InstanceData& data) {
  std::vector<Units> worth(data.player_count());
  std::vector<Units> by_list(data.lists.size());
  for (ItemId item = 0; item < data.item_count(); ++item) {
    const auto values = data.personal_values(item);
    if (values.empty()) by_list[data.list[item]] += data.value[item] * data.quantity[item];
    for (std::size_t at = 0; at < values.size(); ++at) {
      worth[data.eligible(item)[at]] += values[at] * data.quantity[item];
    }
  }
  for (ListId list = 0; list < data.lists.size(); ++list) {
    for (const PlayerId player : data.lists[list]) worth[player] += by_list[list];
  }
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    if (data.max_items[player] == 0) worth[player] = 0;
  }
  return worth;
}

Units best_bundle_worth(const InstanceData& data, PlayerId player) {
  std::vector<std::pair<Units, Count>> open;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    const Units value = data.value_to(player, item);
    if (value > 0) open.emplace_back(value, data.quantity[item]);
  }
  std::ranges::sort(open, std::greater());
  Units worth = 0;
  Count room = data.max_items[player];
  for (const auto& [value, quantity] : open) {
    const Count taken = std::min(room, quantity);
    worth += value * taken;
    room -= taken;
  }
  return worth;
}

Units least_value(const InstanceData& data, ItemId item) {
  const auto values = data.personal_values(item);
  return values.empty() ? data.value[item] : std::ranges::min(values);
}

Supply supply_for(const InstanceData& data, std::span<const PlayerId> group,
                  const std::vector<Wide>& needs) {
  Supply supply;
  std::vector<Units> cap(data.player_count());  // 0 outside the group
  for (const PlayerId player : group) {
    cap[player] = static_cast<Units>(std::min<Wide>(needs[player], limits::kTotal));
    if (__builtin_add_overflow(supply.needed, needs[player], &supply.needed)) {
      throw InputError("a number has too many digits");
    }
  }
  std::vector<Units> list_cap(data.lists.size());
  for (ListId list = 0; list < data.lists.size(); ++list) {
    for (const PlayerId player : data.lists[list]) {
      list_cap[list] = std::max(list_cap[list], cap[player]);
    }
  }
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (list_cap[data.list[item]] == 0) continue;
    const auto values = data.personal_values(item);
    Units worth = values.empty() ? data.value[item] : 0;
    Units usable = std::min(worth, list_cap[data.list[item]]);
    for (std::size_t at = 0; at < values.size(); ++at) {
      const Units most = cap[data.eligible(item)[at]];
      if (most > 0) worth = std::max(worth, values[at]);
      usable = std::max(usable, std::min(values[at], most));
    }
    const Count copies = worth > 0 ? data.quantity[item] : 0;
    supply.copies += copies;
    supply.worth += worth * copies;
    supply.usable += usable * copies;
    supply.oversize += usable < worth ? copies : 0;
  }
  return supply;
}

std::vector<PlayerId> without_self_sufficient(const InstanceData& data, std::vector<PlayerId> group,
                                              const std::vector<Wide>& needs) {
  std::vector<bool> in_group(data.player_count());
  for (const PlayerId player : group) in_group[player] = true;
  const auto is_member = [&](PlayerId player) { return static_cast<bool>(in_group[player]); };
  std::vector<PlayerId> sole_member(data.lists.size(), kNobody);
  for (ListId list = 0; list < data.lists.size(); ++list) {
    const auto players = data.lists[list];
    if (std::ranges::count_if(players, is_member) != 1) continue;
    sole_member[list] = *std::ranges::find_if(players, is_member);
  }
  std::vector<Units> own(data.player_count());
  for (ItemId item = 0; item < data.item_count(); ++item) {
    const PlayerId player = sole_member[data.list[item]];
    if (player != kNobody) own[player] += data.value_to(player, item) * data.quantity[item];
  }
  std::erase_if(group, [&](PlayerId player) { return own[player] >= needs[player]; });
  return group;
}

}  // namespace evenhand

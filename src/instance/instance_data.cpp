#include "instance/instance_data.hpp"

#include <algorithm>

namespace evenhand {

Units InstanceData::value_to(PlayerId player, ItemId item) const {
  const auto players = eligible(item);
  const auto found = std::ssize(players) == player_count()
                         ? players.begin() + player
                         : std::ranges::lower_bound(players, player);
  if (found == players.end() || *found != player) return kIneligible;
  const auto values = personal_values(item);
  return values.empty() ? value[item] : values[found - players.begin()];
}

bool InstanceData::has_shares() const {
  return share_unit != 1 || std::ranges::any_of(share, [](auto whole) { return whole != 1; });
}

bool InstanceData::has_limits() const {
  return std::ranges::any_of(max_items, [](Count limit) { return limit != kNoLimit; });
}

bool InstanceData::has_personal_values() const {
  for (ItemId item = 0; item < personal.size(); ++item) {
    for (const Units worth : personal[item]) {
      if (worth != 0 && worth != value[item]) return true;
    }
  }
  return false;
}

}  // namespace evenhand

#include "check/v2/holdings.hpp"

#include <algorithm>

namespace evenhand::checker::v2 {

Holdings::Holdings(const InstanceData& instance, const std::vector<Grant>& allocation)
    : data(instance),
      tally(hand_out(instance, allocation)),
      measured(instance.rules.measure_count(), std::vector<Units>(instance.player_count())) {
  auto listed = Rows<PlayerCopies>::gather(data.item_count(), [&](auto put) {
    for (const Grant& grant : allocation) put(grant.item, PlayerCopies{grant.player, grant.copies});
  });
  by_item.cells.reserve(allocation.size());
  for (ItemId item = 0; item < data.item_count(); ++item) {
    std::ranges::sort(listed[item]);
    PlayerId previous = kNobody;
    for (const auto& [player, copies] : listed[item]) {
      if (std::exchange(previous, player) != player) by_item.cells.push_back({player, 0});
      by_item.cells.back().copies += copies;
      for (const Use& use : data.rules.uses_of(item)) {
        measured[use.measure][player] += copies * use.amount;
      }
    }
    by_item.close_row();
  }
}

Count copies_of(PlayerId player, std::span<const PlayerCopies> holders) {
  const auto found = std::ranges::lower_bound(holders, player, {}, &PlayerCopies::player);
  return found != holders.end() && found->player == player ? found->copies : 0;
}

Count Holdings::copies(PlayerId player, ItemId item) const {
  return copies_of(player, by_item[item]);
}

Units Holdings::sum(PlayerId player, RowId row) const {
  if (row == kTotalRow) return tally.total[player] - data.start[player];
  if (row == kCountRow) return data.max_items[player] - tally.room[player];
  return measured[row - kFirstMeasureRow][player];
}

}  // namespace evenhand::checker::v2

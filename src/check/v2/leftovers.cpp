#include <algorithm>
#include <optional>
#include <tuple>
#include <vector>

#include "check/v2/holdings.hpp"
#include "check/v2/ranges.hpp"
#include "check/v2/root_items.hpp"

namespace evenhand::checker::v2 {

namespace {

// Looks for a player who could take one more of a leftover item or block. Another copy adds no move
// and breaks no minimum, so only maximums matter.
//
// Each player is filed under the row that keeps most of the leftovers from them, by their room in
// it. For an item, only those with enough room in that row are then asked.
class TakerSearch {
 public:
  TakerSearch(const Holdings& holdings, Objective objective, Work& work)
      : holdings_(holdings),
        data_(holdings.data),
        work_(work),
        ranges_(data_),
        items_(data_, objective, /*with_held=*/false, work),
        busy_(data_.rules.apart.size()) {
    std::vector<bool> some_left(data_.item_count());
    for (ItemId item = 0; item < data_.item_count(); ++item) {
      some_left[item] = holdings.tally.left[item] > 0;
    }
    for (std::int32_t list = 0; list < data_.rules.together.size(); ++list) {
      const auto members = data_.rules.together[list];
      some_left[members.front()] =
          std::ranges::any_of(members, [&](ItemId item) { return some_left[item]; });
    }
    left_ = Rows<ItemId>::gather(items_.list_count(), [&](auto put) {
      for (ItemId item = 0; item < items_.size(); ++item) {
        if (some_left[item] && items_[item].upper > 0) put(items_[item].list, item);
      }
    });
    file_players();
  }

  void require_none() {
    for (ListId list = 0; list < left_.size(); ++list) {
      if (left_[list].empty()) continue;
      std::vector<Filed> filed;
      for (const PlayerId player : items_.players_on(list)) filed.push_back(filed_[player]);
      std::ranges::sort(filed, {}, [](const Filed& entry) {
        return std::tuple(entry.row, -entry.room, entry.player);
      });
      for (const ItemId item : left_[list]) require_none(item, filed);
    }
  }

 private:
  struct Filed {
    RowId row = kCountRow;
    Units room = 0;
    PlayerId player = 0;
  };

  Units room(PlayerId player, RowId row) const {
    return ranges_.of(player, row).max - holdings_.sum(player, row);
  }

  // The least that the item adds to the row for any player.
  Units least_amount(ItemId item, RowId row) const {
    if (row == kTotalRow) {
      const auto values = items_.personal_values(item);
      return values.empty() ? items_[item].value : std::ranges::min(values);
    }
    const auto amounts = items_.amounts(item);
    const auto found = std::ranges::lower_bound(amounts, row, {}, &Amount::row);
    return found != amounts.end() && found->row == row ? found->amount : 0;
  }

  void file_players() {
    std::vector<std::vector<Units>> amounts(first_apart_row(data_));
    for (const ItemId item : left_.cells) {
      amounts[kTotalRow].push_back(least_amount(item, kTotalRow));
      for (const auto& [row, amount] : items_.amounts(item)) {
        if (row < first_apart_row(data_)) amounts[row].push_back(amount);
      }
    }
    for (std::vector<Units>& row : amounts) std::ranges::sort(row);
    for (PlayerId player = 0; player < data_.player_count(); ++player) {
      const auto kept_out = [&](RowId row) {
        return amounts[row].end() - std::ranges::upper_bound(amounts[row], room(player, row));
      };
      RowId best = kept_out(kTotalRow) > kept_out(kCountRow) ? kTotalRow : kCountRow;
      for (const MeasureLimit& limit : data_.rules.limits_of(player)) {
        const RowId row = kFirstMeasureRow + limit.measure;
        if (kept_out(row) > kept_out(best)) best = row;
      }
      filed_.push_back({best, room(player, best), player});
    }
  }

  void require_none(ItemId item, std::span<const Filed> filed) {
    while (!filed.empty()) {
      const RowId row = filed.front().row;
      const std::size_t count =
          std::ranges::upper_bound(filed, row, {}, &Filed::row) - filed.begin();
      const Units amount = least_amount(item, row);
      work_.spend(1);
      for (const Filed& entry : filed.first(count)) {
        if (entry.room < amount) break;
        if (!could_take(entry.player, item)) continue;
        reject(R"("{}" is left over, but "{}" could take it{})", data_.item_names[item],
               data_.player_names[entry.player],
               least_amount(item, kCountRow) > 1 ? ", with all that must stay together" : "");
      }
      filed = filed.subspan(count);
    }
  }

  bool could_take(PlayerId player, ItemId item) {
    work_.spend(items_.amounts(item).size());
    if (holdings_.copies(player, item) >= items_[item].upper) return false;
    if (items_.value_to(player, item) > room(player, kTotalRow)) return false;
    return std::ranges::all_of(items_.amounts(item), [&](const Amount& use) {
      const std::int32_t list = use.row - first_apart_row(data_);
      return list < 0 ? use.amount <= room(player, use.row)
                      : !std::ranges::binary_search(holders_on(list), player);
    });
  }

  const std::vector<PlayerId>& holders_on(std::int32_t apart_list) {
    std::optional<std::vector<PlayerId>>& players = busy_[apart_list];
    if (players) return *players;
    players.emplace();
    for (const ItemId item : data_.rules.apart[apart_list]) {
      for (const PlayerCopies& held : holdings_.by_item[item]) players->push_back(held.player);
    }
    std::ranges::sort(*players);
    return *players;
  }

  const Holdings& holdings_;
  const InstanceData& data_;
  Work& work_;
  Ranges ranges_;
  RootItems items_;
  Rows<ItemId> left_;                                       // by list
  std::vector<Filed> filed_;                                // by player
  std::vector<std::optional<std::vector<PlayerId>>> busy_;  // by apart list, once it is needed
};

LeftoverReason reason_for(std::span<const PlayerId> eligible, const Tally& tally) {
  if (eligible.empty()) return LeftoverReason::kNobodyEligible;
  const auto is_full = [&](PlayerId player) { return tally.room[player] == 0; };
  return std::ranges::all_of(eligible, is_full) ? LeftoverReason::kMaxItems
                                                : LeftoverReason::kRules;
}

}  // namespace

void check_leftovers(const Holdings& holdings, const Result& result, Work& work) {
  const InstanceData& data = holdings.data;
  std::vector<std::optional<LeftoverReason>> reasons(data.lists.size());
  std::optional<ItemId> misexplained;
  match_leftovers(data, result.unallocated, holdings.tally, [&](const Leftover& left) {
    std::optional<LeftoverReason>& reason = reasons[data.list[left.item]];
    if (!reason) reason = reason_for(data.eligible(left.item), holdings.tally);
    if (left.reason != *reason && !misexplained) misexplained = left.item;
  });
  if (std::ranges::count(reasons, std::optional(LeftoverReason::kRules)) > 0) {
    TakerSearch(holdings, result.objective, work).require_none();
  }
  if (misexplained) {
    reject(R"("{}" is left over for another reason than the one given)",
           data.item_names[*misexplained]);
  }
}

}  // namespace evenhand::checker::v2

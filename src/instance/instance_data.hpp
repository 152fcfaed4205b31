#pragma once

#include <span>
#include <vector>

#include "evenhand/number.hpp"
#include "instance/names.hpp"
#include "instance/rule_data.hpp"
#include "instance/source.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand {

// The user's instance in whole units, with nothing merged or dropped. Players and items are in
// byte order of their names, and lists in order of first use, so that the order of a file's rows
// shows only in `player_order` and `item_order`.
struct InstanceData {
  Number unit = 1;
  Number share_unit = 1;

  Names player_names;
  std::vector<std::int64_t> share;  // in share_unit, with no common factor
  std::vector<Units> start;
  std::vector<Count> max_items;  // kNoLimit for none

  Names item_names;
  std::vector<Count> quantity;
  std::vector<Units> value;  // the greatest, if it has personal values
  std::vector<ListId> list;
  Rows<PlayerId> lists;  // each sorted, and stored once
  Rows<Units> personal;  // no rows at all, or a row for each item: see personal_values()

  RuleData rules;

  std::vector<PlayerId> player_order;  // the ids in the user's order
  std::vector<ItemId> item_order;
  Source source;

  PlayerId player_count() const { return player_names.size(); }
  ItemId item_count() const { return item_names.size(); }
  std::span<const PlayerId> eligible(ItemId item) const { return lists[list[item]]; }

  // Parallel to eligible(item), or empty when the item is worth value[item] to all of them.
  std::span<const Units> personal_values(ItemId item) const {
    return personal.size() == 0 ? std::span<const Units>() : personal[item];
  }

  // The item's value to the player, or kIneligible.
  Units value_to(PlayerId player, ItemId item) const;
  static constexpr Units kIneligible = -1;

  Number amount(Units units) const { return Number(units) * unit; }
  Number level(Units total, std::int64_t whole_share) const {
    return Number(total, whole_share) * unit / share_unit;
  }

  bool has_shares() const;
  bool has_limits() const;
  bool has_personal_values() const;  // zeros aside, as they only mark who gains nothing
  bool restricted() const {
    return !has_shares() && !has_limits() && !has_personal_values() && !rules.any();
  }
};

}  // namespace evenhand

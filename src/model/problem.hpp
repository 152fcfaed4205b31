#pragma once

#include <span>
#include <vector>

#include "evenhand/result.hpp"
#include "model/instance_data.hpp"
#include "model/level.hpp"
#include "model/rows.hpp"
#include "model/seats.hpp"
#include "model/types.hpp"

namespace evenhand {

using KindId = ItemId;  // equal items, counted together

// Grants whose `item` is a kind, in order of kind. A pair may stand more than once.
using Allocation = std::vector<Grant>;

// The compact form that the algorithms read. Equal items are one kind, and a player is on a
// kind's list only if it is worth something to them. Kinds are in order of list, then of falling
// value, so a player's kinds are a few ranges.
struct Problem {
  explicit Problem(const InstanceData& instance);

  std::vector<std::int64_t> share;
  std::vector<Units> start;
  std::vector<Count> limit;
  Rows<Seat> seats;
  bool limited = false;

  std::vector<Units> value;  // the greatest, if personal
  std::vector<Count> count;
  std::vector<ListId> list;
  Rows<Units> personal;  // as in InstanceData
  Rows<ItemId> members;

  Rows<PlayerId> lists;
  std::vector<KindId> first_kind;  // by list, and one more

  PlayerId player_count() const { return static_cast<PlayerId>(share.size()); }
  KindId kind_count() const { return static_cast<KindId>(value.size()); }
  bool personalised() const { return personal.size() > 0; }
  bool is_personal(KindId kind) const { return personalised() && !personal[kind].empty(); }

  Units value_at(KindId kind, std::int32_t position) const {
    return is_personal(kind) ? personal[kind][position] : value[kind];
  }
  // The player's position in the list, or -1.
  std::int32_t position_of(PlayerId player, ListId in) const;
  // For a player on the kind's list.
  Units value_to(PlayerId player, KindId kind) const {
    return is_personal(kind) ? personal[kind][position_of(player, list[kind])] : value[kind];
  }

  // Calls visit(kind, value) for each kind that the player may have, in order of kind.
  template <class Visit>
  void for_each_kind(PlayerId player, Visit visit) const {
    for (const Seat seat : seats[player]) {
      for (KindId kind = first_kind[seat.list]; kind < first_kind[seat.list + 1]; ++kind) {
        visit(kind, value_at(kind, seat.position));
      }
    }
  }
  std::int64_t pair_count() const;  // of a player and a kind on their lists

  // Whether a method may go through all pairs: they are few, or the user wrote most of them out.
  bool pairs_are_affordable() const;

  Units need_to_beat(Level level, PlayerId player) const;
  Units need_to_reach(Level level, PlayerId player) const;
  std::vector<Units> needs_to_beat(Level level) const;

  Level level_of(PlayerId player, Units received) const {
    return {start[player] + received, share[player]};
  }
  std::vector<Units> received(const Allocation& allocation) const;  // by player, without starts
  Level lowest_level(std::span<const Units> received) const;
};

// A stable counting sort, as a million grants are too many to compare.
std::vector<Grant> in_order_of_item(std::size_t items, std::span<const Grant> grants);

// Puts grants in order of item, then player, with each pair once.
void tidy(std::vector<Grant>& grants);

}  // namespace evenhand

#pragma once

#include <span>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "problem/level.hpp"
#include "problem/rules.hpp"
#include "util/incidence.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand {

using TypeId = ItemId;  // equal items, counted together

// Grants whose `item` is a type, in order of type. A pair may stand more than once.
using Allocation = std::vector<Grant>;

// What limits the players' bundles.
enum class Shape {
  kCover,    // floors on the totals, and max_items: any item may be dropped, and more never hurts
  kPack,     // ceilings alone, with every copy to be placed
  kGeneral,  // any mix
};

// The compact form that the algorithms read. Equal items are one type. Types are in order of list,
// then of falling value, so a player's types are a few ranges. In the cover shape a player is on a
// type's list only if it is worth something to them.
struct Problem {
  explicit Problem(const InstanceData& instance, Objective objective = Objective::kMaximin);

  Shape shape = Shape::kCover;
  TypeRules rules;

  std::vector<std::int64_t> share;
  std::vector<Units> start;
  std::vector<Count> limit;
  Rows<Incidence> incidences;
  bool limited = false;

  std::vector<Units> value;  // the greatest, if personal
  std::vector<Count> count;
  std::vector<ListId> list;
  Rows<Units> personal;  // as in InstanceData
  Rows<ItemId> members;

  Rows<PlayerId> lists;
  std::vector<TypeId> first_type;  // by list, and one more

  PlayerId player_count() const { return static_cast<PlayerId>(share.size()); }
  TypeId type_count() const { return static_cast<TypeId>(value.size()); }
  bool personalised() const { return personal.size() > 0; }
  bool is_personal(TypeId type) const { return personalised() && !personal[type].empty(); }

  Units value_at(TypeId type, std::int32_t position) const {
    return is_personal(type) ? personal[type][position] : value[type];
  }
  // The player's position in the list, or -1.
  std::int32_t position_of(PlayerId player, ListId in) const;
  // For a player on the type's list.
  Units value_to(PlayerId player, TypeId type) const {
    return is_personal(type) ? personal[type][position_of(player, list[type])] : value[type];
  }

  // Calls visit(type, value) for each type that the player may have, in order of type.
  template <class Visit>
  void for_each_type(PlayerId player, Visit visit) const {
    for (const Incidence incidence : incidences[player]) {
      for (TypeId type = first_type[incidence.list]; type < first_type[incidence.list + 1];
           ++type) {
        visit(type, value_at(type, incidence.position));
      }
    }
  }
  std::int64_t pair_count() const;  // of a player and a type on their lists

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
  Level highest_level(std::span<const Units> received) const;
};

// A stable counting sort, as a million grants are too many to compare.
std::vector<Grant> in_order_of_item(std::size_t items, std::span<const Grant> grants);

// Puts grants in order of item, then player, with each pair once.
void tidy(std::vector<Grant>& grants);

}  // namespace evenhand

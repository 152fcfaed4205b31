#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "instance/rule_data.hpp"
#include "problem/conflict_graph.hpp"

namespace evenhand {

inline constexpr Count kAnyMoves = Range::kUnlimited;

// Copies that an eligible player holds today. Keeping one saves `weight` moves, which is more than
// one only for a together list.
struct Holding {
  PlayerId player = 0;
  Count copies = 0;
  Count weight = 1;
};

// The rules as the algorithms read them: by item type, with each together list as one item. All are
// linear limits on one player's bundle, but for `required` and the moves. Empty in the cover shape.
//
// A player's *side rows* are their count and then each measure. There are none if nobody has a
// limit on any.
struct TypeRules {
  std::vector<char> required;  // by type, like the next four
  std::vector<Count> cap;      // on one player's copies; at most 1 on an apart list
  Rows<Use> uses;              // of the side rows on which someone has a limit
  Rows<PlayerCopies> fixed;
  Rows<Holding> held;
  ConflictGraph conflicts;

  std::vector<Range> total;  // by player, of what they receive
  std::int32_t side_rows = 0;
  std::vector<std::int32_t> limit_set;  // by player
  Rows<Range> limit_sets;               // by side row

  std::vector<Count> held_by;  // by player, eligible or not; empty without current holders
  Count all_held = 0;
  Count most_moves = kAnyMoves;

  MeasureId measure_count = 0;  // of the instance, as a certificate numbers apart lists after them
  // Some item is required or fixed, but cannot go where it must even if it were the only one.
  bool unplaceable = false;

  std::span<const Range> limits(PlayerId player) const { return limit_sets[limit_set[player]]; }
  std::span<const Use> uses_of(ItemId type) const { return uses.row_or_none(type); }
  std::span<const PlayerCopies> fixed_of(ItemId type) const { return fixed.row_or_none(type); }
  std::span<const Holding> held_of(ItemId type) const { return held.row_or_none(type); }

  Count fixed_to(PlayerId player, ItemId type) const {
    return entry_of(fixed_of(type), player).copies;
  }
  Holding holding(PlayerId player, ItemId type) const { return entry_of(held_of(type), player); }

 private:
  template <class Entry>
  static Entry entry_of(std::span<const Entry> entries, PlayerId player) {
    const auto found = std::ranges::lower_bound(entries, player, {}, &Entry::player);
    return found != entries.end() && found->player == player ? *found : Entry{};
  }
};

}  // namespace evenhand

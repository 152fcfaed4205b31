#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "evenhand/number.hpp"
#include "instance/names.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand {

using MeasureId = std::int32_t;  // in the byte order of their names

// Limits on a sum of whole units, rounded inwards, so that `min` may be above `max`. A sum is at
// most 10^18, so a greater `min` is cut to 10^18 + 1 and a greater `max` to 10^18.
struct Range {
  static constexpr Units kUnlimited = std::numeric_limits<Units>::max() / 4;

  Units min = 0;
  Units max = kUnlimited;

  bool holds(Units sum) const { return min <= sum && sum <= max; }
  friend bool operator==(const Range&, const Range&) = default;
};

struct MeasureLimit {
  MeasureId measure = 0;
  Range range;
};

// What one copy uses, in the measure's unit. It is above 0.
struct Use {
  MeasureId measure = 0;
  Units amount = 0;

  friend auto operator<=>(const Use&, const Use&) = default;
};

struct PlayerCopies {
  PlayerId player = 0;
  Count copies = 0;

  friend auto operator<=>(const PlayerCopies&, const PlayerCopies&) = default;
};

// An instance's rules, other than eligibility and max_items. A field by player or by item is empty
// if nobody has that rule, so read it through its function.
struct RuleData {
  std::vector<Count> min_items;         // by player
  std::vector<Range> total;             // by player, with the start, in the instance's unit
  std::vector<std::int32_t> limit_set;  // by player: a row of `limit_sets`
  Rows<MeasureLimit> limit_sets;        // each in order of measure, and stored once

  Names measure_names;
  std::vector<Number> measure_unit;  // the largest number that divides every use, or 1

  Rows<Use> uses;                     // by item, in order of measure
  std::vector<Count> max_per_player;  // by item; kNoLimit for none
  std::vector<char> required;         // by item, as the user wrote it, whatever the objective
  Rows<PlayerCopies> fixed;           // by item, in order of player
  Rows<PlayerCopies> current;         // likewise, and no more than the item's quantity

  // Each list is sorted and names an item once, and the lists are distinct and in lexicographic
  // order. None is empty. Those of `together` have been joined where they overlap.
  Rows<ItemId> together;
  Rows<ItemId> apart;

  std::optional<Count> max_moves;

  MeasureId measure_count() const { return measure_names.size(); }
  Count min_items_of(PlayerId player) const { return min_items.empty() ? 0 : min_items[player]; }
  Range total_of(PlayerId player) const { return total.empty() ? Range{} : total[player]; }
  std::span<const MeasureLimit> limits_of(PlayerId player) const {
    return limit_set.empty() ? std::span<const MeasureLimit>() : limit_sets[limit_set[player]];
  }
  std::span<const Use> uses_of(ItemId item) const { return uses.row_or_none(item); }
  Count max_per_player_of(ItemId item) const {
    return max_per_player.empty() ? kNoLimit : max_per_player[item];
  }
  bool is_required(ItemId item) const { return !required.empty() && required[item] != 0; }
  std::span<const PlayerCopies> fixed_of(ItemId item) const { return fixed.row_or_none(item); }
  std::span<const PlayerCopies> current_of(ItemId item) const { return current.row_or_none(item); }
  bool has_current() const { return current.size() > 0; }

  // Whether the instance has anything that evenhand-result/1 cannot speak of.
  bool any() const {
    return !min_items.empty() || !total.empty() || measure_count() > 0 || !max_per_player.empty() ||
           !required.empty() || fixed.size() > 0 || has_current() || together.size() > 0 ||
           apart.size() > 0 || max_moves.has_value();
  }
};

}  // namespace evenhand

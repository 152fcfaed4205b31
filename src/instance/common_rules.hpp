#pragma once

#include <optional>

#include "instance/fields.hpp"

namespace evenhand {

// The rules that options set for a whole instance, whatever it is read from.
struct CommonRules {
  PlayerTerms player;  // a reader starts each player from these
  std::optional<Count> copies;
  bool distinct = false;
  bool require_all = false;
  bool equal_counts = false;
  std::optional<Count> max_moves;
  std::optional<Number> movable_part;  // of all copies

  Count quantity_of(const ItemTerms& item) const { return copies.value_or(item.quantity); }
};

}  // namespace evenhand

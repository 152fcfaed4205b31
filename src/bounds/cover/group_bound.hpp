#pragma once

#include <optional>

#include "problem/problem.hpp"
#include "problem/refutation.hpp"

// The certificate's `group` and `capacity` rules, a weighted form of Hall's condition. Give each
// player of a group a weight w and a toll u. A level is refuted if
//
//   sum over copies of max(0, max over the group of w * min(value, need) - u) + sum of u * limit
//
// is less than the sum of w * need. Sums have 128 bits. A level costs at most one pass over the
// types open to the group, or over their pairs where there are weights or personal values.
namespace evenhand {

// The lowest bound in [low, high) that the group proves, by bisection. `low` should be a level
// that some allocation reaches. The group's weights and tolls may be empty.
std::optional<Refutation> bound_by_group(const Problem& problem, const LevelGrid& grid,
                                         const CapacityStep& group, Level low, Level high);

// The bound from all players together.
Refutation bound_by_everyone(const Problem& problem, const LevelGrid& grid);

// The bound from the player who would be lowest even with the best of all that is open to them.
Refutation bound_by_one_player(const Problem& problem);

}  // namespace evenhand

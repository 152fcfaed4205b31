#pragma once

#include <optional>

#include "problem/problem.hpp"
#include "problem/refutation.hpp"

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

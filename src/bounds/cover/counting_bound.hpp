#pragma once

#include <optional>

#include "problem/problem.hpp"
#include "problem/refutation.hpp"
#include "util/work.hpp"

namespace evenhand {

// Even on their favourites a player needs some number of copies, and there are only so many. That
// is the `prices` rule with every price 1. Returns the least level in [low, high) that it refutes.
std::optional<Refutation> bound_by_counting(const Problem& problem, const LevelGrid& grid,
                                            Level low, Level high, Work& work);

}  // namespace evenhand

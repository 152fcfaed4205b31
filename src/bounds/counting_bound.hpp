#pragma once

#include <optional>

#include "bounds/refutation.hpp"
#include "model/problem.hpp"
#include "model/work.hpp"

namespace evenhand {

// Even on their favourites a player needs some number of copies, and there are only so many. That
// is the `prices` rule with every price 1. Returns the least level in [low, high) that it refutes.
std::optional<Refutation> bound_by_counting(const Problem& problem, const Ladder& ladder, Level low,
                                            Level high, Work& work);

}  // namespace evenhand

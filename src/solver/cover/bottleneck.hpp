#pragma once

#include <vector>

#include "problem/problem.hpp"
#include "problem/refutation.hpp"

namespace evenhand {

// The players who weigh much in the refutation's first leaf, in rising order.
std::vector<PlayerId> bottleneck_of(const Refutation& refutation);

// The allocation in which the group holds `theirs`, and the others keep what they can of `base`.
Allocation overlay(const Problem& problem, const std::vector<PlayerId>& group,
                   const Allocation& theirs, const Allocation& base);

// Adds to the group some of the players who do not beat the level, the lowest first. False if
// there are none.
bool widen(const Problem& problem, const Allocation& allocation, Level level,
           std::vector<PlayerId>& group);

}  // namespace evenhand

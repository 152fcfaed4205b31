#pragma once

#include <optional>

#include "problem/problem.hpp"
#include "problem/refutation.hpp"
#include "util/work.hpp"

namespace evenhand {

// Even on their most valuable items, player p needs some number k(p) of copies. If the sum of k(p)
// is more than all copies, the level is refuted. That is the `prices` rule with every price 1.
//
// Returns the least level in [low, high) that it refutes. It takes one pass over all pairs, then a
// binary search for each player at each level tried.
std::optional<Refutation> bound_by_counting(const Problem& problem, const LevelGrid& grid,
                                            Level low, Level high, Work& work);

}  // namespace evenhand

#pragma once

#include "problem/problem.hpp"
#include "util/work.hpp"

namespace evenhand {

// Improves the allocation in leximin order, and returns true once no allocation is better.
//
// With the k lowest levels known, it asks whether all other players can beat the next. Who stands
// on those k levels is not known, so it keeps every seating that some allocation allows, and asks
// of each. Interchangeable players, and the order within a tie, make no new seating.
//
// `lowest_is_best` saves asking about the first level.
bool perfect_leximin(const Problem& problem, Allocation& allocation, bool lowest_is_best,
                     Work& work);

}  // namespace evenhand

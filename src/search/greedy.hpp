#pragma once

#include "problem/problem.hpp"
#include "util/work.hpp"

namespace evenhand {

// Largest item first, to the lowest player who has room.
Allocation longest_first(const Problem& problem);

// For personal values: the lowest player who has room picks their favourite of what is left.
Allocation pick_in_turns(const Problem& problem, Work& work);

// Gives each copy not yet allocated to the lowest player who values it and has room.
void hand_out(const Problem& problem, Allocation& allocation);

}  // namespace evenhand

#pragma once

#include "problem/problem.hpp"
#include "util/work.hpp"

namespace evenhand {

// Largest item first, to the lowest player who has room: Graham's longest processing time rule
// (1969). It costs a sort and a list scheduling. Where eligibility differs it guarantees no ratio.
Allocation longest_first(const Problem& problem);

// For personal values: the lowest player who has room picks their favourite of what is left. It
// keeps a heap of types for each player, so its memory is linear in the pairs.
Allocation pick_in_turns(const Problem& problem, Work& work);

// Gives each copy not yet allocated to the lowest player who values it and has room.
void hand_out(const Problem& problem, Allocation& allocation);

}  // namespace evenhand

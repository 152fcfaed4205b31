#pragma once

#include <span>
#include <vector>

#include "pricing/cover/knapsack.hpp"
#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

// Prices that add to a group's flow bound the waste that is plain to see. An item that the group
// can have costs its value, so a player with few items pays for what they cannot help overshooting.
//
// A player who lives on a fat item wastes the thin ones that nobody else can have. With k fat items
// that is at least the k least such amounts, which a discount on both kinds of item shows.
//
// The group is in rising order. It takes time linear in the arcs.
std::vector<Price> waste_prices(const FeasibilityProblem& question,
                                std::span<const PlayerId> group);

}  // namespace evenhand

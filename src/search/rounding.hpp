#pragma once

#include <functional>
#include <span>
#include <vector>

#include "graph/transport.hpp"
#include "problem/problem.hpp"

namespace evenhand {

// A fractional allocation, as value that flows from lists to players.
struct Plan {
  Allocation fixed;               // whole already; only where there are no limits
  std::span<const Count> copies;  // by type, the rest
  std::vector<Units> flows;       // parallel to the cells of the lists
  std::span<const Units> caps;    // by player; an item counts up to the greatest on its list
  std::vector<Units> ahead;       // by player, how much more this gives them than they should get
};

// Whether lists are shared widely enough for a flow to cost much less than a rounding.
bool flow_is_small(const Problem& problem);

// These round by error diffusion: a player who has had less than their fractional share
// so far has the first claim on the next item. So errors cancel instead of adding up.
// That proves no ratio. Each costs about one pass over the lists for each band of values, or over
// the pairs for fractions.

Allocation round_plan(const Problem& problem, Plan plan, Work& work);

// Without a flow: large items before small, each to whoever is furthest from beating the level.
Allocation assign_in_bands(const Problem& problem, Level level);

// `fractions(type, parts)` gives the part of the type for each player on its list.
Allocation round_fractions(const Problem& problem,
                           const std::function<void(TypeId, std::vector<double>&)>& fractions);

// Reads a flow of whole copies, all of one value.
Allocation allocate_flow_of_copies(const Problem& problem, const graph::Transport& flow);

}  // namespace evenhand

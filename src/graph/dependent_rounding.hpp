#pragma once

#include <cstdint>
#include <span>

#include "util/work.hpp"

namespace evenhand::graph {

struct Fraction {
  std::int32_t from = 0;  // a vertex on one side of a bipartite graph
  std::int32_t to = 0;    // on the other, with a number that is not on the first
  double amount = 0;      // from 0 to 1
  double cost = 0;        // of the whole
};

// Rounds every amount to 0 or 1, so that each vertex's sum goes to its floor or its ceiling, and
// the cost of all does not rise (Gandhi, Khuller, Parthasarathy and Srinivasan, 2006). Amounts are
// raised and lowered in turn along a cycle, or a path that cannot be made longer, until one of them
// is whole. So it takes a walk for each edge, which is short unless the graph is nearly a path.
// False if the deadline came first.
bool round_dependently(std::span<Fraction> edges, std::int32_t vertices, Work& work);

}  // namespace evenhand::graph

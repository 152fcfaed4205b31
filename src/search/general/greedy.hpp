#pragma once

#include <span>
#include <vector>

#include "problem/goal.hpp"
#include "search/general/placement.hpp"
#include "util/work.hpp"

namespace evenhand::general {

// By side row, the mean amount of the blocks that use it; last, the mean value. Violations of
// different rows are compared in these units.
std::vector<double> typical_amounts(const ItemBlocks& blocks);

// Today's allocation, as far as its holders are eligible.
Allocation current_allocation(const Problem& problem);

// Whether the player is above no maximum, and has no clash.
bool within_ceilings(const Placement& placement, PlayerId player, Range total);

// Returns blocks to the pool until the player is within their ceilings, or has only
// fixed ones. Each is the one that helps most for a move, so that they are few.
void shed(Placement& placement, PlayerId player, Range total, std::span<const double> typical,
          Work& work);

// Hands out the pool, largest first, each block to the lowest of the players whom it harms least.
// A block that is not required stays if it would harm them all.
void place_pool(Placement& placement, const Question& question, Random& random, Work& work);

// Today's allocation, shed and placed. It may break rules.
Allocation construct(const ItemBlocks& blocks, const Question& question, Random& random,
                     Work& work);

}  // namespace evenhand::general

#pragma once

#include <vector>

#include "search/item_blocks.hpp"
#include "util/work.hpp"

namespace evenhand {

// All players' levels, lowest first. Comparing two of these compares in leximin order.
std::vector<Level> sorted_levels(const Problem& problem, std::span<const Units> received);

// Each of these leaves the allocation as it is, or makes it better in leximin order.

// Descent by moves and re-splits between two players, until a round of that gains next to nothing.
// Raising a pair's sorted levels raises everyone's in leximin order, and is decided exactly. A
// round costs a bounded sample and a few re-splits for each player.
void even_out_pairs(const ItemBlocks& blocks, Allocation& allocation, std::uint64_t seed,
                    Work& work);

// Searches for an allocation that gives every player their `ideal`. True if it found one.
bool reach_ideal(const ItemBlocks& blocks, std::span<const Units> ideal, Allocation& allocation,
                 std::uint64_t seed, Work& work);

// Holds ever more of the lowest players where they are, and searches for a higher floor under the
// rest. Holding the wrong one of a tie can miss the best, so this proves nothing.
void raise_floors(const ItemBlocks& blocks, const LevelGrid& grid, Allocation& allocation,
                  std::uint64_t seed, Work& work);

}  // namespace evenhand

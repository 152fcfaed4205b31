#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "search/fitting/side.hpp"
#include "search/item_blocks.hpp"
#include "util/work.hpp"

namespace evenhand::fitting {

using Rank = std::int32_t;  // of a turn: how many come after it

// An order in which players take their bundles. The last ones have only what is left to choose
// from, so they are those with most blocks in common. It is built from the end, each time adding
// the player who most raises the logarithm of the number of ways to share out the blocks.
struct Turns {
  // For the players with a limit that is not negative. A block that meets a need alone, or does not
  // fit under a ceiling, is not open to that player. About `effort` ticks go on trying several
  // orders. There are no turns if the values fall short of the needs, or exceed the ceilings.
  Turns(const ItemBlocks& blocks, Side side, std::span<const Units> all_limits, std::int64_t effort,
        Random& random, Work& work);

  Rank size() const { return static_cast<Rank>(players.size()); }
  // The turns after this one that may take the block.
  std::span<const Rank> takers_after(Rank rank, BlockId block) const {
    const auto all = takers[block];
    return {all.begin(), std::ranges::lower_bound(all, rank)};
  }

  std::vector<PlayerId> players;  // by rank, like the next two
  std::vector<Units> limits;
  Rows<BlockId> open;
  Rows<Rank> takers;  // by block, rising
  Wide spare = 0;     // what all players together will have to spare
};

}  // namespace evenhand::fitting

#pragma once

#include <span>

#include "util/types.hpp"

namespace evenhand {

struct Vessel {
  Units total = 0;
  std::int64_t share = 1;
  Units step = 1;  // what one drop adds to the total
  Count room = 0;  // in drops
  Count drops = 0;
};

// Deals out the drops as if one by one, each to the lowest vessel with room, and on a tie to the
// one that it raises most. Sets every vessel's `drops`. No total may pass 2^63.
void water_fill(std::span<Vessel> vessels, Count drops);

}  // namespace evenhand

#pragma once

#include <span>

#include "util/types.hpp"

namespace evenhand {

struct Recipient {
  Units total = 0;
  std::int64_t share = 1;
  Units step = 1;    // what one copy adds to the total
  Count room = 0;    // in copies
  Count copies = 0;  // the result
};

// Water filling in whole copies: assigns them as if one by one, each to the recipient with room
// whose level total / share is lowest, and on a tie to the one that it raises most.
//
// Floating point finds a level just below the last copy's, and a heap assigns the rest by exact
// comparisons. So n recipients take about n log n time, however many copies there are. No total may
// be negative or pass 2^63.
void water_fill(std::span<Recipient> recipients, Count copies);

}  // namespace evenhand

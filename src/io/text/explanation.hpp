#pragma once

#include <span>
#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "io/text/phrases.hpp"

namespace evenhand {

struct Explanation {
  std::string text;                  // one paragraph
  std::vector<PlayerId> bottleneck;  // who cannot all beat the bound, unless that is everyone
};

// Puts a valid certificate into words. Every figure is worked out from the instance.
Explanation explain_bound(const Phrases& say, const Certificate& certificate);

// Its parts, each of which is empty unless a plain count bears it out.

// Why the players of the group cannot all get above the level.
Explanation explain_floor(const Phrases& say, const Number& level, std::span<const PlayerId> group);
// Why not everyone can stay below the level once all items are handed out: a start, one item, or
// the items that only the group can take.
Explanation explain_ceiling(const Phrases& say, const Number& level,
                            std::span<const PlayerId> group);

// For a certificate of evenhand-result/2.
Explanation explain_second_format(const Phrases& say, const Certificate& certificate);

}  // namespace evenhand

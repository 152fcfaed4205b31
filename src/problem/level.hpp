#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "util/types.hpp"

namespace evenhand {

// A total over a whole share, compared exactly. It is negative as a score where low is best.
struct Level {
  Units total = 0;
  std::int64_t share = 1;

  double estimate() const { return static_cast<double>(total) / static_cast<double>(share); }

  // The least total that puts a player with the given share above, or at, this level. Either is
  // cut off just past the largest total that an instance can have.
  Units total_to_beat(std::int64_t of_share) const;
  Units total_to_reach(std::int64_t of_share) const;

  Level operator-() const { return {-total, share}; }
  friend std::strong_ordering operator<=>(Level left, Level right) {
    return Wide{left.total} * right.share <=> Wide{right.total} * left.share;
  }
  friend bool operator==(Level left, Level right) { return (left <=> right) == 0; }
};

// The levels that players can have: whole totals over any of their shares.
class LevelGrid {
 public:
  explicit LevelGrid(std::span<const std::int64_t> shares);

  // The highest grid point below `level`.
  Level below(Level level) const;
  // The highest grid point that is not above `level`, which must not be negative.
  Level at_most(Level level) const;
  // A grid point in [low, high), about `fraction` of the way up.
  Level between(Level low, Level high, double fraction) const;

  // The lowest grid point in [low, high) that passes a test which all above it pass too. The first
  // probe is `fraction` of the way up, and each pass multiplies the part above the probe by
  // `growth`. After a failure the probes halve the range.
  template <class Test>
  std::optional<Level> lowest_where(Level low, Level high, double fraction, Test passes,
                                    double growth = 1) const {
    std::optional<Level> lowest;
    for (bool low_fails = false; low < high;) {
      const Level probe = between(low, high, low_fails ? 0.5 : fraction);
      if (low_fails && probe == low) break;
      if (passes(probe)) {
        lowest = high = probe;
        fraction = std::max(0.0, 1 - growth * (1 - fraction));
      } else {
        low = probe;
        low_fails = true;
      }
    }
    return lowest;
  }

  // For prices that have refuted `high`. They seldom reach far, so the probes start near it.
  template <class Test>
  Level lowest_near(Level low, Level high, Test passes) const {
    return lowest_where(low, high, 1 - 1.0 / 256, passes, 4).value_or(high);
  }

 private:
  std::vector<std::int64_t> shares_;  // distinct, in rising order
};

}  // namespace evenhand

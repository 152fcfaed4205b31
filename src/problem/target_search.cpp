#include "problem/target_search.hpp"

#include <cassert>

namespace evenhand {

Level TargetSearch::bisect(Level value, Level bound, double fraction,
                           std::optional<Level> also_passed) {
  assert(value < bound);
  if (fraction >= 1) return aim(top(value, bound));
  const auto passed = std::max(passed_, also_passed);
  const Level probe = grid_.between(std::max(value, passed.value_or(value)), bound, fraction);
  return aim(probe == passed ? top(value, bound) : probe);
}

Level TargetSearch::descend(Level value, Level bound, double stride, double most) {
  assert(value < bound);
  if (stride <= 0) return aim(top(value, bound));
  const double gap = bound.estimate() - value.estimate();
  return aim(stride > most * gap ? value : grid_.between(value, bound, 1 - stride / gap));
}

Level TargetSearch::ascend(Level value, Level bound, double fraction, Level enough) {
  assert(value < bound);
  return aim(std::min(grid_.between(value, bound, fraction), top(value, enough)));
}

}  // namespace evenhand

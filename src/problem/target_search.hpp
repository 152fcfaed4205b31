#pragma once

#include <algorithm>
#include <optional>

#include "problem/level.hpp"

namespace evenhand {

// Chooses one method's targets. A target is a score to be beaten, in [value, bound): an allocation
// that beats it raises the value above it, and a refutation lowers the bound to it. A relaxation
// that can do neither *passes* the target, and is then no use at or below it.
class TargetSearch {
 public:
  explicit TargetSearch(const LevelGrid& grid) : grid_(grid) {}

  // Whether some target has not been passed.
  bool open(Level value, Level bound) const { return value < bound && passed_ < top(value, bound); }
  // Whether there is a target, and nobody else has settled it.
  bool current(Level value, Level bound) const {
    return aimed_ && value <= target_ && target_ < bound;
  }
  Level target() const { return target_; }  // the last one
  std::optional<Level> passed() const { return passed_; }
  Level top(Level value, Level bound) const { return std::max(value, grid_.below(bound)); }

  // `fraction` of the way from the value, or the highest target passed, to the bound. 1 is the top.
  Level bisect(Level value, Level bound, double fraction, std::optional<Level> also_passed = {});
  // About `stride` below the bound, or the value itself if that is over `most` of the way.
  Level descend(Level value, Level bound, double stride, double most);
  // `fraction` of the way up, but with no need to beat what is `enough`.
  Level ascend(Level value, Level bound, double fraction, Level enough);

  void drop() { aimed_ = false; }
  void pass() {
    passed_ = target_;
    drop();
  }
  void forget() {
    passed_.reset();
    drop();
  }

 private:
  Level aim(Level target) {
    aimed_ = true;
    return target_ = target;
  }

  const LevelGrid& grid_;
  bool aimed_ = false;
  Level target_;
  std::optional<Level> passed_;
};

}  // namespace evenhand

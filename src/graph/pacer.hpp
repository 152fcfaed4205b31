#pragma once

#include <cstdint>
#include <exception>

#include "util/deadline.hpp"

namespace evenhand::graph {

// Counts work and looks at the deadline now and then, for searches that have nothing to hand back
// when they are cut short.
class Pacer {
 public:
  struct Expired : std::exception {};

  explicit Pacer(Deadline& deadline) : deadline_(deadline) {}

  // Throws Expired.
  void spend(std::int64_t steps = 1) {
    credit_ -= steps;
    if (credit_ > 0) return;
    deadline_.count(kTicksAStep * (kStepsBetweenLooks - credit_));
    credit_ = kStepsBetweenLooks;
    if (deadline_.expired()) throw Expired();
  }

 private:
  static constexpr std::int64_t kStepsBetweenLooks = 2048;
  static constexpr std::int64_t kTicksAStep = 10;

  Deadline& deadline_;
  std::int64_t credit_ = 0;
};

}  // namespace evenhand::graph

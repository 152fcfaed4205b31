#include "search/target_driver.hpp"

#include <algorithm>
#include <cassert>

namespace evenhand {
namespace {

struct DriverParams {
  static constexpr int kProgress = 5;           // the violation must fall by one part in this many
  static constexpr double kStrideGrowth = 1.5;  // after a success
  static constexpr double kStrideCut = 3;       // after a failure
};

}  // namespace

void TargetDriver::adopt(const Allocation& allocation, Level score, Work& work) {
  load(allocation);
  work.spend(20 * std::ssize(allocation));
  reached_ = score;
  repairing_ = false;
  targets_.drop();
}

void TargetDriver::repair(const Allocation& allocation, Level worst, Work& work) {
  adopt(allocation, worst, work);
  repairing_ = true;
}

std::optional<Allocation> TargetDriver::run_on(std::int64_t& allowance, Level ceiling, Work& work) {
  Work turn(work.deadline(), std::min(work.left(), allowance));
  auto best = run(ceiling, turn);
  turn.spend(1);  // so that a caller's loop ends
  work.absorb(turn);
  allowance -= turn.spent();
  return best;
}

std::optional<Allocation> TargetDriver::run(Level ceiling, Level enough, Work& work) {
  std::optional<Allocation> best;
  while (reached_ < std::min(ceiling, enough) && work.remains()) {
    if (!targets_.current(reached_, std::min(ceiling, enough))) {
      aim_to_beat(targets_.ascend(reached_, ceiling, repairing_ ? 0 : stride_, enough), work);
      least_violation_ = violation();
      idle_ = 0;
    }
    if (violation() == 0) {
      assert(score() > targets_.target());
      reached_ = score();
      best = take_snapshot(work);
      repairing_ = false;
      stride_ = std::min(0.999, stride_ * DriverParams::kStrideGrowth);
      targets_.drop();
      continue;
    }
    const auto before = work.spent();
    step(work);
    idle_ += work.spent() - before;
    spent_ += work.spent() - before;
    if (violation() < least_violation_ - least_violation_ / DriverParams::kProgress) {
      least_violation_ = violation();
      idle_ = 0;
    } else if (idle_ > patience_ + spent_ / patience_divisor_) {
      if (targets_.target() == reached_) {
        shake();
      } else {
        stride_ /= DriverParams::kStrideCut;
      }
      targets_.drop();
    }
  }
  return best;
}

}  // namespace evenhand

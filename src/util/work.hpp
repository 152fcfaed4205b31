#pragma once

#include <cstdint>
#include <limits>

#include "util/deadline.hpp"

namespace evenhand {

// An allowance of counted work, in ticks of roughly a nanosecond. Methods are scheduled by ticks
// and never by the clock, so that a run repeats exactly unless the deadline cuts it.
class Work {
 public:
  static constexpr std::int64_t kMicrosecond = 1000;
  static constexpr std::int64_t kMillisecond = 1000 * kMicrosecond;
  static constexpr std::int64_t kEndless = std::numeric_limits<std::int64_t>::max() / 4;

  explicit Work(Deadline& deadline, std::int64_t allowance = kEndless)
      : deadline_(&deadline), allowance_(allowance) {}
  Work(const Work&) = delete;
  Work& operator=(const Work&) = delete;
  ~Work() { report(); }

  void spend(std::int64_t ticks) { spent_ += ticks; }
  // What a part of this work has spent under an allowance of its own.
  void absorb(const Work& part) {
    spent_ += part.spent_;
    reported_ += part.spent_;
  }
  std::int64_t spent() const { return spent_; }
  std::int64_t left() const { return allowance_ - spent_; }
  Deadline& deadline() const { return *deadline_; }

  // Whether to go on. Cheap enough for inner loops.
  bool remains() { return spent_ < allowance_ && in_time(); }

  // For a step that cannot be resumed, and so may overdraw the allowance.
  bool in_time() {
    if (spent_ >= next_look_ && !late_) {
      next_look_ = spent_ + 50 * kMicrosecond;
      report();
      late_ = deadline_->expired();
    }
    return !late_;
  }

 private:
  void report() {
    deadline_->count(spent_ - reported_);
    reported_ = spent_;
  }

  Deadline* deadline_;
  std::int64_t allowance_;
  std::int64_t spent_ = 0;
  std::int64_t reported_ = 0;  // to the deadline
  std::int64_t next_look_ = 0;
  bool late_ = false;
};

}  // namespace evenhand

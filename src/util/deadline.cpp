#include "util/deadline.hpp"

#include <limits>
#include <utility>

namespace evenhand {

namespace {
constexpr double kPollSeconds = 0.01;
constexpr double kSecondsATick = 1e-9;
}  // namespace

Deadline::Deadline(double seconds, std::function<bool()> should_stop, double effort)
    : seconds_(seconds), effort_(effort), should_stop_(std::move(should_stop)) {}

Deadline::Deadline() : Deadline(std::numeric_limits<double>::infinity(), {}) {}

bool Deadline::expired() {
  if (interrupted_) return true;
  const double now = elapsed();
  if (should_stop_ && std::this_thread::get_id() == owner_ && now >= next_poll_) {
    next_poll_ = now + kPollSeconds;
    if (should_stop_()) {
      interrupted_ = true;
      return true;
    }
  }
  if (now >= (counts_work() ? seconds_ : phase_end_)) {
    out_of_time_ = true;
    return true;
  }
  if (!counts_work() || used() < phase_end_) return false;
  out_of_effort_ = true;
  return true;
}

double Deadline::used() const {
  return counts_work() ? kSecondsATick * static_cast<double>(ticks_) : elapsed();
}

double Deadline::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

}  // namespace evenhand

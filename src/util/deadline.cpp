#include "util/deadline.hpp"

#include <limits>
#include <utility>

namespace evenhand {

namespace {
constexpr double kPollSeconds = 0.01;
}

Deadline::Deadline(double seconds, std::function<bool()> should_stop)
    : seconds_(seconds), should_stop_(std::move(should_stop)) {}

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
  if (now < seconds_) return false;
  hit_ = true;
  return true;
}

double Deadline::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

}  // namespace evenhand

#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

namespace evenhand {

// The time limit and the caller's wish to stop. Any thread may ask; only the one that made the
// deadline calls `should_stop`. The answer may end a run, but must never steer one that goes on.
class Deadline {
 public:
  Deadline(double seconds, std::function<bool()> should_stop);
  Deadline();  // never expires

  // Reads the clock, so ask every few microseconds at most. It stays true until move_to().
  bool expired();

  bool was_hit() const { return hit_ || interrupted_; }  // at any time so far
  bool interrupted() const { return interrupted_; }
  double elapsed() const;

  // Gives a phase of the run its own limit. No other thread may be running.
  void move_to(double seconds) { seconds_ = seconds; }

 private:
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  double seconds_;
  std::function<bool()> should_stop_;
  std::thread::id owner_ = std::this_thread::get_id();
  double next_poll_ = 0;
  std::atomic<bool> hit_ = false;
  std::atomic<bool> interrupted_ = false;
};

}  // namespace evenhand

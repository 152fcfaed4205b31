#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <thread>

namespace evenhand {

// The time limit, the limit on effort and the caller's wish to stop. Any thread may ask; only the
// one that made the deadline calls `should_stop`. The clock may end a run, but must never steer one
// that goes on.
//
// A run shares out a *budget* of seconds among its phases. With an effort those are seconds of
// counted work, and one thread must do all of it.
class Deadline {
 public:
  Deadline(double seconds, std::function<bool()> should_stop, double effort = 0);
  Deadline();  // never expires

  // Reads the clock, so ask every few microseconds at most. It stays true until move_to().
  bool expired();

  // Each at any time so far.
  bool was_hit() const { return out_of_time_ || out_of_effort_ || interrupted_; }
  bool ran_out_of_time() const { return out_of_time_; }
  bool interrupted() const { return interrupted_; }

  double elapsed() const;  // by the clock
  bool counts_work() const { return effort_ > 0; }
  void count(std::int64_t ticks) {
    if (counts_work()) ticks_ += ticks;
  }
  std::int64_t ticks() const { return ticks_; }

  double budget() const { return counts_work() ? effort_ : seconds_; }
  double used() const;  // of the budget
  // Gives a phase of the run its own end, within the budget. No other thread may be running.
  void move_to(double used) { phase_end_ = used; }

 private:
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  double seconds_;
  double effort_;
  double phase_end_ = budget();
  std::int64_t ticks_ = 0;
  std::function<bool()> should_stop_;
  std::thread::id owner_ = std::this_thread::get_id();
  double next_poll_ = 0;
  std::atomic<bool> out_of_time_ = false;
  std::atomic<bool> out_of_effort_ = false;
  std::atomic<bool> interrupted_ = false;
};

}  // namespace evenhand

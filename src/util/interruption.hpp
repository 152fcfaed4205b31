#pragma once

#include <cstdint>

// Lets a front abandon a long call that has no best result to give: reading, building, checking or
// writing. A search stops by its Deadline instead.
namespace evenhand {

// While this lasts, such calls on this thread run `look` now and then. It ends them by throwing.
class Interruptible {
 public:
  using Look = void (*)();

  explicit Interruptible(Look look);
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible();

 private:
  Look outer_;
};

// For use before a wait, or before a step that cannot be undone.
void allow_interruption();

inline constinit thread_local std::int64_t ticks_before_interruption = 0;

// Counts work in about nanoseconds. Cheap enough for inner loops.
inline void allow_interruption_after(std::int64_t ticks) {
  ticks_before_interruption -= ticks;
  if (ticks_before_interruption < 0) allow_interruption();
}

}  // namespace evenhand

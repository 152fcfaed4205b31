#include "util/interruption.hpp"

#include <utility>

namespace evenhand {

namespace {
// A look from Python can wait 5 ms for another thread's GIL.
constexpr std::int64_t kTicksBetweenLooks = 50'000'000;

thread_local Interruptible::Look current_look = nullptr;
}  // namespace

Interruptible::Interruptible(Look look) : outer_(std::exchange(current_look, look)) {
  ticks_before_interruption = kTicksBetweenLooks;
}

Interruptible::~Interruptible() { current_look = outer_; }

void allow_interruption() {
  const Interruptible::Look look = current_look;
  const Interruptible suspended(nullptr);  // the look may call the library itself
  if (look != nullptr) look();
}

}  // namespace evenhand

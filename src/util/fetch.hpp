#pragma once

namespace evenhand {

// Starts loading memory that will soon be read.
inline void fetch_early(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");  // or GCC drops any call to a function that does nothing else
}

}  // namespace evenhand

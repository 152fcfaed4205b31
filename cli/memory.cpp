#include "memory.hpp"

#include <cstdlib>  // defines __GLIBC__

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <new>

// Large arrays ask for huge pages, which many systems give only on request. Faults and misses of
// the address cache would otherwise take much of the time at a million items. If these three
// are inlined, GCC warns of a mismatch between new and free. Their parameters are named as in
// libc++.
[[gnu::noinline]] void* operator new(std::size_t sz) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  constexpr std::size_t kPage = 4096;
  auto* const block = static_cast<char*>(std::malloc(sz));
  if (block == nullptr) throw std::bad_alloc();
  if (sz >= kHugePage) {
    const std::size_t into_page = reinterpret_cast<std::uintptr_t>(block) % kPage;
    madvise(block - into_page, sz + into_page, MADV_HUGEPAGE);  // a hint, which may fail
  }
  return block;
}

[[gnu::noinline]] void operator delete(void* p) noexcept { std::free(p); }
[[gnu::noinline]] void operator delete(void* p, std::size_t /*bytes*/) noexcept { std::free(p); }

void evenhand::cli::keep_freed_memory() {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
}

void evenhand::cli::share_one_heap() { mallopt(M_ARENA_MAX, 1); }

#else

void evenhand::cli::keep_freed_memory() {}
void evenhand::cli::share_one_heap() {}

#endif

#pragma once

#include <cstdint>  // for __GLIBC__

// Compiles a function once for each vector unit, and picks one when the program loads. The
// picking runs before ThreadSanitizer is ready, so that build does without.
#if defined(__x86_64__) && defined(__linux__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define EVENHAND_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define EVENHAND_VECTORISED
#endif

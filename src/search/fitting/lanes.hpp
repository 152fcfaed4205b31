#pragma once

#include <array>
#include <cstdint>

#include "util/types.hpp"

namespace evenhand::fitting {

// A fixed number of floats, so that sums are taken in the same order on every vector unit.
inline constexpr std::int32_t kLanes = 16;
using Lanes = float __attribute__((vector_size(kLanes * sizeof(float)), aligned(4), may_alias));

// NOLINTBEGIN(*-reinterpret-cast): the type may alias, and needs no alignment of its own
inline const Lanes& lanes_at(const float* first) { return *reinterpret_cast<const Lanes*>(first); }
inline Lanes& lanes_at(float* first) { return *reinterpret_cast<Lanes*>(first); }
// NOLINTEND(*-reinterpret-cast)

inline float sum_of(const Lanes& lanes) {
  std::array<float, 4> sums = {};
  for (int lane = 0; lane < kLanes; ++lane) sums[lane % 4] += lanes[lane];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

inline std::int32_t in_whole_lanes(std::int32_t count) { return divide_up(count, kLanes) * kLanes; }

}  // namespace evenhand::fitting

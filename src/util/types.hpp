#pragma once

#include <cstdint>
#include <limits>

#include "evenhand/number.hpp"

namespace evenhand {

using PlayerId = std::int32_t;
using ItemId = std::int32_t;
using ListId = std::int32_t;  // a distinct set of eligible players

using Units = std::int64_t;  // a value, counted in the instance's unit
using Count = std::int64_t;  // a number of copies
using Wide = Number::Integer;

inline constexpr PlayerId kNobody = -1;
inline constexpr Count kNoLimit = std::numeric_limits<std::int32_t>::max();

template <class Integer>
constexpr Integer divide_up(Integer numerator, Integer denominator) {
  return (numerator + denominator - 1) / denominator;
}

}  // namespace evenhand

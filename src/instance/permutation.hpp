#pragma once

#include <cstdint>
#include <vector>

namespace evenhand {

inline std::vector<std::int32_t> inverse(const std::vector<std::int32_t>& permutation) {
  std::vector<std::int32_t> result(permutation.size());
  for (std::int32_t at = 0; at < std::ssize(permutation); ++at) result[permutation[at]] = at;
  return result;
}

}  // namespace evenhand

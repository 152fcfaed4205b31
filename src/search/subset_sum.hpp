#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "util/types.hpp"
#include "util/work.hpp"

namespace evenhand {

// The subsets of some signed terms whose sums are nearest to a goal. The sorted sums of two halves
// meet in the middle (Horowitz and Sahni, 1974), in time and space 2^(terms / 2).
class SubsetSum {
 public:
  struct Sum {
    Units gain = 0;
    std::uint64_t terms = 0;  // as bits
  };

  // The nearest sum at or above the goal, and the nearest below it. The empty set does not count,
  // and stands for none. The terms' magnitudes add up to less than 2^61.
  std::array<Sum, 2> nearest(std::span<const Units> terms, Units goal, Work& work);

 private:
  void list_sorted(std::span<const Units> terms, std::size_t from, std::size_t to,
                   std::vector<Sum>& sums);

  std::vector<Sum> left_;
  std::vector<Sum> right_;
  std::vector<Sum> merged_;
};

}  // namespace evenhand

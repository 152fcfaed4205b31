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

  // For listing the sums of positive terms up to `high`. Uses as many of the first terms as leave
  // each half with about `most_sums` sums, and returns their number.
  std::size_t prepare(std::span<const Units> terms, Units high, std::size_t most_sums, Work& work);
  // Calls visit(sum) for each of those from `low` up, until it returns false.
  template <class Visit>
  void for_each_from(Units low, Visit visit) const {
    auto end = right_.size();
    for (const Sum& left : left_) {
      while (end > 0 && left.gain + right_[end - 1].gain > high_) --end;
      for (auto at = end; at-- > 0 && left.gain + right_[at].gain >= low;) {
        if (!visit(Sum{left.gain + right_[at].gain, left.terms | right_[at].terms})) return;
      }
    }
  }

 private:
  void add_term(std::size_t at, Units gain, std::size_t kept, std::vector<Sum>& sums);
  void list_sorted(std::span<const Units> terms, std::size_t from, std::size_t to,
                   std::vector<Sum>& sums);

  std::vector<Sum> left_;
  std::vector<Sum> right_;
  std::vector<Sum> merged_;
  Units high_ = 0;
};

}  // namespace evenhand

#include "search/subset_sum.hpp"

#include <limits>

namespace evenhand {

void SubsetSum::list_sorted(std::span<const Units> terms, std::size_t from, std::size_t to,
                            std::vector<Sum>& sums) {
  constexpr Units kBeyond = std::numeric_limits<Units>::max() / 2;
  sums.assign(1, {});
  for (auto at = from; at < to; ++at) {
    const Units gain = terms[at];
    const auto count = sums.size();
    sums.push_back({kBeyond, 0});  // stops either side of the merge
    merged_.resize(2 * count);
    std::size_t without = 0;
    std::size_t with = 0;
    for (Sum& next : merged_) {
      const Sum passed{sums[with].gain + gain, sums[with].terms | std::uint64_t{1} << at};
      const bool pass = passed.gain < sums[without].gain;
      next = pass ? passed : sums[without];
      with += pass ? 1 : 0;
      without += pass ? 0 : 1;
    }
    sums.swap(merged_);
  }
}

std::array<SubsetSum::Sum, 2> SubsetSum::nearest(std::span<const Units> terms, Units goal,
                                                 Work& work) {
  list_sorted(terms, 0, terms.size() / 2, left_);
  list_sorted(terms, terms.size() / 2, terms.size(), right_);
  work.spend(40 + 8 * (std::ssize(left_) + std::ssize(right_)));
  Sum below;
  Sum above;
  auto split = right_.size();  // from here on, the sums reach the goal
  for (const Sum& left : left_) {
    while (split > 0 && left.gain + right_[split - 1].gain >= goal) --split;
    const auto with = [&](std::size_t at) {
      return Sum{left.gain + right_[at].gain, left.terms | right_[at].terms};
    };
    // The empty set's neighbour stands in for it.
    auto under = split;
    if (under > 0 && with(under - 1).terms == 0) --under;
    if (under > 0 && (below.terms == 0 || with(under - 1).gain > below.gain))
      below = with(under - 1);
    auto over = split;
    if (over < right_.size() && with(over).terms == 0) ++over;
    if (over < right_.size() && (above.terms == 0 || with(over).gain < above.gain))
      above = with(over);
  }
  return {above, below};
}

}  // namespace evenhand

#include "search/subset_sum.hpp"

#include <algorithm>
#include <limits>

namespace evenhand {

// Keeps the lowest `kept` sums, with the term and without.
void SubsetSum::add_term(std::size_t at, Units gain, std::size_t kept, std::vector<Sum>& sums) {
  constexpr Units kBeyond = std::numeric_limits<Units>::max() / 2;
  sums.push_back({kBeyond, 0});  // stops either side of the merge
  merged_.resize(kept);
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

void SubsetSum::list_sorted(std::span<const Units> terms, std::size_t from, std::size_t to,
                            std::vector<Sum>& sums) {
  sums.assign(1, {});
  for (auto at = from; at < to; ++at) add_term(at, terms[at], 2 * sums.size(), sums);
}

std::size_t SubsetSum::prepare(std::span<const Units> terms, Units high, std::size_t most_sums,
                               Work& work) {
  high_ = high;
  left_.assign(1, {});
  right_.assign(1, {});
  std::size_t used = 0;
  for (; used < std::min<std::size_t>(terms.size(), 64); ++used) {
    auto& sums = left_.size() <= right_.size() ? left_ : right_;
    if (sums.size() > most_sums) break;
    const auto fit =
        std::ranges::upper_bound(sums, high - terms[used], {}, &Sum::gain) - sums.begin();
    add_term(used, terms[used], sums.size() + fit, sums);
    work.spend(20 + 4 * std::ssize(sums));
  }
  return used;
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

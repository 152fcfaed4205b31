#pragma once

#include <algorithm>
#include <span>

#include "problem/problem.hpp"

namespace evenhand {

// No item counts for more than the greatest need on its list.
class ListCaps {
 public:
  // `needs` is by player, and must outlive this.
  ListCaps(const Problem& problem, std::span<const Units> needs)
      : problem_(problem), needs_(needs), range_(std::ranges::minmax(needs)) {}

  // The most that any of the list's items counts for. Most lists are settled without a look at
  // their players.
  Units of(ListId list) const {
    const Units most = std::min(problem_.value[problem_.first_type[list]], range_.max);
    if (most <= range_.min) return most;
    Units cap = 0;
    for (const PlayerId player : problem_.lists[list]) {
      if (needs_[player] >= most) return most;
      cap = std::max(cap, needs_[player]);
    }
    return cap;
  }

 private:
  const Problem& problem_;
  std::span<const Units> needs_;
  std::ranges::min_max_result<Units> range_;
};

}  // namespace evenhand

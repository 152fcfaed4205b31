#pragma once

#include <span>
#include <vector>

#include "problem/problem.hpp"

namespace evenhand::general {

// The problem as bin packing: everyone may have everything, each required item has its least value,
// and no rule holds but the ceilings. Values are rounded down where they are too many. Any bundle
// of the true problem is one here, so prices that refute this refute that.
struct BinPacking {
  static BinPacking of(const Problem& whole, TypeId most_types);

  // Prices by type of this problem, as prices by true type. Those of optional items are 0.
  template <class Price>
  std::vector<Price> lifted(std::span<const Price> prices) const {
    std::vector<Price> all;
    for (const TypeId type : type_of) all.push_back(type < 0 ? 0 : prices[type]);
    return all;
  }

  Problem problem;
  std::vector<TypeId> type_of;  // by true type, or -1
};

}  // namespace evenhand::general

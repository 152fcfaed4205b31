#pragma once

#include <optional>
#include <span>
#include <vector>

#include "pricing/cover/knapsack.hpp"
#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

// A question as it would be if everyone could have everything. Only values and their counts are
// left, so its LP is small, and its prices are a function of value: the counting arguments that
// matter when players get two or three items each. Prices that refute it refute the true question
// too.
//
// A pool is all items of one value. It is a relaxation as arcs are only added, and values only
// rise.
struct PooledRelaxation {
  // Empty if the players differ in too many ways. Values are rounded up where there are too many.
  static std::optional<PooledRelaxation> of(const Problem& problem,
                                            const FeasibilityProblem& whole);

  std::vector<Price> prices_of_true_items(std::span<const Price> prices) const;

  FeasibilityProblem question;
  std::vector<ItemIndex> pool_of;  // by true item
};

}  // namespace evenhand

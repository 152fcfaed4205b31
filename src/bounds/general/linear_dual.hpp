#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "problem/general/subproblem.hpp"
#include "proof/steps_v2.hpp"
#include "util/work.hpp"

namespace evenhand::general {

// Whole multipliers for the rows of each class and for the moves: a dual of the assignment LP, and
// the `linear` rule. They are below 2^50, so that every sum fits in 128 bits.
struct LinearDual {
  std::vector<std::vector<std::pair<v2::RowId, std::int64_t>>> rows;  // by class
  std::int64_t moves = 0;

  // From real multipliers by class and then by sum, each positive for a maximum.
  static LinearDual rounded(std::span<const double> multipliers, std::size_t sums);

  // Whether the cheapest way to place every type costs more than the weighted limits allow.
  bool refutes(const Subproblem& sub, Work& work) const;
  v2::LinearStep step(const Subproblem& sub) const;
};

}  // namespace evenhand::general

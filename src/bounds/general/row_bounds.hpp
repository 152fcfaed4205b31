#pragma once

#include <cstdint>
#include <vector>

#include "problem/goal.hpp"
#include "problem/refutation.hpp"
#include "util/work.hpp"

namespace evenhand::general {

// Bounds from one row of the players' sums, each a single `linear` step. They take about linear
// time, so they serve at any size. Each function lowers `best` as far as it can, but not below
// `value`.

// The players' sums of one row, with these weights, cannot all keep to their maxima (if the weights
// are positive) or minima (if they are negative). Each item counts where it would matter least.
bool bound_by_weights(const Problem& problem, const Goal& goal, v2::RowId row,
                      std::vector<std::int64_t> weights, Level value, Refutation& best);

// The first bound of a run, which is proved whatever the clock says.
Refutation trivial_bound(const Problem& problem, const Goal& goal);

// All players together on each row, each player alone, the largest item, and each apart list.
void bound_simply(const Problem& problem, const Goal& goal, Level value, Refutation& best);

// The best group for the totals and for the counts, by Newton's method on minimum cuts.
void bound_by_flow(const Problem& problem, const Goal& goal, Level value, Refutation& best,
                   Work& work);

}  // namespace evenhand::general

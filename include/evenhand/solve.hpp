#pragma once

#include "evenhand/instance.hpp"
#include "evenhand/options.hpp"
#include "evenhand/result.hpp"

namespace evenhand {

/// Maximises the lowest level and proves a bound on it. Throws InputError for an option that is
/// out of range or does not suit the instance.
Result solve(const Instance& instance, const Options& options = {});

/// As solve(), and within the same time limit fills Result::trade_off for limits on moves from 0 to
/// where more stop helping. Throws InputError if nobody holds an item today, and for kMoves.
Result trade_off(const Instance& instance, const Options& options = {});

/// Proves a bound without giving an allocation.
BoundResult bound(const Instance& instance, const BoundOptions& options = {});

}  // namespace evenhand

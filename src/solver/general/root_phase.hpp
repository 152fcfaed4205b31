#pragma once

#include "solver/context.hpp"
#include "solver/incumbent.hpp"

namespace evenhand::general {

// Offers the first bounds and allocations outside the cover shape, in about linear time. If no
// allocation keeps the rules, it leaves its best attempt for the searches to repair.
void open(Presolved& presolved, const Options& options, Incumbent& incumbent, Deadline& deadline);

}  // namespace evenhand::general

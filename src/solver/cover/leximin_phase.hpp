#pragma once

#include <cstdint>

#include "solver/context.hpp"
#include "util/deadline.hpp"

namespace evenhand {

// Makes the allocation as good in leximin order as a fair amount of work allows. True if no
// allocation is better. A small problem gets all the work that it takes to know.
bool improve_leximin(const Context& context, Allocation& allocation, bool lowest_is_best,
                     std::uint64_t seed, Deadline& deadline);

}  // namespace evenhand

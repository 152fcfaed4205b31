#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "problem/problem.hpp"
#include "util/work.hpp"

namespace evenhand::general {

// Passes whole bundles to players who may have them, by a maximum matching. A bundle stays within
// its holder's group. Empty if that cannot be done for all.
std::optional<Allocation> rematched(const Problem& problem, std::span<const std::int32_t> group_of,
                                    Allocation allocation, Work& work);

}  // namespace evenhand::general

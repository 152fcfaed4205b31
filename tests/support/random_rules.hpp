#pragma once

#include <cstdint>

#include "evenhand/instance.hpp"
#include "evenhand/options.hpp"
#include "support/random_instance.hpp"

namespace evenhand::test {

// A small instance with any mix of rules. They are drawn around a planted allocation, so that most
// instances are feasible, and many only just. It has at most `most_allocations`, and the shape at
// most 10 players and 10 items.
Instance random_instance_with_rules(std::uint64_t seed, const Shape& shape,
                                    double most_allocations);
inline Instance random_instance_with_rules(std::uint64_t seed, double most_allocations = 20'000) {
  return random_instance_with_rules(seed, any_shape(seed), most_allocations);
}

Objective random_objective(std::uint64_t seed);

}  // namespace evenhand::test

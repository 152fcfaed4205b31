#pragma once

#include <cstdint>
#include <string>

#include "evenhand/instance.hpp"
#include "evenhand/options.hpp"
#include "evenhand/result.hpp"

namespace evenhand::test {

// What is wrong with a result by the checker and by brute force, or nothing.
std::string fault_in(const Instance& instance, const Options& options, const Result& result);

// One case of the campaign: the seed picks an instance, the options and where the run is cut off.
std::string fault_in_case(std::uint64_t seed);
// Likewise, with any mix of rules and any objective.
std::string fault_in_rules_case(std::uint64_t seed);

}  // namespace evenhand::test

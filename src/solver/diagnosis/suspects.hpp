#pragma once

#include <span>
#include <vector>

#include "solver/diagnosis/rule.hpp"

namespace evenhand::diagnosis {

// Guesses at the rules on which a proof of infeasibility rests, the boldest first. A `linear` step
// names the rows that it weighs, and a `prices` step its players and items. As steps also use rules
// without naming them, a guess must be tested.
std::vector<std::vector<Rule>> suspects(const InstanceData& data, std::span<const Rule> rules,
                                        const Proof& proof);

}  // namespace evenhand::diagnosis

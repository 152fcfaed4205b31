#pragma once

#include <vector>

#include "solver/run.hpp"

namespace evenhand {

// Lowers the run's bound to the configuration LP's. Returns the LP's solution there, if it was
// found.
std::vector<FractionalBundle> solve_lp(const InstanceData& instance, Run& run);

}  // namespace evenhand

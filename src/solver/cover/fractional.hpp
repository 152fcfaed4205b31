#pragma once

#include <vector>

#include "bounds/cover/configuration_lp.hpp"
#include "evenhand/result.hpp"
#include "problem/problem.hpp"

namespace evenhand {

// A solution of a question's LP, for the user's own players and items.
std::vector<FractionalBundle> fractional_of(const InstanceData& instance, const Problem& problem,
                                            const FeasibilityProblem& question,
                                            const std::vector<ConfigurationLp::Use>& uses);

// An allocation of items as such a solution, in which each player has one bundle of weight 1.
std::vector<FractionalBundle> fractional_of(const InstanceData& instance,
                                            const std::vector<Grant>& grants);

}  // namespace evenhand

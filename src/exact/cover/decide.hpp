#pragma once

#include "exact/outcome.hpp"
#include "problem/cover/feasibility_problem.hpp"
#include "util/work.hpp"

namespace evenhand {

// Decides a small question, without a written proof: by listing bundles if they are few, else by
// branch and price. Sets `allocation` if the outcome is kSatisfied. The outcome is kPaused if the
// work ran out, or no master LP fits.
Outcome decide(const FeasibilityProblem& question, Allocation& allocation, Work& work);

}  // namespace evenhand

#include "exact/cover/decide.hpp"

#include <algorithm>

#include "exact/cover/branch_and_price.hpp"
#include "exact/cover/cover_search.hpp"

namespace evenhand {

Outcome decide(const FeasibilityProblem& question, Allocation& allocation, Work& work) {
  constexpr std::int64_t kFewBundles = 5000;
  CoverSearch cover(question, kFewBundles);
  Work trial(work.deadline(), std::min(work.left(), 2 * Work::kMillisecond));
  Outcome outcome = cover.run(trial);
  work.spend(trial.spent() + 2 * Work::kMicrosecond);
  if (outcome == Outcome::kSatisfied) allocation = cover.allocation();
  if (outcome == Outcome::kSatisfied || outcome == Outcome::kRefuted) return outcome;
  if (!BranchAndPrice::fits(question)) return Outcome::kPaused;

  BranchAndPrice search(question, 0);
  outcome = search.run(work);
  if (outcome == Outcome::kSatisfied) allocation = search.allocation();
  return outcome;
}

}  // namespace evenhand

#include "exact/cover/decide.hpp"

#include <algorithm>

#include "exact/cover/branch_and_price.hpp"
#include "exact/cover/cover_search.hpp"

namespace evenhand {

namespace {

struct DecideParams {
  std::int64_t most_bundles = 5000;                   // for the cover search
  std::int64_t cover_ticks = 2 * Work::kMillisecond;  // before branch and price takes over
};
constexpr DecideParams kDecide;

}  // namespace

Outcome decide(const FeasibilityProblem& question, Allocation& allocation, Work& work) {
  CoverSearch cover(question, kDecide.most_bundles);
  Work trial(work.deadline(), std::min(work.left(), kDecide.cover_ticks));
  Outcome outcome = cover.run(trial);
  work.absorb(trial);
  work.spend(2 * Work::kMicrosecond);
  if (outcome == Outcome::kSatisfied) allocation = cover.allocation();
  if (outcome == Outcome::kSatisfied || outcome == Outcome::kRefuted) return outcome;
  if (!BranchAndPrice::fits(question)) return Outcome::kPaused;

  BranchAndPrice search(question, 0);
  outcome = search.run(work);
  if (outcome == Outcome::kSatisfied) allocation = search.allocation();
  return outcome;
}

}  // namespace evenhand

#include "solver/incumbent.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace evenhand {

namespace {
constexpr double kSafely = 1 - 1e-12;  // against rounding
}

Incumbent::Incumbent(const InstanceData& instance, const Goal& goal, const Options& options,
                     const Deadline& deadline, Refutation root)
    : instance_(instance), goal_(goal), options_(options), deadline_(deadline) {
  state_.value = goal.evaluate({}).value_or(goal.worst());
  state_.ceiling = root.bound;
  state_.proved = std::move(root);
  report();
}

void Incumbent::report() {
  assert(state_.value <= state_.ceiling && state_.ceiling <= state_.bound());
  const Level bound = state_.bound();
  // The gap is a part of the bound if high is best, and of the value if low is.
  const double part =
      bound.total >= 0 ? options_.gap : -options_.gap / std::max(1e-9, 1 - options_.gap);
  const double spare = std::min(1e18, static_cast<double>(bound.total) * part * kSafely);
  state_.enough = {bound.total - static_cast<Units>(spare), bound.share};
  if (!has_allocation()) return;
  history_.push_back({deadline_.elapsed(), goal_.value_of(instance_, state_.value),
                      goal_.value_of(instance_, bound)});
  if (options_.on_progress) options_.on_progress(history_.back());
}

double Incumbent::gap() const {
  if (optimal()) return 0;
  const Wide bound = Wide{state_.bound().total} * state_.value.share;
  const Wide value = Wide{state_.value.total} * state_.bound().share;
  return static_cast<double>(static_cast<long double>(bound - value) /
                             static_cast<long double>(std::max(bound, -value)));
}

bool Incumbent::offer(Allocation allocation) {
  const Level value = goal_.evaluate(allocation).value_or(goal_.worst());
  if (value == goal_.worst() || value < state_.value ||
      (value == state_.value && !state_.allocation.empty()))
    return false;
  state_.allocation = std::move(allocation);
  if (value == state_.value) return false;
  state_.value = value;
  report();
  return true;
}

void Incumbent::replace(Allocation allocation) {
  assert(goal_.evaluate(allocation) >= state_.value);
  Allocation before = std::exchange(state_.allocation, {});
  offer(std::move(allocation));
  if (state_.allocation.empty()) state_.allocation = std::move(before);
}

bool Incumbent::offer(Refutation refutation) {
  // No level is negative, so to rule out beating a negative one is to rule out every allocation.
  if (goal_.objective() == Objective::kMaximin && refutation.bound < Level{})
    refutation.bound = goal_.worst();
  if (refutation.bound >= state_.bound()) return false;
  state_.ceiling = std::min(state_.ceiling, refutation.bound);
  state_.proved = std::move(refutation);
  report();
  return true;
}

bool Incumbent::offer(Improvements improvements) {
  bool improved = improvements.allocation && offer(std::move(*improvements.allocation));
  if (improvements.refutation && offer(std::move(*improvements.refutation))) improved = true;
  if (improvements.ceiling && *improvements.ceiling < state_.ceiling) {
    state_.ceiling = *improvements.ceiling;
    improved = true;
  }
  if (!improvements.duals.prices.empty())
    state_.duals.prices = std::move(improvements.duals.prices);
  if (!improvements.duals.totals.empty())
    state_.duals.totals = std::move(improvements.duals.totals);
  if (!improvements.duals.rounded.empty())
    state_.duals.rounded = std::move(improvements.duals.rounded);
  if (auto& attempt = improvements.attempt;
      attempt && (!state_.nearest || attempt->violation < state_.nearest->violation)) {
    state_.nearest = std::move(attempt);
  }
  proof_too_large_ |= improvements.proof_too_large;
  return improved;
}

}  // namespace evenhand

#include "solver/incumbent.hpp"

#include <cassert>

namespace evenhand {

namespace {
constexpr double kSafely = 1 - 1e-12;  // against rounding
}

Incumbent::Incumbent(const InstanceData& instance, const Problem& problem, const Options& options,
                     const Deadline& deadline, Refutation root)
    : instance_(instance), problem_(problem), options_(options), deadline_(deadline) {
  state_.value = problem.lowest_level(problem.received({}));
  state_.ceiling = root.bound;
  state_.proved = std::move(root);
  report();
}

void Incumbent::report() {
  assert(state_.value <= state_.ceiling && state_.ceiling <= state_.bound());
  const Level bound = state_.bound();
  const auto spare = static_cast<Units>(static_cast<double>(bound.total) * options_.gap * kSafely);
  state_.enough = {bound.total - spare, bound.share};
  const auto number = [&](Level level) { return instance_.level(level.total, level.share); };
  history_.push_back({deadline_.elapsed(), number(state_.value), number(state_.bound())});
  if (options_.on_progress) options_.on_progress(history_.back());
}

double Incumbent::gap() const {
  if (optimal()) return 0;
  const Wide bound = Wide{state_.bound().total} * state_.value.share;
  const Wide value = Wide{state_.value.total} * state_.bound().share;
  return static_cast<double>(static_cast<long double>(bound - value) /
                             static_cast<long double>(bound));
}

bool Incumbent::offer(Allocation allocation) {
  const Level value = problem_.lowest_level(problem_.received(allocation));
  if (value < state_.value || (value == state_.value && !state_.allocation.empty())) return false;
  state_.allocation = std::move(allocation);
  if (value == state_.value) return false;
  state_.value = value;
  report();
  return true;
}

void Incumbent::replace(Allocation allocation) {
  state_.allocation.clear();
  offer(std::move(allocation));
}

bool Incumbent::offer(Refutation refutation) {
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
  if (!improvements.prices.empty()) state_.prices = std::move(improvements.prices);
  proof_too_large_ |= improvements.proof_too_large;
  return improved;
}

}  // namespace evenhand

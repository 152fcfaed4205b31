#include "solver/incumbent.hpp"

#include <cassert>

namespace evenhand {

namespace {
constexpr double kSafely = 1 - 1e-12;  // against rounding
}

Incumbent::Incumbent(const InstanceData& instance, const Problem& problem, const Options& options,
                     const Deadline& deadline, Refutation opening)
    : instance_(instance), problem_(problem), options_(options), deadline_(deadline) {
  standing_.value = problem.lowest_level(problem.received({}));
  standing_.ceiling = opening.bound;
  standing_.proved = std::move(opening);
  report();
}

void Incumbent::report() {
  assert(standing_.value <= standing_.ceiling && standing_.ceiling <= standing_.bound());
  const Level bound = standing_.bound();
  const auto spare = static_cast<Units>(static_cast<double>(bound.total) * options_.gap * kSafely);
  standing_.enough = {bound.total - spare, bound.share};
  const auto number = [&](Level level) { return instance_.level(level.total, level.share); };
  history_.push_back({deadline_.elapsed(), number(standing_.value), number(standing_.bound())});
  if (options_.on_progress) options_.on_progress(history_.back());
}

double Incumbent::gap() const {
  if (optimal()) return 0;
  const Wide bound = Wide{standing_.bound().total} * standing_.value.share;
  const Wide value = Wide{standing_.value.total} * standing_.bound().share;
  return static_cast<double>(static_cast<long double>(bound - value) /
                             static_cast<long double>(bound));
}

bool Incumbent::offer(Allocation allocation) {
  const Level value = problem_.lowest_level(problem_.received(allocation));
  if (value < standing_.value || (value == standing_.value && !standing_.allocation.empty()))
    return false;
  standing_.allocation = std::move(allocation);
  if (value == standing_.value) return false;
  standing_.value = value;
  report();
  return true;
}

void Incumbent::replace(Allocation allocation) {
  standing_.allocation.clear();
  offer(std::move(allocation));
}

bool Incumbent::offer(Refutation refutation) {
  if (refutation.bound >= standing_.bound()) return false;
  standing_.ceiling = std::min(standing_.ceiling, refutation.bound);
  standing_.proved = std::move(refutation);
  report();
  return true;
}

bool Incumbent::offer(Findings findings) {
  bool improved = findings.allocation && offer(std::move(*findings.allocation));
  if (findings.refutation && offer(std::move(*findings.refutation))) improved = true;
  if (findings.ceiling && *findings.ceiling < standing_.ceiling) {
    standing_.ceiling = *findings.ceiling;
    improved = true;
  }
  if (!findings.prices.empty()) standing_.prices = std::move(findings.prices);
  proof_too_large_ |= findings.proof_too_large;
  return improved;
}

}  // namespace evenhand

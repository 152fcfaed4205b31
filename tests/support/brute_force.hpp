#pragma once

#include <optional>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/number.hpp"
#include "support/plain_rules.hpp"

// The truth about a small instance, from trying every allocation.
namespace evenhand::test {

struct Best {
  Number value;
  // The best in the order of leximin, or of leximax where low is best, as levels_of() gives them.
  std::vector<Number> levels;
  Count moves = 0;    // the fewest among the allocations that tie in the objective
  Copies allocation;  // one of those
};

// Under any rules and objective. Nothing if no allocation keeps the rules.
std::optional<Best> best_of(const Instance& instance, Objective objective);

inline bool is_better(Objective objective, const auto& first, const auto& second) {
  return low_is_best(objective) ? first < second : first > second;
}

inline bool is_true(const Certificate& claim, const std::optional<Best>& best) {
  return !best || (!claim.infeasible && !is_better(claim.objective, best->value, claim.bound));
}

// The others are much faster, but know no rules other than max_items.

// The levels of a leximin-optimal allocation, lowest first.
std::vector<Number> leximin_levels(const Instance& instance);

// The greatest value of any allocation.
Number optimum(const Instance& instance);

// The levels that these totals give, lowest first.
std::vector<Number> sorted_levels(const Instance& instance, const std::vector<Number>& totals);

}  // namespace evenhand::test

#pragma once

#include <optional>
#include <vector>

#include "problem/goal.hpp"

namespace evenhand {

// Recomputes an allocation from nothing, in time linear in it and in the rules. Empty if it breaks
// a rule other than the limits on totals and moves, which are a question's.
std::optional<Tally> tally_within_rules(const Problem& problem, const Allocation& allocation);

// Each player's sums, by player and then by side row.
std::vector<Units> side_sums(const Problem& problem, const Allocation& allocation);

}  // namespace evenhand

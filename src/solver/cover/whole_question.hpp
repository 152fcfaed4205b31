#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

// All players, each needing to beat the level. Empty if that takes more than `most_arcs`.
std::optional<FeasibilityProblem> whole_question(const Problem& problem, Level level,
                                                 std::int64_t most_arcs);

// About what it costs, in ticks, to spell out the whole question and to look at it once.
std::int64_t question_setup_cost(const Problem& problem);

// Prices by type, as prices by item. Without any, the capped values.
std::vector<double> prices_by_item(const FeasibilityProblem& question,
                                   const std::vector<double>& by_type);

}  // namespace evenhand

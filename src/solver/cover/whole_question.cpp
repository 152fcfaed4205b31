#include "solver/cover/whole_question.hpp"

#include <algorithm>
#include <numeric>

namespace evenhand {

std::optional<FeasibilityProblem> whole_question(const Problem& problem, Level level,
                                                 std::int64_t most_arcs) {
  if (2 * std::int64_t{problem.type_count()} > most_arcs) return std::nullopt;
  std::vector<PlayerId> everyone(problem.player_count());
  std::iota(everyone.begin(), everyone.end(), 0);
  return FeasibilityProblem::among(problem, everyone, problem.needs_to_beat(level), most_arcs);
}

std::int64_t question_setup_cost(const Problem& problem) {
  constexpr std::int64_t kTicksAnArc = 100;
  constexpr std::int64_t kMostArcsCharged = 300'000;
  const bool one_class = problem.lists.size() == 1 && !problem.personalised();
  return kTicksAnArc *
         std::min(kMostArcsCharged, one_class ? problem.type_count() : problem.pair_count());
}

std::vector<double> prices_by_item(const FeasibilityProblem& question,
                                   const std::vector<double>& by_type) {
  const auto values = question.capped_values();
  std::vector<double> prices(values.begin(), values.end());
  for (ItemIndex item = 0; item < question.item_count() && !by_type.empty(); ++item) {
    prices[item] = by_type[question.types[item]];
  }
  return prices;
}

}  // namespace evenhand

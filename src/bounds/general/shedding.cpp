#include "bounds/general/shedding.hpp"

#include <algorithm>
#include <utility>

namespace evenhand::general {

Shedding::Shedding(const Problem& problem)
    : problem_(problem),
      supplies_{&problem, {}, problem.count, std::vector<Count>(problem.type_count())},
      prices_{std::vector<Price>(problem.type_count()), kMovePrice, kMovePrice - 1},
      answers_(problem.player_count()) {
  const TypeRules& rules = problem.rules;
  held_ = Rows<Arc>::gather(problem.player_count(), [&](auto put) {
    for (TypeId type = 0; type < rules.held.size(); ++type) {
      for (const auto& [player, copies, weight] : rules.held[type]) {
        put(player, {type, problem.value_to(player, type), 0, std::min(copies, rules.cap[type]),
                     copies, weight});
      }
    }
  });
}

void Shedding::restart(Question question) {
  question_ = std::move(question);
  next_ = 0;
  fewest_ = 0;
}

void Shedding::visit(PlayerId player, Work& work) {
  std::vector<Range> ceilings;
  for (const Range& range : problem_.rules.limits(player)) ceilings.push_back({0, range.max});
  const PlayerClass alone{{player},
                          {held_[player].begin(), held_[player].end()},
                          {0, std::max<Units>(0, question_.total[player].max)},
                          ceilings,
                          problem_.rules.held_by[player]};
  PricedBundle& answer = answers_[player];
  pricer_.solve(supplies_, alone, prices_, BundlePricer::Effort::kTolls, answer, work);
  answer.floor = divide_up(std::max<Price>(0, answer.floor), kMovePrice);
  fewest_ += answer.floor;
}

bool Shedding::run(Work& work) {
  while (next_ < problem_.player_count() && work.remains()) visit(next_++, work);
  return next_ == problem_.player_count();
}

v2::PricesStep Shedding::step() const {
  v2::PricesStep step{{}, {}, kMovePrice};
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    if (answers_[player].floor == 0) continue;
    step.budgets.emplace_back(player, answers_[player].floor * kMovePrice);
    answers_[player].add_hints({player}, step.hints);
  }
  return step;
}

Allocation Shedding::kept() const {
  Allocation grants;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    for (const auto& [type, copies] : answers_[player].bundle)
      grants.push_back({player, type, copies});
  }
  return in_order_of_item(problem_.type_count(), grants);
}

}  // namespace evenhand::general

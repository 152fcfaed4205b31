#include "pricing/general/lagrangian_bound.hpp"

#include <cassert>
#include <cmath>
#include <utility>

namespace evenhand::general {

double size_of(const Subproblem& sub, std::span<const double> prices) {
  double size = sub.moves == kAnyMoves
                    ? 0
                    : prices.back() * static_cast<double>(std::clamp<Count>(
                                          sub.moves, 1, sub.problem->rules.all_held + 1));
  for (TypeId type = 0; type < sub.type_count(); ++type)
    size += std::abs(prices[type]) * static_cast<double>(sub.supply[type]);
  return size;
}

void LagrangianBound::round_prices(const Subproblem& sub, std::span<const double> guide) {
  constexpr double kTopPrice = 0x1p34;
  constexpr double kAllPrices = 0x1p49;
  constexpr double kTolerance =
      0x1p-28;  // of the top price, so that rounding makes no new bundles to tell apart
  const Count all_held = sub.problem->rules.all_held;
  const double move = sub.moves < all_held ? std::max(0.0, guide.back()) : 0;
  const auto price_of = [&](TypeId type) {
    return sub.supply[type] == 0 ? 0
           : sub.required(type)  ? guide[type]
                                 : std::max(0.0, guide[type]);
  };
  double top = std::max(move, 1e-200);
  double all = top + move * static_cast<double>(all_held);
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    top = std::max(top, std::abs(price_of(type)));
    all += std::abs(price_of(type)) * static_cast<double>(sub.supply[type]);
  }
  const double scale = std::min(kTopPrice / top, kAllPrices / all);
  prices_.move = std::llround(move * scale);
  prices_.tolerance = static_cast<Price>(top * scale * kTolerance);
  prices_.item.resize(sub.type_count());
  available_ = Wide{prices_.move} * sub.moves;
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    prices_.item[type] = std::llround(price_of(type) * scale);
    available_ += Wide{prices_.item[type]} * sub.supply[type];
  }
  size_ = std::max(1.0, size_of(sub, guide) * scale);
}

void LagrangianBound::count_in(const Subproblem& sub, std::int32_t player_class, int sign) {
  const PricedBundle& answer = answers_[player_class];
  const Wide players = sign * sub.classes[player_class].size();
  floors_ += players * answer.floor;
  found_ += players * (answer.cost == PricedBundle::kNone ? answer.floor : answer.cost);
}

void LagrangianBound::visit(const Subproblem& sub, std::int32_t player_class, Effort effort,
                            Work& work) {
  pricer_.solve(sub, sub.classes[player_class], prices_, effort, answers_[player_class], work);
  if (answers_[player_class].floor > PricedBundle::kNone / 2) stranded_ = player_class;
  count_in(sub, player_class, 1);
}

void LagrangianBound::evaluate(const Subproblem& sub, std::span<const double> guide, Effort effort,
                               Work& work) {
  guide_.assign(guide.begin(), guide.end());
  round_prices(sub, guide);
  answers_.resize(sub.classes.size());
  stranded_ = -1;
  floors_ = found_ = 0;
  for (std::int32_t at = 0; at < sub.class_count() && stranded_ < 0; ++at) {
    if (sub.classes[at].size() == 0) {
      answers_[at] = {};
    } else {
      visit(sub, at, work.in_time() ? effort : Effort::kGuess, work);
    }
  }
  // The floors could rise at most to the bundles found, for the classes that are still to be tried.
  Wide hope = found_;
  for (std::int32_t at = 0; at < sub.class_count() && effort == Effort::kQuick; ++at) {
    if (refutes() || hope <= available_ || !work.in_time()) break;
    if (answers_[at].exact) continue;
    hope -= found_;
    count_in(sub, at, -1);
    hope += found_ - floors_;
    visit(sub, at, Effort::kFull, work);
    hope += floors_;
  }
}

v2::PricesStep LagrangianBound::step(const Subproblem& sub) const {
  assert(refutes());
  if (stranded_ >= 0) return {{{sub.classes[stranded_].members.front(), 1}}, {}};
  v2::PricesStep step{{}, {}, prices_.move};
  // What the margin can spare makes the budgets easier to check.
  const auto spare = static_cast<Price>(
      std::min<Wide>((floors_ - available_ - 1) / sub.problem->player_count(), Price{1} << 50));
  for (std::int32_t at = 0; at < sub.class_count(); ++at) {
    const PlayerClass& players = sub.classes[at];
    for (const PlayerId player : players.members)
      step.budgets.emplace_back(player, answers_[at].floor - spare);
    answers_[at].add_hints(players.members, step.hints);
  }
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    if (prices_.item[type] != 0) step.prices.emplace_back(type, prices_.item[type]);
  }
  return step;
}

Refutation lowest_refuted(const LagrangianBound& lagrangian, Subproblem& sub, const Goal& goal,
                          Level low, Level refuted, Work& work) {
  v2::PricesStep step = lagrangian.step(sub);
  constexpr std::int64_t kMostOverdrawn = 20 * Work::kMillisecond;  // as the other methods wait
  LagrangianBound trial = lagrangian;
  const Level bound = goal.grid().lowest_near(low, refuted, [&](Level probe) {
    if (!work.in_time() || work.left() < -kMostOverdrawn) return false;
    sub.aim(goal.to_beat(probe));
    trial.evaluate(sub, lagrangian.guide(), LagrangianBound::Effort::kQuick, work);
    if (trial.refutes()) step = trial.step(sub);
    return trial.refutes();
  });
  sub.aim(goal.to_beat(refuted));
  return {bound, {}, false, {std::move(step)}};
}

}  // namespace evenhand::general

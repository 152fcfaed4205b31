#include "pricing/cover/lagrangian_bound.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace evenhand {

namespace {

constexpr std::size_t kFairSample = 40;  // of classes
constexpr std::size_t kMostSubsetsInAll = 1 << 24;

void drop_spare_copies(const PlayerClass& player_class, Bundle& bundle) {
  Units spare = -player_class.need;
  for (const Part& part : bundle) spare += part.copies * player_class.find(part.item)->value;
  for (Part& part : bundle) {
    const Units value = player_class.find(part.item)->value;
    const auto dropped = std::min<Count>(part.copies, spare / value);
    part.copies -= static_cast<std::int32_t>(dropped);
    spare -= dropped * value;
  }
  std::erase_if(bundle, [](const Part& part) { return part.copies == 0; });
}

// Puts the bundle in order of item, with each once.
void merge_parts(Bundle& bundle) {
  std::ranges::sort(bundle, {}, &Part::item);
  std::size_t kept = 0;
  for (const Part& part : bundle) {
    if (kept > 0 && bundle[kept - 1].item == part.item) {
      bundle[kept - 1].copies += part.copies;
    } else {
      bundle[kept++] = part;
    }
  }
  bundle.resize(kept);
}

}  // namespace

Knapsack::Answer LagrangianBound::solve_pricing(const PlayerClass& player_class,
                                                std::span<const Price> prices,
                                                std::span<const Count> supply, Effort effort,
                                                Bundle& bundle, Work& work) {
  knapsack_.open(player_class.need, player_class.limit);
  for (const Arc& arc : player_class.arcs) {
    const Count most = std::min(arc.most, supply[arc.item]);
    if (most > 0) knapsack_.add(arc.item, arc.value, prices[arc.item], most);
  }
  const auto answer =
      effort == Effort::kFull ? knapsack_.solve(work) : knapsack_.solve_quickly(work);
  bundle = knapsack_.bundle();
  merge_parts(bundle);
  if (std::ranges::any_of(bundle, [](const Part& part) { return part.copies > 1; })) {
    drop_spare_copies(player_class, bundle);
  }
  return answer;
}

void LagrangianBound::evaluate(const FeasibilityProblem& question, std::span<const double> guide,
                               Effort effort, Work& work) {
  double top = 0;
  for (ItemIndex item = 0; item < question.item_count(); ++item) {
    if (question.supply[item] > 0) top = std::max(top, guide[item]);
  }
  prices_.resize(question.item_count());
  for (ItemIndex item = 0; item < question.item_count(); ++item) {
    const bool priced = question.supply[item] > 0 && guide[item] > 0;
    prices_[item] = priced ? static_cast<Price>(guide[item] / top * kTopPrice) : 0;
  }
  evaluate_whole(question, std::move(prices_), effort, work);
}

void LagrangianBound::visit(const FeasibilityProblem& question, std::size_t player_class,
                            Effort effort, Work& work) {
  const PlayerClass& pricer = question.classes[player_class];
  Bundle& bundle = bundles_[player_class];
  HalfSums& sums = half_sums_[player_class];
  Knapsack::Answer answer;
  if (sums.fit(pricer, question.supply, kMostSubsetsInAll / half_sums_.size(), scratch_, work)) {
    answer = sums.solve(prices_, bundle, scratch_, work);
    merge_parts(bundle);
    if (!bundle.empty()) drop_spare_copies(pricer, bundle);
  } else {
    answer = solve_pricing(pricer, prices_, question.supply, effort, bundle, work);
  }
  const auto before = std::exchange(answers_[player_class], answer);
  budgets_ += Wide{answer.floor - before.floor} * pricer.size();
  found_prices_ += Wide{answer.price - before.price} * pricer.size();
}

bool LagrangianBound::totals_are_current(const FeasibilityProblem& question) const {
  Wide budgets = 0;
  Wide found_prices = 0;
  for (std::size_t at = 0; at < answers_.size(); ++at) {
    budgets += Wide{answers_[at].floor} * question.classes[at].size();
    found_prices += Wide{answers_[at].price} * question.classes[at].size();
  }
  return budgets == budgets_ && found_prices == found_prices_;
}

// Whether the doubt that is left would fall well short, if as much of it went to the budgets as has
// of the doubt that was resolved.
bool LagrangianBound::is_unpromising(Wide first_budgets, Wide first_doubt) const {
  const auto doubt = static_cast<double>(found_prices_ - budgets_);
  const double resolved = static_cast<double>(first_doubt) - doubt;
  return 2 * static_cast<double>(budgets_ - first_budgets) * doubt <
         static_cast<double>(supply_price_ - budgets_) * resolved;
}

void LagrangianBound::evaluate_whole(const FeasibilityProblem& question, std::vector<Price> prices,
                                     Effort effort, Work& work) {
  prices_ = std::move(prices);
  work.spend(3 * std::ssize(prices_));
  budgets_ = found_prices_ = supply_price_ = 0;
  for (ItemIndex item = 0; item < question.item_count(); ++item) {
    supply_price_ += Wide{prices_[item]} * question.supply[item];
  }
  answers_.assign(question.classes.size(), {0, 0});
  bundles_.resize(question.classes.size());
  half_sums_.resize(question.classes.size());
  for (std::size_t at = 0; at < question.classes.size(); ++at) {
    bundles_[at].clear();
    if (question.classes[at].size() > 0 && question.classes[at].need > 0 && work.in_time()) {
      visit(question, at, effort, work);
    }
  }
  // Only the cheapest bundles can tell whether a refutation that seems to hold does.
  const Wide first_budgets = budgets_;
  const Wide first_doubt = found_prices_ - budgets_;
  for (std::size_t at = 0; at < answers_.size() && effort == Effort::kQuick; ++at) {
    if (found_prices_ <= supply_price_ || refutes() || !work.in_time()) break;
    if (at >= kFairSample && is_unpromising(first_budgets, first_doubt)) break;
    if (answers_[at].floor < answers_[at].price) visit(question, at, Effort::kFull, work);
  }
  assert(totals_are_current(question));
  const auto hopeless =
      std::ranges::find(answers_, Knapsack::kUnaffordable, &Knapsack::Answer::floor);
  if (hopeless == answers_.end()) return;
  // A class with no bundle at all is the whole proof.
  std::ranges::fill(prices_, 0);
  std::ranges::fill(answers_, Knapsack::Answer{0, 0});
  *hopeless = {1, 1};
  budgets_ = found_prices_ = 1;
  supply_price_ = 0;
}

double LagrangianBound::margin() const {
  if (supply_price_ == 0) return refutes() ? 1 : -1;
  const Wide bundles = found_prices_ > supply_price_ ? budgets_ : found_prices_;
  return static_cast<double>(bundles - supply_price_) / static_cast<double>(supply_price_);
}

PricesStep LagrangianBound::step(const FeasibilityProblem& question) const {
  PricesStep step;
  for (std::size_t at = 0; at < question.classes.size(); ++at) {
    if (answers_[at].floor == 0) continue;
    for (const PlayerId player : question.classes[at].members) {
      step.budgets.emplace_back(player, answers_[at].floor);
    }
  }
  for (ItemIndex item = 0; item < question.item_count(); ++item) {
    if (prices_[item] > 0 && question.supply[item] > 0) {
      step.prices.emplace_back(question.types[item], prices_[item]);
    }
  }
  return step;
}

Level lowest_refuted(LagrangianBound& lagrangian, FeasibilityProblem& question,
                     const Problem& problem, const LevelGrid& grid, Level low, Level refuted,
                     Work& work) {
  LagrangianBound trial;
  refuted = grid.lowest_near(low, refuted, [&](Level probe) {
    if (!work.in_time()) return false;
    question.aim_to_beat(problem, probe);
    trial.evaluate_whole(question, lagrangian.prices(), LagrangianBound::Effort::kQuick, work);
    if (!trial.refutes()) return false;
    std::swap(lagrangian, trial);
    return true;
  });
  question.aim_to_beat(problem, refuted);
  return refuted;
}

}  // namespace evenhand

#pragma once

#include <span>
#include <vector>

#include "pricing/cover/half_sums.hpp"
#include "pricing/cover/knapsack.hpp"
#include "problem/cover/feasibility_problem.hpp"
#include "proof/proof.hpp"

namespace evenhand {

// The Lagrangian relaxation of the items' supplies, which is the `prices` rule. At prices that are
// not negative, the needs cannot be met if
//
//   the sum over players of their cheapest bundle's price  >  the sum of price * supply.
//
// An evaluation costs a knapsack for each class. A player's budget is the knapsack's proved floor,
// so a refutation holds even where the knapsack gave up. Prices are whole, and sums have 128 bits.
class LagrangianBound {
 public:
  // A quick evaluation may miss the cheapest bundles, and with many classes a narrow refutation.
  enum class Effort { kQuick, kFull };

  // The dearest item gets this price. Limits on copies keep the supply's price below 2^61.
  static constexpr double kTopPrice = 1 << 30;

  // Rounds prices that only guide to whole ones that decide.
  void evaluate(const FeasibilityProblem& question, std::span<const double> guide, Effort effort,
                Work& work);
  void evaluate_whole(const FeasibilityProblem& question, std::vector<Price> prices, Effort effort,
                      Work& work);
  bool exact() const { return found_prices_ == budgets_; }

  bool refutes() const { return budgets_ > supply_price_; }
  // The found bundles' prices over the price of the supply, less 1: near 0 when nearly refuted.
  double margin() const;
  // Its items are types.
  PricesStep step(const FeasibilityProblem& question) const;

  const std::vector<Price>& prices() const { return prices_; }
  // In order of item, and with no copy to spare. Empty if none was found.
  const Bundle& bundle(std::size_t player_class) const { return bundles_[player_class]; }

  // The cheapest bundle for one class, for callers who want more than one.
  Knapsack::Answer solve_pricing(const PlayerClass& player_class, std::span<const Price> prices,
                                 std::span<const Count> supply, Effort effort, Bundle& bundle,
                                 Work& work);

 private:
  bool totals_are_current(const FeasibilityProblem& question) const;
  bool is_unpromising(Wide first_budgets, Wide first_doubt) const;
  void visit(const FeasibilityProblem& question, std::size_t player_class, Effort effort,
             Work& work);

  Knapsack knapsack_;
  std::vector<HalfSums> half_sums_;  // by class
  HalfSums::Scratch scratch_;
  std::vector<Price> prices_;
  std::vector<Knapsack::Answer> answers_;
  std::vector<Bundle> bundles_;
  Wide budgets_ = 0;
  Wide found_prices_ = 0;
  Wide supply_price_ = 0;
};

// The lowest level in [low, refuted] that the evaluation's prices still refute, where the
// evaluation has just refuted `refuted`. The question and the evaluation are left at that level.
Level lowest_refuted(LagrangianBound& lagrangian, FeasibilityProblem& question,
                     const Problem& problem, const LevelGrid& grid, Level low, Level refuted,
                     Work& work);

}  // namespace evenhand

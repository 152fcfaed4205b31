#pragma once

#include <vector>

#include "pricing/cover/lagrangian_bound.hpp"
#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

// Approaches the configuration LP's dual by multiplicative weights, without solving any LP. In a
// round every class picks its cheapest bundle, and then
//
//   price *= 1 + step * (use / supply - 1),
//
// where use is a moving average over the rounds. Prices so stay positive. The step shrinks when the
// margin stops growing. A round costs a knapsack for each class, and only its LagrangianBound,
// which is in integers, proves anything.
class PriceUpdates {
 public:
  // The question must outlive this. Its needs may change.
  PriceUpdates(const FeasibilityProblem& question, std::vector<double> prices);

  // True as soon as lagrangian() refutes the question.
  bool run(Work& work);
  // Call after the needs have changed.
  void restart();
  bool converged() const;

  LagrangianBound& lagrangian() { return lagrangian_; }
  const std::vector<double>& best_prices() const { return best_; }

 private:
  void update();

  const FeasibilityProblem& question_;
  LagrangianBound lagrangian_;
  std::vector<double> prices_;
  std::vector<double> best_;
  std::vector<double> recent_use_;  // as a fraction of the supply
  double best_margin_ = -1;
  double step_;
  int since_best_ = 0;
};

}  // namespace evenhand

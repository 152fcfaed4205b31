#pragma once

#include <vector>

#include "pricing/cover/lagrangian_bound.hpp"
#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

// Approaches the configuration LP's dual by a subgradient method, without solving any LP. In a
// round every class picks its cheapest bundle, and then
//
//   price += step * (use / supply - 1),
//
// where use is a moving average over the rounds. The step is the same for all but the cheapest
// items, which change by a part of their price: what a close fit is worth does not depend on an
// item's size. It shrinks when the margin stops growing. A round costs a knapsack for each class,
// and only its LagrangianBound, which is in integers, proves anything.
class PriceUpdates {
 public:
  // The question must outlive this. Its needs may change.
  PriceUpdates(const FeasibilityProblem& question, std::vector<double> prices);

  // True if lagrangian() now refutes the question.
  bool round(Work& work);
  // Call after the needs have changed.
  void restart();
  int rounds() const { return rounds_; }  // since then
  bool converged() const;

  LagrangianBound& lagrangian() { return lagrangian_; }
  const std::vector<double>& best_prices() const { return best_; }

 private:
  void normalise();
  void update();

  const FeasibilityProblem& question_;
  LagrangianBound lagrangian_;
  std::vector<double> prices_;
  std::vector<double> best_;
  std::vector<double> recent_use_;  // as a fraction of the supply
  double best_margin_ = -1;
  double step_;
  int since_best_ = 0;
  int rounds_ = 0;
};

}  // namespace evenhand

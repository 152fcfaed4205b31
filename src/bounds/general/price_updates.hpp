#pragma once

#include <optional>
#include <vector>

#include "pricing/general/lagrangian_bound.hpp"

namespace evenhand::general {

// Approaches the configuration LP's dual without solving any LP, by a subgradient method with
// momentum. Every player picks their cheapest bundle; each price moves, in proportion to its own
// size, by how far its type's recent use is from the supply. The step shrinks when the margin stops
// growing.
class PriceUpdates {
 public:
  // The subproblem must outlive this. Its target may change.
  PriceUpdates(const Subproblem& sub, RealPrices prices);

  // True as soon as lagrangian() refutes the subproblem.
  bool run(Work& work);
  // Call after the target has changed.
  void restart();
  bool converged() const;

  LagrangianBound& lagrangian() { return lagrangian_; }
  const RealPrices& prices() const { return prices_; }

 private:
  bool calibrate(Work& work);
  void update();

  const Subproblem& sub_;
  LagrangianBound lagrangian_;
  RealPrices prices_;
  std::vector<double> excess_;  // recent use beyond the supply, as a part of it
  std::optional<double> best_margin_;
  double step_;
  bool calibrated_ = false;
  int since_best_ = 0;
};

}  // namespace evenhand::general

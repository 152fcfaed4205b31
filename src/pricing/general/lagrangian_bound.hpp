#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "pricing/general/bundle_pricer.hpp"
#include "problem/refutation.hpp"
#include "proof/steps_v2.hpp"

namespace evenhand::general {

// Prices that only guide, of any scale: one for each type, and last that of a move.
using RealPrices = std::vector<double>;

// The price of all there is, counting each in magnitude. Prices are compared at equal sizes.
double size_of(const Subproblem& sub, std::span<const double> prices);

// The Lagrangian relaxation of the supplies and the limit on moves. If every player's cheapest
// bundle together costs more than all that there is, the question has no answer: the `prices` rule.
class LagrangianBound {
 public:
  using Effort = BundlePricer::Effort;

  // Rounds the prices to whole ones. With kQuick it may miss the cheapest bundles, but it
  // still misses no refutation that those it found would allow.
  void evaluate(const Subproblem& sub, std::span<const double> guide, Effort effort, Work& work);

  bool refutes() const { return stranded_ >= 0 || floors_ > available_; }
  bool exact() const { return std::ranges::all_of(answers_, &PricedBundle::exact); }
  // By how much the bundles found cost more than all there is, over the prices' size.
  double margin() const { return static_cast<double>(found_ - available_) / size_; }
  const PricedBundle& answer(std::int32_t player_class) const { return answers_[player_class]; }
  const RealPrices& guide() const { return guide_; }
  const Prices& prices() const { return prices_; }
  BundlePricer& pricer() { return pricer_; }

  // Its items are types.
  v2::PricesStep step(const Subproblem& sub) const;

 private:
  void round_prices(const Subproblem& sub, std::span<const double> guide);
  void visit(const Subproblem& sub, std::int32_t player_class, Effort effort, Work& work);
  void count_in(const Subproblem& sub, std::int32_t player_class, int sign);

  BundlePricer pricer_;
  RealPrices guide_;
  Prices prices_;
  std::vector<PricedBundle> answers_;
  std::int32_t stranded_ = -1;  // a class with no bundle at all
  Wide available_ = 0;
  Wide floors_ = 0;
  Wide found_ = 0;
  double size_ = 1;
};

// The lowest score in [low, refuted] that the prices still refute, where they have just refuted
// `refuted`, with its proof. The subproblem is left aimed at `refuted`.
Refutation lowest_refuted(const LagrangianBound& lagrangian, Subproblem& sub, const Goal& goal,
                          Level low, Level refuted, Work& work);

}  // namespace evenhand::general

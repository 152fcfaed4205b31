#pragma once

#include <vector>

#include "pricing/general/bundle_pricer.hpp"
#include "proof/steps_v2.hpp"

namespace evenhand::general {

// The fewest moves that bring each player, taken alone, down to all their ceilings: a knapsack on
// what they hold today. If together those are too many, that is a `prices` step in which only moves
// cost. If not, what everyone keeps is a start for an allocation. The time is about linear.
class Shedding {
 public:
  explicit Shedding(const Problem& problem);

  void restart(Question question);
  // True once every player has been seen.
  bool run(Work& work);

  Count fewest_moves() const { return fewest_; }
  v2::PricesStep step() const;
  Allocation kept() const;

 private:
  // Large, so that whole tolls can be fine.
  static constexpr Price kMovePrice = Price{1} << 20;

  void visit(PlayerId player, Work& work);

  const Problem& problem_;
  Rows<Arc> held_;  // by player
  Subproblem supplies_;
  Prices prices_;
  BundlePricer pricer_;
  Question question_;
  std::vector<PricedBundle> answers_;  // by player, with floors rounded up to whole moves
  PlayerId next_ = 0;
  Count fewest_ = 0;
};

}  // namespace evenhand::general

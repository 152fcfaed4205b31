#pragma once

#include <optional>
#include <span>
#include <vector>

#include "problem/problem.hpp"
#include "problem/refutation.hpp"
#include "util/work.hpp"

namespace evenhand {

// The relaxation in which items may be cut, for personal values and item limits, where it is no
// longer a flow. Its dual has a weight w and a toll u for each player, and minimises
//
//   (sum of w * start + sum of u * limit + sum over copies of max(0, max of w * value - u))
//   over the sum of w * share.
//
// Each inner maximum is smoothed to a soft maximum, which makes the dual differentiable, and its
// gradient a fractional allocation. Every player takes damped Newton steps in their own w and u,
// while the temperature falls.
//
// A step is linear in the pairs. refute() rounds the duals, keeping tolls within 2^61, and leaves
// the proof to bound_by_group, in integers.
class WeightedGroups {
 public:
  explicit WeightedGroups(const Problem& problem);

  // Values are capped at `needs`.
  void optimise(std::span<const Units> needs, Work& work);

  // The bound from the best weights and tolls seen, if it is below `high`.
  std::optional<Refutation> refute(const LevelGrid& grid, Level low, Level high) const;

  // The fraction of the type that goes to each player of its list. Returns its price.
  double fractions(TypeId type, std::vector<double>& parts) const;

 private:
  struct Dual {
    double weight = 1;
    double toll = 0;
  };
  // A player's fractional bundle, and how quickly it changes with their weight and toll.
  struct Load {
    double value = 0;
    double copies = 0;
    double by_weight = 0;
    double by_both = 0;
    double by_toll = 0;
  };

  double measure(std::vector<Load>& loads) const;
  double lowest_level(const std::vector<Load>& loads) const;
  void step(const std::vector<Load>& loads);

  const Problem& problem_;
  std::vector<Units> needs_;
  std::vector<Dual> duals_;
  std::vector<Dual> velocity_;
  std::vector<Dual> best_;
  double temperature_ = 1;
};

}  // namespace evenhand

#pragma once

#include <vector>

#include "problem/problem.hpp"
#include "util/random.hpp"
#include "util/work.hpp"

namespace evenhand::general {

// The dual of the min-max assignment LP with personal values, where that is too large to solve. It
// has a weight w for each player, and maximises
//
//   (sum of w * start + sum over copies of the least w * value) / (sum of w * share).
//
// Each minimum is softened: a type is divided in proportion to (w * value)^-sharpness. Weights then
// follow the players' loads as in Sinkhorn scaling, while the sharpness rises. A sweep is linear in
// the pairs.
class SmoothedWeights {
 public:
  explicit SmoothedWeights(const Problem& problem);

  // False after the last sweep at the last sharpness.
  bool sweep(Work& work);

  std::vector<double> weights() const;  // by player, at most 1
  // Gives each type's copies out at random, by its fractions.
  Allocation rounded(Random& random) const;

 private:
  void sharpen();
  // The type's parts, by position in its list.
  void divide(TypeId type, std::vector<double>& parts) const;

  const Problem& problem_;
  double sharpness_ = 1;
  int sweeps_ = 0;
  // Each sharpening folds the scales into the other two, or a slow player's would underflow.
  std::vector<double> base_weights_;  // by player
  Rows<float> affinities_;      // by type and position: (base weight * value)^-sharpness, at most 1
  std::vector<double> scales_;  // by player: (w / base weight)^-sharpness
};

}  // namespace evenhand::general

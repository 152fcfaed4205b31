#pragma once

#include <span>
#include <vector>

#include "bounds/general/assignment_lp.hpp"
#include "bounds/general/linear_dual.hpp"

namespace evenhand::general {

// The dual of the assignment LP for `maximin` or `minimax`, where the simplex method would take
// seconds. Each class has a weight on its total and a multiplier on each side row, and a copy costs
// it their weighted sum. Apart lists and moves are left out.
//
// The choice of takers is softened: an arc gets the part 1 / (1 + exp(cost - price)) of its room.
// A sweep sets each type's price so that its copies are just placed, as in Sinkhorn scaling. Each
// class then takes a Newton step towards its limits, at the level that keeps the weights' sum as it
// is. That sum doubles now and then, which sharpens the choice.
//
// A sweep is linear in the arcs, with the square of an item's measures. All this only guides: any
// multipliers make a LinearDual, which is checked in integers.
class SmoothedAssignment {
 public:
  static constexpr std::int32_t kMostSideRows = 30;
  // Under side rows a few players may be the whole bottleneck. Free weights then prove most, but
  // leave the others with any items at all. Even ones keep everyone's items efficient.
  enum class Weights { kFree, kEven };

  // The subproblem must outlive this, and be aimed at the goal's worst score for now.
  SmoothedAssignment(const Subproblem& sub, Objective objective, Weights weights);

  // True if that was the last sweep at this sharpness.
  bool sweep(Work& work);
  // False if it is as sharp as is useful.
  bool sharpen();

  // With every class, and then with only the heavier ones: while the choice is soft all have some
  // weight, though only the bottleneck's proves anything.
  std::vector<LinearDual> duals() const;
  // As AssignmentLp has them.
  std::vector<double> prices() const;
  std::vector<double> total_duals() const;
  // Whole copies, which keep each class's number of them to within one.
  std::vector<AssignmentLp::Amount> rounded(Work& work);

 private:
  struct Slot {
    std::int32_t player_class = 0;
    float room = 0;
    double value = 0;
  };
  // How a class's weight would answer the level.
  struct Response {
    double total = 0;      // that it would have once its side rows hold
    double curvature = 0;  // of that total, against the weight
    double least = 0;      // of the weight's next size, like the next
    double most = 0;
  };

  // A class's sums are its total and then each side row.
  std::size_t at(std::int32_t player_class, std::size_t sum = 0) const {
    return player_class * sums_ + sum;
  }
  double copies_of(TypeId type) const;
  void divide(TypeId type, Work& work);
  void tally(TypeId type);
  Response eliminate(std::int32_t player_class);
  double next_weight(std::int32_t player_class, double level) const;
  void find_level();
  void step(std::int32_t player_class);

  const Subproblem& sub_;
  double sign_;  // of the weights: 1 where they weigh ceilings
  std::size_t sums_;
  Rows<Slot> slots_;  // by type
  std::vector<Range> ranges_;
  std::vector<double> multipliers_;  // by class and sum, like the last and the next two
  std::vector<double> received_;
  std::vector<double> hastes_;         // grow while steps the same way are cut short
  std::vector<double> covariances_;    // by class and two sums, in the lower triangle
  std::vector<double> doubts_;         // by class: the variance of its number of copies
  std::vector<double> least_weights_;  // by class
  std::vector<double> prices_;         // by type
  std::vector<Response> responses_;
  std::vector<double> costs_;  // of one type's slots, like the next
  std::vector<double> parts_;
  double all_weight_ = 0;  // with each class's counted for its shares
  double level_ = 0;
  int sweeps_ = 0;
  int sharpenings_ = 0;
};

}  // namespace evenhand::general

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bounds/cover/configuration_lp.hpp"
#include "exact/cover/branch.hpp"

namespace evenhand {

// Reads a fractional solution of a question: either it rounds to an allocation, or it shows where
// to branch.
//
// Rounding is checked in integers against every need, limit and supply. The branch is on a player
// who has a fat item in part, or on a shared item: the one of greatest importance * distance
// from a whole number. Both cost about a sort of the solution.
class FractionalSolution {
 public:
  FractionalSolution(const FeasibilityProblem& question, std::vector<ConfigurationLp::Use> uses);

  // Grants that meet every need, if rounding up gives them.
  std::optional<Allocation> rounded() const;

  // `importance` is by item, then by class. Some class must be in need, and able to take something.
  Branch choose_branch(std::span<const double> importance) const;

 private:
  // How many copies of an item a class gets, over all its bundles.
  struct Amount {
    ItemIndex item = 0;
    std::int32_t player_class = 0;
    double copies = 0;
  };

  std::optional<Branch> branch_on_shared_item(std::span<const double> importance,
                                              double& best) const;
  std::optional<Branch> branch_on_fat(std::span<const double> importance, double best) const;
  Branch split_between(std::span<const Amount> amounts) const;
  std::optional<Branch> single_out_member() const;
  Branch any_branch() const;

  const FeasibilityProblem& question_;
  std::vector<ConfigurationLp::Use> uses_;
  std::vector<Amount> amounts_;  // in order of item, then class
};

}  // namespace evenhand

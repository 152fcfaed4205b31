#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bounds/general/configuration_lp.hpp"

namespace evenhand::general {

// A choice between two cases: one member of the class has at least `copies` of the type, or each
// has fewer. That is the `take` rule.
struct Take {
  std::int32_t player_class = 0;
  TypeId type = 0;
  Count copies = 0;
};

// Reads a solution of the configuration LP: either it is an allocation, or it shows where to
// branch.
class FractionalSolution {
 public:
  FractionalSolution(const Subproblem& sub, std::vector<ConfigurationLp::Use> uses);

  // Where each lone player's copies are whole, and each larger class's bundles are. Copies beyond
  // the supply are dropped. It is still to be evaluated.
  std::optional<Allocation> rounded() const;
  // `importance` is by type. Empty only if every pair is settled.
  std::optional<Take> choose(std::span<const double> importance) const;
  // For a type with one free copy that several classes share: about half of all classes, by the
  // solution's weight and by number. Empty if a take is the better branch.
  std::vector<std::int32_t> half_of_classes(TypeId type) const;
  // The lowest and the highest level of the bundles in use, if any are.
  std::optional<std::pair<Level, Level>> level_range() const;

 private:
  std::optional<Take> any_take() const;

  const Subproblem& sub_;
  std::vector<ConfigurationLp::Use> uses_;
  std::map<std::pair<std::int32_t, TypeId>, double> amounts_;  // of the lone players
};

// Everyone's lower bounds.
Allocation lower_bounds(const Subproblem& sub);

}  // namespace evenhand::general

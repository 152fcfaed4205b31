#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/transport.hpp"
#include "problem/problem.hpp"
#include "problem/refutation.hpp"

namespace evenhand {

// The relaxation in which items may be cut, but none counts for more than a player needs. It is a
// flow from lists to players, so its size does not depend on how many items share a list.
//
// Balancing finds the leximin flow by decomposition (Fujishige, 1980): ask everyone in a part for
// the same level, just high enough to use its supply. If that fails, the minimum cut splits the
// part into a poorer and a richer one, which no longer compete. The poorest part is the bottleneck.
//
// A round is one maximum flow over all parts, from the last flow. Each but the last splits a part,
// so there are at most as many as players, and usually a few. Supplies add up to at most
// limits::kTotal.
class BalancedFlow {
 public:
  explicit BalancedFlow(const Problem& problem);

  // Balances value, with each list's items capped at the greatest of its players' `needs`.
  void balance_value(std::span<const Units> needs, Work& work);
  // Balances all value to the unit, uncapped. The demands are then totals that no allocation beats
  // in leximin order. False if the deadline came first.
  bool balance_units(Work& work);
  // Balances whole copies within the players' limits, where all are worth `value`. Unless the
  // deadline cuts it, which makes it false, the flow is a leximin allocation.
  bool balance_copies(Units value, Work& work);

  // Lowers `best` if the poorest part of the last balance proves less. `reached` is a known value.
  void try_poorest_part(const LevelGrid& grid, Level reached, Refutation& best) const;
  // Lowers `best` to the least bound that an unweighted group proves, by Newton's method on
  // minimum cuts (Dinkelbach, 1967). False if the deadline came first.
  bool tighten(const LevelGrid& grid, Level reached, Refutation& best, Work& work);

  const graph::Transport& flow() const { return flow_; }
  std::vector<PlayerId> poorest_part() const;

 private:
  enum class Goal { kStart, kUnits, kCopies };

  bool try_group(std::vector<PlayerId> players, const LevelGrid& grid, Level reached,
                 Refutation& best) const;
  void cap_supplies(std::span<const Units> needs);
  bool decompose(Units step, Goal goal, Work& work);
  void level_demands(std::span<const PlayerId> players, Units supply, Units step, Goal goal);

  const Problem& problem_;
  graph::Transport flow_;
};

// Where all copies are worth the same, a maximum flow of copies decides any level. Returns the
// proof that `level` cannot be beaten, unless it can or the deadline came first.
std::optional<Refutation> bound_equal_values(const Problem& problem, Level level, Work& work);

}  // namespace evenhand

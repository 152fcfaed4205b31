#pragma once

#include <optional>
#include <vector>

#include "problem/problem.hpp"

namespace evenhand {

// The one question that every method answers: can each player get a bundle that keeps the rules and
// has its value in their range, with every required copy placed, within so many moves?
struct Question {
  // The highest level is less than `width` above the lowest, or as much if `closed`.
  struct Spread {
    Level width;
    bool closed = false;

    bool allows(Level found) const { return closed ? found <= width : found < width; }
  };

  std::vector<Range> total;  // by player, of what they receive
  Count moves = kAnyMoves;
  std::optional<Spread> spread = {};

  bool limits_moves() const { return moves != kAnyMoves; }
  // Narrows the totals to a spread whose lowest level is in (above, at_most].
  void narrow_to_lowest(const Problem& problem, std::optional<Level> above,
                        std::optional<Level> at_most);
};

// For levels that players can have, in a problem for which a goal of kSpread can be made.
Level width_between(Level low, Level high);

// What an allocation that keeps the rules comes to.
struct Tally {
  std::vector<Units> received;  // by player
  Count moves = 0;
};

// An objective. It gives allocations a *score*, of which higher is always better, and turns a score
// to be beaten into a question. Nothing else knows its direction.
class Goal {
 public:
  // Among the answers to `base`, which by default asks only for the rules. The problem must outlive
  // this.
  Goal(const Problem& problem, Objective objective, std::optional<Question> base = {});

  // Of kMaximin, kMinimax, kSpread and kMoves.
  Objective objective() const { return objective_; }
  const LevelGrid& grid() const { return grid_; }

  Level score(const Tally& tally) const;
  // Recomputes an allocation against every rule. Empty if it breaks one.
  std::optional<Level> evaluate(const Allocation& allocation) const;
  // Below every score. To refute it is to prove that no allocation exists.
  Level worst() const { return worst_; }
  Question to_beat(Level score) const { return narrowed(score, false); }
  Question to_reach(Level score) const { return narrowed(score, true); }

  // A score as the user knows it.
  Number value_of(const InstanceData& instance, Level score) const;

 private:
  Question narrowed(Level score, bool closed) const;

  const Problem& problem_;
  Objective objective_;
  Question base_;
  LevelGrid grid_;
  Level worst_;
};

// Whether the allocation keeps every rule and is within the question's limits.
bool answers(const Problem& problem, const Question& question, const Allocation& allocation);

}  // namespace evenhand

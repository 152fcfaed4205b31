#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "problem/goal.hpp"

namespace evenhand::general {

// Leaves what the rest of a bundle may or must add, once it holds this amount.
inline void use_up(Range& range, Units amount) {
  range.min -= amount;
  if (range.max != Range::kUnlimited) range.max -= amount;
}

// What one player may have of a type.
struct Arc {
  TypeId type = 0;
  Units value = 0;
  Count lower = 0;
  Count upper = 0;
  Count held = 0;  // copies that each save `weight` moves; none unless moves are limited
  Count weight = 0;
};

// Interchangeable players.
struct PlayerClass {
  std::vector<PlayerId> members;
  std::vector<Arc> arcs;  // in order of type
  Range total;
  std::span<const Range> limits;  // by side row
  Count all_held = 0;             // the moves that an empty bundle would cost

  std::int32_t bounded_below = 0;  // how many arcs have a lower bound

  std::int32_t origin = 0;  // the class that it was split from at the root, or its own number

  Count size() const { return std::ssize(members); }
  const Arc* find(TypeId type) const;
  Arc* find(TypeId type);
};

struct Part {
  TypeId type = 0;
  Count copies = 0;
  friend auto operator<=>(const Part&, const Part&) = default;
};
using Bundle = std::vector<Part>;  // in order of type, each once

// A question spelt out pair by pair, for the methods that price bundles or branch.
struct Subproblem {
  // Empty if it takes more than `most_arcs`. Players are one class only if they would be at every
  // target of the same goal, so aim() may follow.
  static std::optional<Subproblem> of(const Problem& problem, const Question& question,
                                      bool counts_moves, std::int64_t most_arcs);

  // As it would be if everyone could have everything. Classes are then few, and prices that refute
  // it refute the true one too. For one value for each item, with nothing fixed and no limit on
  // moves.
  static std::optional<Subproblem> pooled(const Problem& problem, const Question& question,
                                          std::int32_t most_classes);

  const Problem* problem = nullptr;
  std::vector<PlayerClass> classes;
  std::vector<Count> supply;    // by type
  std::vector<Count> reserved;  // by type: the sum of all players' lower bounds
  Count moves = kAnyMoves;
  bool ceilings_only = false;  // aim() then leaves out a question's floors and its limit on moves

  void aim(const Question& question);
  TypeId type_count() const { return problem->type_count(); }
  std::int32_t class_count() const { return static_cast<std::int32_t>(classes.size()); }
  std::int64_t arc_count() const;
  bool required(TypeId type) const { return problem->rules.required[type] != 0; }
  // The most copies that the other players' lower bounds leave.
  Count most(const Arc& arc) const {
    return std::min(arc.upper, supply[arc.type] - reserved[arc.type] + arc.lower);
  }

  // What one member's lower bounds leave of the range of the total, and then of each side row.
  std::vector<Range> ranges_left(const PlayerClass& players) const;

  // Whether a bundle that once suited the class, or another of its origin, does now. If
  // `may_drop`, types that have run out do not stand in the way.
  bool suits(const PlayerClass& players, const Bundle& bundle, bool may_drop) const;
  // Whether every part of an allowed bundle is allowed too, and as good.
  bool may_drop_items() const;
  static Units value_of(const PlayerClass& players, const Bundle& bundle);
  static Count moves_of(const PlayerClass& players, const Bundle& bundle);
};

}  // namespace evenhand::general

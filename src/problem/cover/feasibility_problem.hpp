#pragma once

#include <optional>
#include <span>
#include <vector>

#include "problem/problem.hpp"

namespace evenhand {

using ItemIndex = std::int32_t;  // a type, numbered within one question

struct Arc {
  ItemIndex item = 0;
  Units value = 0;
  Count most = 0;  // copies that one player may still take
};

// Interchangeable players.
struct PlayerClass {
  std::vector<PlayerId> members;
  Units need = 0;
  Count limit = kNoLimit;
  std::vector<Arc> arcs;  // in order of item

  Count size() const { return std::ssize(members); }
  bool is_fat(const Arc& arc) const { return arc.value >= need; }
  const Arc* find(ItemIndex item) const;
  Arc* find(ItemIndex item);
};

// Some copies of an item in a bundle.
struct Part {
  ItemIndex item = 0;
  std::int32_t copies = 0;
};
using Bundle = std::vector<Part>;

// The question at one level, spelt out pair by pair for the methods that price or list bundles. Are
// there whole x(player, item) from 0 to the arc's `most`, such that
//
//   the sum of value * x is at least each player's need,
//   the sum of x is at most each player's limit, and at most each item's supply?
//
// Interchangeable players are one class, so its size is the classes times the items open to each.
struct FeasibilityProblem {
  std::vector<PlayerClass> classes;
  std::vector<TypeId> types;  // by item, rising
  std::vector<Count> supply;  // by item

  // Among `players`, with `needs` by player. Empty if that takes more than `most_arcs`.
  // Players are one class only if they would be at every level, so the needs may be reset.
  static std::optional<FeasibilityProblem> among(const Problem& problem,
                                                 std::span<const PlayerId> players,
                                                 std::span<const Units> needs,
                                                 std::int64_t most_arcs);

  ItemIndex item_count() const { return static_cast<ItemIndex>(types.size()); }
  std::int64_t arc_count() const;
  void aim_to_beat(const Problem& problem, Level level);

  // Each item's greatest value to a class, capped at that class's need.
  std::vector<Units> capped_values() const;
};

}  // namespace evenhand

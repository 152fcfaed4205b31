#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "problem/goal.hpp"
#include "search/item_blocks.hpp"

namespace evenhand {

// The most numbers that a certificate may hold. docs/limits.md states it.
inline constexpr std::int64_t kProofLimit = 12'000'000;

// What every method reads, and none changes.
struct Context {
  const Problem& problem;
  const Goal& goal;
  const LevelGrid& grid;  // the goal's
  const ItemBlocks& blocks;
  const ItemBlocks& core;  // the same, but personal values keep only their promising choices
  std::int64_t proof_limit = kProofLimit;
};

// Owns what a context refers to.
class Presolved {
 public:
  Presolved(const InstanceData& instance, Objective objective, std::int64_t proof_limit)
      : problem_(instance, objective), goal_(problem_, objective), proof_limit_(proof_limit) {}
  Presolved(const Presolved&) = delete;
  Presolved& operator=(const Presolved&) = delete;
  ~Presolved() = default;

  const Problem& problem() const { return problem_; }
  const Goal& goal() const { return goal_; }
  const LevelGrid& grid() const { return goal_.grid(); }
  // Made at the first call, as some runs end without them.
  const ItemBlocks& blocks() { return blocks_ ? *blocks_ : blocks_.emplace(problem_); }
  void keep_core(std::span<const double> prices, std::span<const Units> needs) {
    core_.emplace(blocks()).keep_core(prices, needs);
  }

  Context context() {
    return {problem_, goal_, grid(), blocks(), core_ ? *core_ : blocks(), proof_limit_};
  }

 private:
  Problem problem_;
  Goal goal_;
  std::int64_t proof_limit_;
  std::optional<ItemBlocks> blocks_;
  std::optional<ItemBlocks> core_;
};

}  // namespace evenhand

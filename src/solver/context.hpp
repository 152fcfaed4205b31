#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "problem/cover/feasibility_problem.hpp"
#include "search/item_blocks.hpp"

namespace evenhand {

// The most numbers that a certificate may hold. docs/limits.md states it.
inline constexpr std::int64_t kProofLimit = 12'000'000;

// What every method reads, and none changes.
struct Context {
  const Problem& problem;
  const LevelGrid& grid;
  const ItemBlocks& blocks;
  const ItemBlocks& core;  // the same, but personal values keep only their promising choices
  std::int64_t proof_limit = kProofLimit;
};

// Owns what a context refers to.
class Presolved {
 public:
  Presolved(const InstanceData& instance, std::int64_t proof_limit)
      : problem_(instance), grid_(problem_.share), proof_limit_(proof_limit) {}
  Presolved(const Presolved&) = delete;
  Presolved& operator=(const Presolved&) = delete;
  ~Presolved() = default;

  const Problem& problem() const { return problem_; }
  const LevelGrid& grid() const { return grid_; }
  // Made at the first call, as some runs end without them.
  const ItemBlocks& blocks() { return blocks_ ? *blocks_ : blocks_.emplace(problem_); }
  void keep_core(std::span<const double> prices, std::span<const Units> needs) {
    core_.emplace(blocks()).keep_core(prices, needs);
  }

  Context context() { return {problem_, grid_, blocks(), core_ ? *core_ : blocks(), proof_limit_}; }

 private:
  Problem problem_;
  LevelGrid grid_;
  std::int64_t proof_limit_;
  std::optional<ItemBlocks> blocks_;
  std::optional<ItemBlocks> core_;
};

// All players, each needing to beat the level. Empty if that takes more than `most_arcs`.
std::optional<FeasibilityProblem> whole_question(const Problem& problem, Level level,
                                                 std::int64_t most_arcs);

// About what it costs, in ticks, to spell out the whole question and to look at it once.
std::int64_t question_setup_cost(const Problem& problem);

// Prices by type, as prices by item. Without any, the capped values.
std::vector<double> prices_by_item(const FeasibilityProblem& question,
                                   const std::vector<double>& by_type);

}  // namespace evenhand

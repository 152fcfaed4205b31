#include "solver/cover/leximin_phase.hpp"

#include <algorithm>

#include "bounds/balanced_flow.hpp"
#include "exact/leximin.hpp"
#include "search/cover/evening.hpp"
#include "search/greedy.hpp"

namespace evenhand {

namespace {

struct LeximinParams {
  static constexpr PlayerId kPlayersAlwaysExact = 6;  // with the next, what counts as small
  static constexpr BlockId kBlocksAlwaysExact = 25;
  static constexpr PlayerId kMostPlayersToTryExact = 24;  // likewise, what gets the allowance below
  static constexpr TypeId kMostTypesToTryExact = 150;
  static constexpr std::int64_t kExactAllowance = 400 * Work::kMillisecond;  // for the exact search
  static constexpr std::int64_t kMostArcsForIdeal = 500'000;  // of the flow that gives ideal totals
  static constexpr BlockId kMostBlocksForFloors = 50'000;     // to search for higher floors
};

// What each player would get if items could be cut to the unit. Nothing is better, so an
// allocation that matches it is exact.
class Ideal {
 public:
  Ideal(const Problem& problem, Deadline& deadline) : problem_(problem) {
    if (problem.personalised() ||
        std::ssize(problem.lists.cells) > LeximinParams::kMostArcsForIdeal)
      return;
    BalancedFlow flow(problem);
    Work work(deadline);
    if (!flow.balance_units(work)) return;
    received_ = flow.flow().demand;
    levels_ = sorted_levels(problem, received_);
  }

  bool matched_by(const Allocation& allocation) const {
    return levels_ == sorted_levels(problem_, problem_.received(allocation));
  }
  bool within_reach_of(const Allocation& allocation) const {
    return !levels_.empty() &&
           levels_.front() == problem_.lowest_level(problem_.received(allocation));
  }
  const std::vector<Units>& received() const { return received_; }

 private:
  const Problem& problem_;
  std::vector<Units> received_;
  std::vector<Level> levels_;
};

}  // namespace

bool improve_leximin(const Context& context, Allocation& allocation, bool lowest_is_best,
                     std::uint64_t seed, Deadline& deadline) {
  const Problem& problem = context.problem;
  const ItemBlocks& blocks = context.blocks;
  hand_out(problem, allocation);
  Work pairs(deadline);
  even_out_pairs(blocks, allocation, seed, pairs);
  if (deadline.expired()) return false;
  const Ideal ideal(problem, deadline);
  if (ideal.matched_by(allocation)) return true;

  const bool small = problem.player_count() <= LeximinParams::kPlayersAlwaysExact &&
                     blocks.size() <= LeximinParams::kBlocksAlwaysExact;
  if (!small && blocks.size() <= LeximinParams::kMostBlocksForFloors) {
    const auto allowance =
        std::min(600 * Work::kMillisecond, 200 * Work::kMicrosecond * blocks.size());
    Work at_ideal(deadline, allowance / 2);
    if (ideal.within_reach_of(allocation) &&
        reach_ideal(blocks, ideal.received(), allocation, seed, at_ideal)) {
      return true;
    }
    Work floors(deadline, allowance);
    raise_floors(blocks, context.grid, allocation, seed, floors);
    even_out_pairs(blocks, allocation, seed + 1, pairs);
    if (ideal.matched_by(allocation)) return true;
  }
  if (problem.player_count() > LeximinParams::kMostPlayersToTryExact ||
      problem.type_count() > LeximinParams::kMostTypesToTryExact || !(small || lowest_is_best)) {
    return false;
  }
  Work exact(deadline, small ? Work::kEndless : LeximinParams::kExactAllowance);
  auto candidate = allocation;
  if (perfect_leximin(problem, candidate, lowest_is_best, exact)) {
    allocation = std::move(candidate);
    return true;
  }
  if (candidate != allocation) {  // better in its lowest levels, but rough above them
    allocation = std::move(candidate);
    hand_out(problem, allocation);
    even_out_pairs(blocks, allocation, seed + 2, pairs);
  }
  return false;
}

}  // namespace evenhand

#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "problem/goal.hpp"
#include "search/general/placement.hpp"
#include "search/target_driver.hpp"

namespace evenhand::general {

// A local search that answers any question, on a placement.
class QuestionSearch : public TargetDriver {
 public:
  const Placement& placement() const { return placement_; }
  // Takes up the duals of the players' totals from a relaxation, of any scale. There may be none.
  virtual void follow(std::span<const double> duals) = 0;

 protected:
  // Both must outlive this.
  QuestionSearch(const ItemBlocks& blocks, const Goal& goal, std::uint64_t seed)
      : TargetDriver(goal.grid(), 200 * std::int64_t{blocks.size()} + 100 * Work::kMicrosecond),
        problem_(blocks.problem()),
        goal_(goal),
        placement_(blocks),
        random_(seed) {}

  Level score() const final {
    return goal_.score(
        {{placement_.received().begin(), placement_.received().end()}, placement_.moves()});
  }
  Allocation take_snapshot(Work& work) const final {
    assert(placement_.is_consistent());
    work.spend(10 * std::int64_t{placement_.blocks().size()});
    return placement_.allocation();
  }

  const Problem& problem_;
  const Goal& goal_;
  Placement placement_;
  Random random_;
};

}  // namespace evenhand::general

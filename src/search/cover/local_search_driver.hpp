#pragma once

#include <memory>
#include <vector>

#include "search/cover/local_search.hpp"
#include "search/target_driver.hpp"

namespace evenhand {

// Raises the lowest level with one of the cover shape's local searches.
class LocalSearchDriver final : public TargetDriver {
 public:
  // Players whose `fixed` need is not negative keep it, and do not count in the level.
  LocalSearchDriver(std::unique_ptr<LocalSearch> search, const LevelGrid& grid,
                    std::vector<Units> fixed = {});

 private:
  void load(const Allocation& allocation) override { search_->assignment().load(allocation); }
  void aim_to_beat(Level target, Work& work) override;
  Wide violation() const override { return search_->assignment().deficit(); }
  void step(Work& work) override { search_->step(work); }
  void shake() override { search_->shake(); }
  Level score() const override;
  Allocation take_snapshot(Work& work) const override;
  bool is_fixed(PlayerId player) const { return !fixed_.empty() && fixed_[player] >= 0; }

  std::unique_ptr<LocalSearch> search_;
  std::vector<Units> fixed_;
};

}  // namespace evenhand

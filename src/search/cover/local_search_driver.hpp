#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "search/cover/local_search.hpp"

namespace evenhand {

// Drives a local search at one target after another. The stride towards the ceiling doubles after
// a success, and shrinks when the deficit stops falling.
class LocalSearchDriver {
 public:
  // Players whose `fixed` need is not negative keep it, and do not count in the level.
  LocalSearchDriver(std::unique_ptr<LocalSearch> search, const LevelGrid& grid,
                    std::vector<Units> fixed = {});

  // Goes on from this allocation, whose lowest level is `level`.
  void adopt(const Allocation& allocation, Level level, Work& work);
  Level reached() const { return reached_; }

  // Returns an allocation if it got above reached(). It aims no higher than is `enough`.
  std::optional<Allocation> run(Level ceiling, Level enough, Work& work);
  std::optional<Allocation> run(Level ceiling, Work& work) { return run(ceiling, ceiling, work); }

 private:
  void aim(Level ceiling, Level enough, Work& work);
  Level lowest_level() const;
  bool is_fixed(PlayerId player) const { return !fixed_.empty() && fixed_[player] >= 0; }

  std::unique_ptr<LocalSearch> search_;
  const LevelGrid& grid_;
  std::vector<Units> fixed_;
  Level reached_;
  std::optional<Level> target_;  // to be beaten
  double stride_ = 0.5;          // of the way to the ceiling
  Wide least_deficit_ = 0;
  std::int64_t idle_ = 0;  // ticks since the deficit was least
  std::int64_t spent_ = 0;
};

}  // namespace evenhand

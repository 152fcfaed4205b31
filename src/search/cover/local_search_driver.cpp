#include "search/cover/local_search_driver.hpp"

#include <cstdint>
#include <optional>
#include <utility>

namespace evenhand {

LocalSearchDriver::LocalSearchDriver(std::unique_ptr<LocalSearch> search, const LevelGrid& grid,
                                     std::vector<Units> fixed)
    : TargetDriver(grid,
                   20 * std::int64_t{search->assignment().blocks().size()} + 8 * Work::kMicrosecond,
                   20),
      search_(std::move(search)),
      fixed_(std::move(fixed)) {}

void LocalSearchDriver::aim_to_beat(Level target, Work& work) {
  Assignment& assignment = search_->assignment();
  auto needs = assignment.blocks().problem().needs_to_beat(target);
  for (PlayerId player = 0; player < std::ssize(fixed_); ++player) {
    if (is_fixed(player)) needs[player] = fixed_[player];
  }
  assignment.aim(needs);
  work.spend(200 + 10 * std::ssize(needs));
}

Level LocalSearchDriver::score() const {
  const Assignment& assignment = search_->assignment();
  std::optional<Level> lowest;
  for (PlayerId player = 0; player < assignment.blocks().problem().player_count(); ++player) {
    if (!is_fixed(player) && (!lowest || assignment.level(player) < *lowest))
      lowest = assignment.level(player);
  }
  return lowest.value_or(reached());
}

Allocation LocalSearchDriver::take_snapshot(Work& work) const {
  work.spend(4 * std::int64_t{search_->assignment().blocks().size()});
  return search_->assignment().allocation();
}

}  // namespace evenhand

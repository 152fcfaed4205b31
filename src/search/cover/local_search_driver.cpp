#include "search/cover/local_search_driver.hpp"

#include <algorithm>

namespace evenhand {

namespace {

constexpr std::int64_t kPatienceABlock = 50;  // ticks
constexpr int kProgress = 5;                  // the deficit must fall by one part in this many
constexpr double kStrideGrowth = 1.5;
constexpr std::int64_t kPatienceDivisor = 8;

}  // namespace

LocalSearchDriver::LocalSearchDriver(std::unique_ptr<LocalSearch> search, const LevelGrid& grid,
                                     std::vector<Units> fixed)
    : search_(std::move(search)), grid_(grid), fixed_(std::move(fixed)) {}

void LocalSearchDriver::adopt(const Allocation& allocation, Level level, Work& work) {
  search_->assignment().load(allocation);
  work.spend(20 * std::ssize(allocation));
  reached_ = level;
  target_.reset();
}

void LocalSearchDriver::aim(Level ceiling, Level enough, Work& work) {
  Assignment& assignment = search_->assignment();
  target_ = std::min(grid_.between(reached_, ceiling, stride_), grid_.below(enough));
  auto needs = assignment.blocks().problem().needs_to_beat(*target_);
  for (PlayerId player = 0; player < std::ssize(fixed_); ++player) {
    if (is_fixed(player)) needs[player] = fixed_[player];
  }
  assignment.aim(needs);
  work.spend(200 + 10 * std::ssize(needs));
  least_deficit_ = assignment.deficit();
  idle_ = 0;
}

Level LocalSearchDriver::lowest_level() const {
  const Assignment& assignment = search_->assignment();
  std::optional<Level> lowest;
  for (PlayerId player = 0; player < assignment.blocks().problem().player_count(); ++player) {
    if (!is_fixed(player) && (!lowest || assignment.level(player) < *lowest))
      lowest = assignment.level(player);
  }
  return lowest.value_or(reached_);
}

std::optional<Allocation> LocalSearchDriver::run(Level ceiling, Level enough, Work& work) {
  const Assignment& assignment = search_->assignment();
  const auto least_patience =
      kPatienceABlock * assignment.blocks().size() + 20 * Work::kMicrosecond;
  std::optional<Allocation> best;
  while (reached_ < std::min(ceiling, enough) && work.remains()) {
    if (!target_ || *target_ >= std::min(ceiling, enough)) aim(ceiling, enough, work);
    if (assignment.short_players().empty()) {
      reached_ = lowest_level();
      best = assignment.allocation();
      work.spend(4 * assignment.blocks().size());
      stride_ = std::min(0.999, stride_ * kStrideGrowth);
      target_.reset();
      continue;
    }
    const auto before = work.spent();
    search_->step(work);
    idle_ += work.spent() - before;
    spent_ += work.spent() - before;
    if (assignment.deficit() < least_deficit_ - least_deficit_ / kProgress) {
      least_deficit_ = assignment.deficit();
      idle_ = 0;
    } else if (idle_ > least_patience + spent_ / kPatienceDivisor) {
      if (*target_ == reached_) {
        search_->shake();
      } else {
        stride_ /= 3;
      }
      target_.reset();
    }
  }
  return best;
}

}  // namespace evenhand

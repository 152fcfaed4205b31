#include "search/climb.hpp"

#include <algorithm>

namespace evenhand {

namespace {

constexpr std::int64_t kPatienceALot = 50;  // ticks
constexpr int kProgress = 5;                // the deficit must fall by one part in this many
constexpr double kStrideGrowth = 1.5;
constexpr std::int64_t kPatienceDivisor = 8;

}  // namespace

Climb::Climb(std::unique_ptr<LocalSearch> search, const Ladder& ladder, std::vector<Units> fixed)
    : search_(std::move(search)), ladder_(ladder), fixed_(std::move(fixed)) {}

void Climb::adopt(const Allocation& allocation, Level level, Work& work) {
  search_->holdings().load(allocation);
  work.spend(20 * std::ssize(allocation));
  reached_ = level;
  target_.reset();
}

void Climb::aim(Level ceiling, Level enough, Work& work) {
  Holdings& holdings = search_->holdings();
  target_ = std::min(ladder_.between(reached_, ceiling, stride_), ladder_.below(enough));
  auto needs = holdings.lots().problem().needs_to_beat(*target_);
  for (PlayerId player = 0; player < std::ssize(fixed_); ++player) {
    if (is_fixed(player)) needs[player] = fixed_[player];
  }
  holdings.aim(needs);
  work.spend(200 + 10 * std::ssize(needs));
  least_deficit_ = holdings.deficit();
  idle_ = 0;
}

Level Climb::lowest_level() const {
  const Holdings& holdings = search_->holdings();
  std::optional<Level> lowest;
  for (PlayerId player = 0; player < holdings.lots().problem().player_count(); ++player) {
    if (!is_fixed(player) && (!lowest || holdings.level(player) < *lowest))
      lowest = holdings.level(player);
  }
  return lowest.value_or(reached_);
}

std::optional<Allocation> Climb::run(Level ceiling, Level enough, Work& work) {
  const Holdings& holdings = search_->holdings();
  const auto least_patience = kPatienceALot * holdings.lots().size() + 20 * Work::kMicrosecond;
  std::optional<Allocation> best;
  while (reached_ < std::min(ceiling, enough) && work.remains()) {
    if (!target_ || *target_ >= std::min(ceiling, enough)) aim(ceiling, enough, work);
    if (holdings.short_players().empty()) {
      reached_ = lowest_level();
      best = holdings.allocation();
      work.spend(4 * holdings.lots().size());
      stride_ = std::min(0.999, stride_ * kStrideGrowth);
      target_.reset();
      continue;
    }
    const auto before = work.spent();
    search_->step(work);
    idle_ += work.spent() - before;
    spent_ += work.spent() - before;
    if (holdings.deficit() < least_deficit_ - least_deficit_ / kProgress) {
      least_deficit_ = holdings.deficit();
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

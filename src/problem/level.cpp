#include "problem/level.hpp"

#include <algorithm>

#include "instance/limits.hpp"

namespace evenhand {

namespace {

Units cut_off(Wide total) {
  return static_cast<Units>(std::clamp<Wide>(total, -limits::kTotal - 2, limits::kTotal + 1));
}

Wide divide_down(Wide numerator, Wide denominator) {
  return numerator >= 0 ? numerator / denominator : -divide_up(-numerator, denominator);
}

}  // namespace

Units Level::total_to_beat(std::int64_t of_share) const {
  return cut_off((of_share == share ? total : divide_down(Wide{total} * of_share, share)) + 1);
}

Units Level::total_to_reach(std::int64_t of_share) const {
  return cut_off(of_share == share ? total : -divide_down(-Wide{total} * of_share, share));
}

LevelGrid::LevelGrid(std::span<const std::int64_t> shares) : shares_(shares.begin(), shares.end()) {
  std::ranges::sort(shares_);
  shares_.erase(std::ranges::unique(shares_).begin(), shares_.end());
}

Level LevelGrid::below(Level level) const {
  Level highest = level.total > 0 ? Level{} : Level{level.total - 1, level.share};
  for (const auto share : shares_) {
    const Level point{level.total_to_reach(share) - 1, share};
    if (point < level) highest = std::max(highest, point);  // which it is unless it was cut off
  }
  return highest;
}

Level LevelGrid::at_most(Level level) const {
  Level highest;
  for (const auto share : shares_) {
    highest = std::max(highest, Level{level.total_to_beat(share) - 1, share});
  }
  return highest;
}

Level LevelGrid::between(Level low, Level high, double fraction) const {
  const auto part = [&](auto count) {
    const auto whole = static_cast<Units>(count);
    return std::clamp(static_cast<Units>(static_cast<double>(whole) * fraction), Units{0},
                      whole - 1);
  };
  // The largest share has the closest grid points. Between two of them, any other has one at most.
  const auto finest = shares_.back();
  const Units first = low.total_to_beat(finest);
  const Units end = high.total_to_reach(finest);
  if (end - first > 1) {
    const Units steps = part(end - first + 1);
    return steps == 0 ? low : Level{first + steps - 1, finest};
  }
  std::vector<Level> points = {low};
  for (const auto share : shares_) {
    const Level next{low.total_to_beat(share), share};
    if (low < next && next < high) points.push_back(next);
  }
  std::ranges::stable_sort(points);
  return points[part(points.size())];
}

}  // namespace evenhand

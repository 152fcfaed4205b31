#include "problem/water_fill.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>
#include <vector>

#include "problem/level.hpp"

namespace evenhand {

namespace {

using Real = long double;

struct Filling {
  Wide drops = 0;
  double rate = 0;  // of drops, as the level rises
};

// Deals every drop that would fall on a vessel below the level.
Filling fill_to(std::span<Vessel> vessels, Real level) {
  Filling filling;
  for (Vessel& vessel : vessels) {
    const Real below = (level * vessel.share - vessel.total) / vessel.step;
    if (below <= 0 || below >= vessel.room) {
      vessel.drops = below <= 0 ? 0 : vessel.room;
    } else {
      const auto whole = static_cast<Count>(below);
      vessel.drops = whole + (whole < below ? 1 : 0);
      filling.rate += static_cast<double>(vessel.share) / static_cast<double>(vessel.step);
    }
    filling.drops += vessel.drops;
  }
  return filling;
}

// The level that so many drops would make if all vessels were joined and had no rim.
Real joined_level(std::span<const Vessel> vessels, Real drops) {
  Real rate = 0;
  for (const Vessel& vessel : vessels) {
    drops += static_cast<Real>(vessel.total) / vessel.step - 0.5L;
    rate += static_cast<Real>(vessel.share) / vessel.step;
  }
  return drops / rate;
}

// A level safely below that of the last drop, but with few drops above it. Newton's method nearly
// always finds it in a step or two, and bisection does otherwise.
Real nearly_full(std::span<Vessel> vessels, Count drops) {
  constexpr Real kPrecision = 8 * std::numeric_limits<Real>::epsilon();
  constexpr int kNewtonSteps = 8;
  const Real aim = drops - std::ssize(vessels) / 8.0L;
  Real low = 0;
  Real high = 0x1p63L;
  Real guess = joined_level(vessels, aim);
  Wide dealt = 0;
  for (int step = 0; dealt + std::ssize(vessels) < drops && high - low > high * kPrecision;
       ++step) {
    if (step >= kNewtonSteps || !(low < guess && guess < high)) {
      guess = low == 0 ? high / 64 : (low + high) / 2;
    }
    const Filling filling = fill_to(vessels, guess);
    (filling.drops <= drops ? low : high) = guess;
    if (filling.drops <= drops) dealt = filling.drops;
    if (filling.rate > 0) guess += (aim - static_cast<Real>(filling.drops)) / filling.rate;
  }
  return low * (1 - kPrecision);
}

}  // namespace

void water_fill(std::span<Vessel> vessels, Count drops) {
  Wide left = drops - fill_to(vessels, nearly_full(vessels, drops)).drops;
  const auto later = [&](std::size_t first, std::size_t second) {
    const Vessel& a = vessels[first];
    const Vessel& b = vessels[second];
    auto order =
        Level{a.total + a.drops * a.step, a.share} <=> Level{b.total + b.drops * b.step, b.share};
    if (order == 0) order = Level{b.step, b.share} <=> Level{a.step, a.share};
    return order == 0 ? first > second : order > 0;
  };
  std::vector<std::size_t> all(vessels.size());
  std::iota(all.begin(), all.end(), 0);
  std::priority_queue lowest(later, std::move(all));
  while (left > 0 && !lowest.empty()) {
    const auto at = lowest.top();
    lowest.pop();
    if (vessels[at].drops == vessels[at].room) continue;
    ++vessels[at].drops;
    --left;
    lowest.push(at);
  }
}

}  // namespace evenhand

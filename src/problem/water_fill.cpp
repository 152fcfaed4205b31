#include "problem/water_fill.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <numeric>
#include <queue>
#include <vector>

#include "problem/level.hpp"

namespace evenhand {

namespace {

using Real = long double;

struct Filling {
  Wide copies = 0;
  double rate = 0;  // of copies, as the level rises
};

// Assigns every copy that would go to a recipient below the level.
Filling fill_to(std::span<Recipient> recipients, Real level) {
  Filling filling;
  for (Recipient& recipient : recipients) {
    const Real below = (level * recipient.share - recipient.total) / recipient.step;
    if (below <= 0 || below >= recipient.room) {
      recipient.copies = below <= 0 ? 0 : recipient.room;
    } else {
      const auto whole = static_cast<Count>(below);
      recipient.copies = whole + (whole < below ? 1 : 0);
      filling.rate += static_cast<double>(recipient.share) / static_cast<double>(recipient.step);
    }
    filling.copies += recipient.copies;
  }
  return filling;
}

// The level that so many copies would make if each recipient could take any amount, even below 0.
Real unbounded_level(std::span<const Recipient> recipients, Real copies) {
  Real rate = 0;
  for (const Recipient& recipient : recipients) {
    copies += static_cast<Real>(recipient.total) / recipient.step - 0.5L;
    rate += static_cast<Real>(recipient.share) / recipient.step;
  }
  return copies / rate;
}

// A level safely below that of the last copy, but with few copies above it. Newton's method nearly
// always finds it in a step or two, and bisection does otherwise.
Real nearly_full(std::span<Recipient> recipients, Count copies) {
  constexpr Real kPrecision = 8 * std::numeric_limits<Real>::epsilon();
  constexpr int kNewtonSteps = 8;
  const Real aim = copies - std::ssize(recipients) / 8.0L;
  Real low = 0;
  Real high = 0x1p63L;
  Real guess = unbounded_level(recipients, aim);
  Wide assigned = 0;
  for (int step = 0; assigned + std::ssize(recipients) < copies && high - low > high * kPrecision;
       ++step) {
    if (step >= kNewtonSteps || !(low < guess && guess < high)) {
      guess = low == 0 ? high / 64 : (low + high) / 2;
    }
    const Filling filling = fill_to(recipients, guess);
    (filling.copies <= copies ? low : high) = guess;
    if (filling.copies <= copies) assigned = filling.copies;
    if (filling.rate > 0) guess += (aim - static_cast<Real>(filling.copies)) / filling.rate;
  }
  return low * (1 - kPrecision);
}

}  // namespace

void water_fill(std::span<Recipient> recipients, Count copies) {
  Wide left = copies - fill_to(recipients, nearly_full(recipients, copies)).copies;
  assert(left >= 0);
  const auto later = [&](std::size_t first, std::size_t second) {
    const Recipient& a = recipients[first];
    const Recipient& b = recipients[second];
    auto order =
        Level{a.total + a.copies * a.step, a.share} <=> Level{b.total + b.copies * b.step, b.share};
    if (order == 0) order = Level{b.step, b.share} <=> Level{a.step, a.share};
    return order == 0 ? first > second : order > 0;
  };
  std::vector<std::size_t> all(recipients.size());
  std::iota(all.begin(), all.end(), 0);
  std::priority_queue lowest(later, std::move(all));
  while (left > 0 && !lowest.empty()) {
    const auto at = lowest.top();
    lowest.pop();
    if (recipients[at].copies == recipients[at].room) continue;
    ++recipients[at].copies;
    --left;
    lowest.push(at);
  }
}

}  // namespace evenhand

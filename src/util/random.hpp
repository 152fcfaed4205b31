#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace evenhand {

// SplitMix64 (Steele, Lea and Flood, 2014). The standard distributions differ between libraries,
// and a seed must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }

  // Uniform in [0, limit).
  template <class Integer>
  Integer below(Integer limit) {
    __extension__ using Product = unsigned __int128;
    return static_cast<Integer>((Product{next()} * static_cast<std::uint64_t>(limit)) >> 64);
  }

  std::int64_t between(std::int64_t low, std::int64_t high) { return low + below(high - low + 1); }
  double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  bool chance(double probability) { return fraction() < probability; }

  template <class Range>
  auto pick(const Range& range) {
    return range[below(std::size(range))];
  }

  template <class Range>
  void shuffle(Range&& range) {
    for (auto left = std::size(range); left > 1; --left) {
      std::swap(range[left - 1], range[below(left)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace evenhand

#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/item_blocks.hpp"
#include "util/random.hpp"

// What keeps evening out by pairs quick on a large problem, in any shape.
namespace evenhand {

// Ends the rounds once they gain next to nothing, or little where they take long.
class EveningRounds {
 public:
  explicit EveningRounds(const ItemBlocks& blocks) : long_(blocks.size() > kManyBlocks) {}

  // `distance` is that of all levels from their median, before the round.
  void note(double gain, double distance) {
    idle_ = gain > distance * (long_ ? kWorthALongRound : kWorthARound) ? 0 : idle_ + 1;
  }
  bool go_on() const { return idle_ < (long_ ? 1 : kIdleRounds); }

 private:
  static constexpr int kIdleRounds = 3;
  static constexpr double kWorthARound = 0.002;
  static constexpr BlockId kManyBlocks = 300'000;
  static constexpr double kWorthALongRound = 0.03;

  bool long_;
  int idle_ = 0;
};

// Each player's level in floating point, in one place. A scan of a large problem can pass over most
// owners by this alone, at one miss of the cache for each.
class RoughLevels {
 public:
  explicit RoughLevels(PlayerId players) : levels_(players) {}

  void note(PlayerId player, Level level) {
    levels_[player] = {level.estimate(), 1 / static_cast<double>(level.share)};
  }
  // Whether the first would be below the second after these gains, beyond all rounding.
  bool surely_below(PlayerId first, Units first_gain, PlayerId second, Units second_gain) const {
    constexpr double kRounding = 1e-9;
    const Rough& one = levels_[first];
    const Rough& other = levels_[second];
    return one.level * (1 + kRounding) + static_cast<double>(first_gain) * one.of_a_unit <
           other.level * (1 - kRounding) + static_cast<double>(second_gain) * other.of_a_unit;
  }

 private:
  struct Rough {
    double level = 0;
    double of_a_unit = 0;
  };
  std::vector<Rough> levels_;
};

// Two players who share one block can only pass it, which a scan finds far sooner than a re-split.
// Where nearly all pairs are like that, as among thousands with short lists, this lets only a few
// re-splits be tried.
class ResplitYield {
 public:
  void note(std::size_t shared_blocks) {
    ++tried_;
    useful_ += shared_blocks > 1 ? 1 : 0;
  }
  bool is_low() const { return tried_ >= kFairSample && kRarely * useful_ <= tried_; }
  bool worth_trying(Random& random) const { return !is_low() || random.below(kRarely) == 0; }

 private:
  static constexpr std::int64_t kFairSample = 20'000;
  static constexpr std::int64_t kRarely = 25;  // one in so many

  std::int64_t tried_ = 0;
  std::int64_t useful_ = 0;
};

}  // namespace evenhand

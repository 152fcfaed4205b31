#pragma once

#include <span>
#include <vector>

#include "search/fitting/turns.hpp"

namespace evenhand::fitting {

// Estimates the logarithm of the number of ways in which the turns still to come can all succeed.
//
// Let each block that is left go to one of its takers at random. The ways to do so are the product
// of the blocks' numbers of takers. A player's total is then about normal, and its density at the
// limit is their chance. Later turns weigh more, as it is there that ways run out.
//
// A turn changes only the terms of the players who share a block with it, so the estimate is kept
// by differences. It is floating point, and only ranks the beam.
class Prospects {
 public:
  // Of one player's total. Values are scaled, so that the limits are about 1.
  struct Moments {
    float excess = 0;  // the mean, less the limit
    float variance = 0;
  };

  // `emphasis` is the power by which a turn's weight falls with its rank.
  Prospects(const ItemBlocks& blocks, const Turns& turns, Side side, double emphasis);

  std::vector<Moments> at_first() const;  // by rank
  // The block, which the turn of this rank has left, turns out to have been taken by it.
  void remove(Rank rank, BlockId block, std::span<Moments> moments) const;

  // Returns the ticks that it took, like the next two.
  std::int64_t begin_turn(Rank rank, double spare);
  // The turn leaves all that it could take. These are places in its row of Turns::open.
  std::int64_t leave_all(std::span<const std::int32_t> places, std::span<Moments> moments);
  std::int64_t cost_of_taking() const { return 30 + 2 * width_ / 3; }

  // After leave_all(): the turn takes this one, whatever else it does.
  void take(std::int32_t place);
  // The turn's change in the estimate if it takes these as well.
  float change_with(std::span<const std::int32_t> places);
  // To first order, what the estimate loses by one, in weights of the turn.
  float loss_by(std::int32_t place) const;

  // What having so much to spare adds to the estimate.
  float worth_of_spare(double spare) const;
  // The turn's part of the weight of all that are to come.
  double part_of_spare() const { return weights_[rank_] / weights_before_[rank_ + 1]; }

 private:
  float* row(std::int32_t place) { return &rows_[std::size_t{2} * width_ * place]; }
  void gather(std::span<const Moments> moments);
  Moments part_of(BlockId block, std::size_t takers) const;

  const ItemBlocks& blocks_;
  const Turns& turns_;
  Side side_;
  float scale_;
  std::vector<float> weights_;  // by rank
  std::vector<double> weights_before_;

  Rank rank_ = 0;
  float aim_ = 0;  // the excess that a player should end with
  float least_variance_ = 0;
  std::vector<Rank> neighbours_;       // the turn itself, then later ones that share a block
  std::vector<std::int32_t> column_;   // by rank: its place among them, if it is one
  std::int32_t width_ = 0;             // their number, in whole lanes
  std::vector<float> column_weights_;  // of the neighbours
  std::vector<float> rows_;    // by place: what the block adds to each mean, then to each variance
  std::vector<float> choice_;  // by place: the weighted logarithm of the ways that the block offers
  std::vector<float> own_choice_;  // and the turn's own part of that
  std::vector<float> left_;        // as a row, for all that the turn leaves
  float change_ = 0;
};

}  // namespace evenhand::fitting

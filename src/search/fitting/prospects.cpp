#include "search/fitting/prospects.hpp"

#include <algorithm>
#include <cstring>

#include "search/fitting/lanes.hpp"
#include "util/portable_math.hpp"
#include "util/vector_units.hpp"

namespace evenhand::fitting {

namespace {

struct ProspectParams {
  static constexpr double kTail = 0.25;  // the part of the turns over which the weight halves
  static constexpr double kLeastVariance = 0.001;
  static constexpr double kSpareEmphasis = 1.5;
};

// The weighted logarithms of the densities, but for a constant, once some rows are taken off. A
// float's bits are near enough to its logarithm.
EVENHAND_VECTORISED float log_densities(const float* left, const float* rows,
                                        std::span<const std::int32_t> places, const float* weights,
                                        std::int32_t width) {
  using Bits = std::int32_t __attribute__((vector_size(sizeof(Lanes))));
  constexpr std::int32_t kBitsOfOne = 127 << 23;
  constexpr float kLogOfABit = 0.693147F / (1 << 23);
  Lanes sum = {};
  for (std::int32_t at = 0; at < width; at += kLanes) {
    Lanes excess = lanes_at(left + at);
    Lanes variance = lanes_at(left + width + at);
    for (const auto place : places) {
      const float* row = rows + std::size_t{2} * width * place + at;
      excess -= lanes_at(row);
      variance -= lanes_at(row + width);
    }
    Bits bits;
    std::memcpy(&bits, &variance, sizeof bits);
    sum +=
        lanes_at(weights + at) * (excess * excess / variance +
                                  __builtin_convertvector(bits - kBitsOfOne, Lanes) * kLogOfABit);
  }
  return -sum_of(sum) / 2;
}

}  // namespace

Prospects::Prospects(const ItemBlocks& blocks, const Turns& turns, Side side, double emphasis)
    : blocks_(blocks),
      turns_(turns),
      side_(side),
      scale_(1 / static_cast<float>(std::max<Units>(1, std::ranges::max(turns.limits)))),
      weights_before_(1),
      column_(turns.size(), -1) {
  for (Rank rank = 0; rank < turns.size(); ++rank) {
    const double weight =
        portable::pow(1 + rank / (ProspectParams::kTail * turns.size()), -emphasis);
    weights_.push_back(static_cast<float>(weight));
    weights_before_.push_back(weights_before_.back() + weight);
  }
}

Prospects::Moments Prospects::part_of(BlockId block, std::size_t takers) const {
  if (takers == 0) return {};
  const float value = static_cast<float>(blocks_[block].value) * scale_;
  const float mean = value / static_cast<float>(takers);
  return {mean, mean * (value - mean)};
}

std::vector<Prospects::Moments> Prospects::at_first() const {
  std::vector<Moments> all;
  for (Rank rank = 0; rank < turns_.size(); ++rank) {
    Moments& moments = all.emplace_back(Moments{-static_cast<float>(turns_.limits[rank]) * scale_});
    for (const BlockId block : turns_.open[rank]) {
      const Moments part = part_of(block, turns_.takers[block].size());
      moments.excess += part.excess;
      moments.variance += part.variance;
    }
  }
  return all;
}

void Prospects::remove(Rank rank, BlockId block, std::span<Moments> moments) const {
  const auto takers = turns_.takers_after(rank, block);
  const Moments part = part_of(block, takers.size());
  for (const Rank taker : takers) {
    moments[taker].excess -= part.excess;
    moments[taker].variance -= part.variance;
  }
}

std::int64_t Prospects::begin_turn(Rank rank, double spare) {
  rank_ = rank;
  const float each = static_cast<float>(spare / (rank + 1)) * scale_;
  aim_ = static_cast<float>(sign_of(side_)) * each;
  least_variance_ =
      (each + scale_) * (each + scale_) + static_cast<float>(ProspectParams::kLeastVariance);
  const auto open = turns_.open[rank];
  for (const Rank neighbour : neighbours_) column_[neighbour] = -1;
  neighbours_.assign(1, rank);
  std::int64_t pairs = 0;
  for (const BlockId block : open) {
    for (const Rank taker : turns_.takers_after(rank, block)) {
      ++pairs;
      if (column_[taker] >= 0) continue;
      column_[taker] = static_cast<std::int32_t>(neighbours_.size());
      neighbours_.push_back(taker);
    }
  }
  width_ = in_whole_lanes(static_cast<std::int32_t>(neighbours_.size()));
  column_weights_.assign(width_, 0);
  for (std::size_t at = 0; at < neighbours_.size(); ++at)
    column_weights_[at] = weights_[neighbours_[at]];
  rows_.assign(std::size_t{2} * width_ * open.size(), 0);
  choice_.assign(open.size(), 0);
  own_choice_.assign(open.size(), 0);
  // log((count + 1) / count), to within 4%
  const auto ways = [](std::size_t count) { return 1 / (static_cast<float>(count) + 0.45F); };
  for (std::int32_t place = 0; place < std::ssize(open); ++place) {
    const auto takers = turns_.takers_after(rank, open[place]);
    const Moments part = part_of(open[place], takers.size());
    for (std::size_t at = 0; at < takers.size(); ++at) {
      row(place)[column_[takers[at]]] = part.excess;
      row(place)[width_ + column_[takers[at]]] = part.variance;
      if (at > 0) choice_[place] += weights_[takers[at]] * ways(at);
    }
    if (!takers.empty()) own_choice_[place] = weights_[rank] * ways(takers.size());
  }
  return 200 + 20 * std::ssize(open) + 6 * pairs + std::ssize(rows_) / 8;
}

void Prospects::gather(std::span<const Moments> moments) {
  left_.assign(std::size_t{2} * width_, 1);
  for (std::size_t at = 0; at < neighbours_.size(); ++at) {
    left_[at] = moments[neighbours_[at]].excess - aim_;
    left_[width_ + at] = std::max(0.0F, moments[neighbours_[at]].variance) + least_variance_;
  }
}

std::int64_t Prospects::leave_all(std::span<const std::int32_t> places,
                                  std::span<Moments> moments) {
  gather(moments);
  change_ = -log_densities(left_.data(), nullptr, {}, column_weights_.data(), width_);
  std::int64_t pairs = 0;
  for (const auto place : places) {
    const BlockId block = turns_.open[rank_][place];
    const auto takers = turns_.takers_after(rank_, block);
    const Moments before = part_of(block, takers.size() + 1);
    const Moments after = part_of(block, takers.size());
    for (const Rank taker : takers) {
      moments[taker].excess += after.excess - before.excess;
      moments[taker].variance += after.variance - before.variance;
    }
    change_ -= own_choice_[place];
    pairs += std::ssize(takers);
  }
  gather(moments);
  left_[0] = 0;  // the turn itself is over
  left_[width_] = 1;
  return 60 + 15 * std::ssize(places) + pairs + 3 * width_;
}

void Prospects::take(std::int32_t place) {
  for (std::int32_t at = 0; at < 2 * width_; ++at) left_[at] -= row(place)[at];
  change_ -= choice_[place];
}

float Prospects::change_with(std::span<const std::int32_t> places) {
  float change = change_;
  for (const auto place : places) change -= choice_[place];
  return change + log_densities(left_.data(), rows_.data(), places, column_weights_.data(), width_);
}

float Prospects::loss_by(std::int32_t place) const {
  const BlockId block = turns_.open[rank_][place];
  const auto takers = turns_.takers_after(rank_, block);
  const Moments part = part_of(block, takers.size());
  float loss = choice_[place];
  for (const Rank taker : takers) {
    const float precision = 1 / left_[width_ + column_[taker]];
    const float excess = left_[column_[taker]];
    loss += weights_[taker] * precision *
            ((excess * excess * precision - 1) * part.variance / 2 - excess * part.excess);
  }
  return loss / weights_[rank_];
}

// The ways to split it among the turns to come.
float Prospects::worth_of_spare(double spare) const {
  const double weight = weights_before_[rank_];
  return static_cast<float>(ProspectParams::kSpareEmphasis * weight *
                            portable::log(spare + weight / 2 + 1));
}

}  // namespace evenhand::fitting

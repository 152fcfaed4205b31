#include "bounds/general/smoothed_weights.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "util/portable_math.hpp"

namespace evenhand::general {
namespace {

struct SmoothingParams {
  static constexpr double kFirstSharpness = 2;
  static constexpr double kLastSharpness = 128;  // it doubles on the way
  static constexpr int kSweepsASharpness = 15;
  static constexpr double kWidestStep = 5;     // of a scale, in one sweep
  static constexpr float kLeastValue = 0.01F;  // added to each, so that 0 has an inverse
  static constexpr float kLeastAffinity = 1e-37F;
};

}  // namespace

SmoothedWeights::SmoothedWeights(const Problem& problem)
    : problem_(problem), base_weights_(problem.player_count(), 1), scales_(base_weights_) {
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    for (std::int32_t at = 0; at < std::ssize(problem.lists[problem.list[type]]); ++at)
      affinities_.cells.push_back(
          1 / (SmoothingParams::kLeastValue + static_cast<float>(problem.value_at(type, at))));
    affinities_.close_row();
  }
  while (sharpness_ < SmoothingParams::kFirstSharpness) sharpen();
}

void SmoothedWeights::sharpen() {
  std::vector<double> parts;
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    divide(type, parts);
    const double largest = parts.empty() ? 1 : std::ranges::max(parts);
    for (std::size_t at = 0; at < parts.size(); ++at) {
      const double part = parts[at] / largest;
      affinities_[type][at] =
          std::max(SmoothingParams::kLeastAffinity, static_cast<float>(part * part));
    }
  }
  base_weights_ = weights();
  std::ranges::fill(scales_, 1);
  sharpness_ *= 2;
}

void SmoothedWeights::divide(TypeId type, std::vector<double>& parts) const {
  const auto players = problem_.lists[problem_.list[type]];
  const auto affinities = affinities_[type];
  parts.resize(players.size());
  double all = 0;
  for (std::size_t at = 0; at < players.size(); ++at)
    all += parts[at] = scales_[players[at]] * affinities[at];
  const double each = static_cast<double>(problem_.count[type]) / all;
  for (double& part : parts) part *= each;
}

bool SmoothedWeights::sweep(Work& work) {
  if (++sweeps_ % SmoothingParams::kSweepsASharpness == 0) {
    if (sharpness_ >= SmoothingParams::kLastSharpness) return false;
    sharpen();
    work.spend(6 * std::ssize(affinities_.cells));
  }
  std::vector<double> loads(scales_.size());
  std::vector<double> parts;
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    divide(type, parts);
    const auto players = problem_.lists[problem_.list[type]];
    for (std::int32_t at = 0; at < std::ssize(players); ++at)
      loads[players[at]] += parts[at] * static_cast<double>(problem_.value_at(type, at));
    work.spend(10 + 4 * std::ssize(players));
  }
  const auto weight = weights();
  double totals = 0;
  double shares = 0;
  for (std::size_t player = 0; player < loads.size(); ++player) {
    totals += weight[player] * (loads[player] + static_cast<double>(problem_.start[player]));
    shares += weight[player] * static_cast<double>(problem_.share[player]);
  }
  for (std::size_t player = 0; player < loads.size(); ++player) {
    const double room = totals / shares * static_cast<double>(problem_.share[player]) -
                        static_cast<double>(problem_.start[player]);
    scales_[player] *= std::clamp(room / (loads[player] + 1e-9), 1 / SmoothingParams::kWidestStep,
                                  SmoothingParams::kWidestStep);
  }
  return true;
}

std::vector<double> SmoothedWeights::weights() const {
  std::vector<double> weights = base_weights_;
  for (std::size_t player = 0; player < weights.size(); ++player)
    weights[player] *= portable::pow(scales_[player], -1 / sharpness_);
  const double largest = std::ranges::max(weights);
  for (double& weight : weights) weight /= largest;
  return weights;
}

Allocation SmoothedWeights::rounded(Random& random) const {
  Allocation grants;
  std::vector<double> parts;
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    divide(type, parts);
    const auto players = problem_.lists[problem_.list[type]];
    double reached = random.fraction();
    Count given = 0;
    for (std::size_t at = 0; at < players.size(); ++at) {
      reached += parts[at];
      const Count all = at + 1 == players.size()
                            ? problem_.count[type]
                            : std::min(problem_.count[type], static_cast<Count>(reached));
      if (all > given) grants.push_back({players[at], type, all - given});
      given = all;
    }
  }
  return grants;
}

}  // namespace evenhand::general

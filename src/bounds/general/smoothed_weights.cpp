#include "bounds/general/smoothed_weights.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "util/portable_math.hpp"

namespace evenhand::general {
namespace {

struct SmoothingParams {
  static constexpr double kFirstSharpness = 4;
  static constexpr double kLastSharpness = 128;  // it doubles on the way
  static constexpr int kSweepsASharpness = 15;
  static constexpr double kWidestScale = 1e100;
  static constexpr float kLeastAffinity = 1e-37F;
};

}  // namespace

SmoothedWeights::SmoothedWeights(const Problem& problem)
    : problem_(problem), sharpness_(1), scales_(problem.player_count(), 1) {
  for (TypeId type = 0; type < problem.personal.size(); ++type) {
    const auto values = problem.personal[type];
    const double least = values.empty() ? 0 : 0.01 + static_cast<double>(std::ranges::min(values));
    for (const Units value : values)
      affinities_.push_back(static_cast<float>(least / (0.01 + static_cast<double>(value))));
  }
  while (sharpness_ < SmoothingParams::kFirstSharpness) sharpen();
}

void SmoothedWeights::sharpen() {
  sharpness_ *= 2;
  for (float& affinity : affinities_)
    affinity = affinity < 1e-18F ? SmoothingParams::kLeastAffinity : affinity * affinity;
  for (double& scale : scales_)
    scale =
        std::clamp(scale * scale, 1 / SmoothingParams::kWidestScale, SmoothingParams::kWidestScale);
}

void SmoothedWeights::divide(TypeId type, std::vector<double>& parts) const {
  const auto players = problem_.lists[problem_.list[type]];
  const float* affinity =
      problem_.is_personal(type) ? &affinities_[problem_.personal.begin[type]] : nullptr;
  parts.resize(players.size());
  double all = 0;
  for (std::size_t at = 0; at < players.size(); ++at)
    all += parts[at] = scales_[players[at]] * (affinity == nullptr ? 1 : affinity[at]);
  const double each = static_cast<double>(problem_.count[type]) / all;
  for (double& part : parts) part *= each;
}

bool SmoothedWeights::sweep(Work& work) {
  if (++sweeps_ % SmoothingParams::kSweepsASharpness == 0) {
    if (sharpness_ >= SmoothingParams::kLastSharpness) return false;
    sharpen();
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
    const double factor = std::clamp(room / (loads[player] + 1e-9), 0.2, 5.0);
    scales_[player] = std::clamp(scales_[player] * factor, 1 / SmoothingParams::kWidestScale,
                                 SmoothingParams::kWidestScale);
  }
  return true;
}

std::vector<double> SmoothedWeights::weights() const {
  const double least = std::ranges::min(scales_);
  std::vector<double> weights;
  for (const double scale : scales_)
    weights.push_back(portable::pow(least / scale, 1 / sharpness_));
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

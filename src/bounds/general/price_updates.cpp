#include "bounds/general/price_updates.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

namespace evenhand::general {
namespace {

struct UpdateParams {
  static constexpr double kFirstStep = 0.05;
  static constexpr double kLeastStep = 2e-5;
  static constexpr double kShrink = 0.6;
  static constexpr double kGrow = 1.05;   // after a new best margin
  static constexpr int kPatience = 15;    // updates without one
  static constexpr double kMemory = 0.8;  // of recent use
  static constexpr double kLeastSize =
      0.1;  // that a price moves as if it had, as a part of the mean
};

}  // namespace

PriceUpdates::PriceUpdates(const Subproblem& sub, RealPrices prices)
    : sub_(sub),
      prices_(std::move(prices)),
      best_(prices_),
      excess_(prices_.size()),
      step_(UpdateParams::kFirstStep) {}

void PriceUpdates::restart() {
  best_margin_.reset();
  since_best_ = 0;
  step_ = std::min(UpdateParams::kFirstStep, 2 * step_);
}

bool PriceUpdates::converged() const { return step_ < UpdateParams::kLeastStep; }

void PriceUpdates::update() {
  std::vector<double> use(prices_.size());
  for (std::int32_t at = 0; at < sub_.class_count(); ++at) {
    const PricedBundle& answer = lagrangian_.answer(at);
    if (answer.cost == PricedBundle::kNone) continue;
    const auto size = static_cast<double>(sub_.classes[at].size());
    for (const auto& [type, copies] : answer.bundle)
      use[type] += size * static_cast<double>(copies);
    use.back() += size * static_cast<double>(Subproblem::moves_of(sub_.classes[at], answer.bundle));
  }
  const double size = size_of(sub_, prices_);
  const double mean =
      size / static_cast<double>(std::reduce(sub_.supply.begin(), sub_.supply.end(), Count{1}));
  for (TypeId type = 0; type <= sub_.type_count(); ++type) {
    const bool of_moves = type == sub_.type_count();
    if (of_moves && sub_.moves == kAnyMoves) break;
    const auto supply = static_cast<double>(of_moves ? sub_.moves : sub_.supply[type]);
    excess_[type] += (1 - UpdateParams::kMemory) *
                     (std::min(4.0, (use[type] - supply) / std::max(1.0, supply)) - excess_[type]);
    prices_[type] +=
        step_ * excess_[type] * (std::abs(prices_[type]) + UpdateParams::kLeastSize * mean);
    if (of_moves || !sub_.required(type)) prices_[type] = std::max(0.0, prices_[type]);
    if (size > 0) prices_[type] /= size;
  }
}

bool PriceUpdates::run(Work& work) {
  while (work.remains() && !converged()) {
    lagrangian_.evaluate(sub_, prices_, LagrangianBound::Effort::kQuick, work);
    if (lagrangian_.refutes()) return true;
    if (lagrangian_.margin() > best_margin_) {
      best_margin_ = lagrangian_.margin();
      best_ = prices_;
      since_best_ = 0;
      step_ = std::min(0.3, step_ * UpdateParams::kGrow);
    } else if (++since_best_ >= UpdateParams::kPatience) {
      step_ *= UpdateParams::kShrink;
      since_best_ = 0;
    }
    update();
    work.spend(20 * std::ssize(prices_));
  }
  return false;
}

}  // namespace evenhand::general

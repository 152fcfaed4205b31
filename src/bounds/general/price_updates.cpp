#include "bounds/general/price_updates.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

#include "util/portable_math.hpp"

namespace evenhand::general {
namespace {

struct UpdateParams {
  static constexpr int kMovePrices = 10;  // tried at first
  static constexpr double kFirstStep = 0.05;
  static constexpr double kLeastStep = 2e-5;
  static constexpr double kShrink = 0.6;
  static constexpr double kGrow = 1.05;   // after a new best margin
  static constexpr int kPatience = 15;    // updates without one
  static constexpr double kMemory = 0.8;  // of recent use
  static constexpr double kLeastSize =
      0.1;                                 // that a price moves as if it had, as a part of the mean
  static constexpr double kReheat = 1.2;   // of the step, for a new target
  static constexpr double kMoveStep = 20;  // times the step, for the price of a move
  static constexpr double kSlowingAfterCalibration = 10;
};

}  // namespace

PriceUpdates::PriceUpdates(const Subproblem& sub, RealPrices prices)
    : sub_(sub),
      prices_(std::move(prices)),
      excess_(prices_.size()),
      step_(UpdateParams::kFirstStep) {}

void PriceUpdates::restart() {
  best_margin_.reset();
  since_best_ = 0;
  step_ = std::min(UpdateParams::kFirstStep, UpdateParams::kReheat * step_);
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
    const double before = prices_[type];
    prices_[type] += of_moves ? std::min(0.2, UpdateParams::kMoveStep * step_) * excess_[type] *
                                    (prices_[type] + 1e-3 * mean)
                              : step_ * excess_[type] *
                                    (std::abs(prices_[type]) + UpdateParams::kLeastSize * mean);
    if (of_moves || !sub_.required(type)) prices_[type] = std::max(0.0, prices_[type]);
    for (TypeId held = 0; of_moves && held < sub_.type_count(); ++held) {
      if (!sub_.problem->rules.held_of(held).empty()) prices_[held] += (prices_[type] - before) / 2;
    }
  }
  for (double& price : prices_) price /= size > 0 ? size : 1;
}

// The price of a move has no natural scale beside the items', so a wide range is tried.
bool PriceUpdates::calibrate(Work& work) {
  calibrated_ = true;
  const double mean = size_of(sub_, prices_) / (1 + sub_.type_count());
  const RealPrices first = prices_;
  RealPrices trial = first;
  for (int tries = 0; tries < UpdateParams::kMovePrices; ++tries) {
    if (tries > 0) trial.back() = mean * portable::pow(0.4, tries - 2);
    // A move is then paid half by who loses the copy and half by who gains it.
    for (TypeId type = 0; tries > 0 && type < sub_.type_count(); ++type) {
      trial[type] =
          first[type] + (sub_.problem->rules.held_of(type).empty() ? 0 : trial.back() / 2);
    }
    lagrangian_.evaluate(sub_, trial, LagrangianBound::Effort::kQuick, work);
    if (lagrangian_.refutes() || lagrangian_.margin() > best_margin_) prices_ = trial;
    if (lagrangian_.refutes()) return true;
    best_margin_ = std::max(best_margin_.value_or(-1e30), lagrangian_.margin());
  }
  return false;
}

bool PriceUpdates::run(Work& work) {
  if (!calibrated_ && sub_.moves != kAnyMoves) {
    step_ = UpdateParams::kFirstStep / UpdateParams::kSlowingAfterCalibration;
    if (calibrate(work)) return true;
  }
  while (work.remains() && !converged()) {
    lagrangian_.evaluate(sub_, prices_, LagrangianBound::Effort::kQuick, work);
    if (lagrangian_.refutes()) return true;
    if (lagrangian_.margin() > best_margin_) {
      best_margin_ = lagrangian_.margin();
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

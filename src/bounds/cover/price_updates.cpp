#include "bounds/cover/price_updates.hpp"

#include <algorithm>
#include <cmath>

namespace evenhand {

namespace {

constexpr double kFirstStep = 0.1;
constexpr double kLastStep = 0.0005;
constexpr double kMemory = 0.7;
constexpr int kPatience = 15;
constexpr double kLeastPrice = 1e-12;

}  // namespace

PriceUpdates::PriceUpdates(const FeasibilityProblem& question, std::vector<double> prices)
    : question_(question),
      prices_(std::move(prices)),
      best_(prices_),
      recent_use_(prices_.size(), 1),
      step_(kFirstStep) {}

void PriceUpdates::restart() {
  best_margin_ = -1;
  since_best_ = 0;
  step_ = std::min(kFirstStep, step_ * 1.3);
}

bool PriceUpdates::converged() const { return step_ < kLastStep; }

void PriceUpdates::update() {
  for (double& use : recent_use_) use *= kMemory;
  for (std::size_t player_class = 0; player_class < question_.classes.size(); ++player_class) {
    const double weight =
        (1 - kMemory) * static_cast<double>(question_.classes[player_class].size());
    for (const Part& part : lagrangian_.bundle(player_class)) {
      recent_use_[part.item] +=
          weight * part.copies / static_cast<double>(question_.supply[part.item]);
    }
  }
  double top = kLeastPrice;
  for (std::size_t item = 0; item < prices_.size(); ++item) {
    prices_[item] *= 1 + step_ * std::min(recent_use_[item] - 1, 4.0);
    top = std::max(top, prices_[item]);
  }
  for (double& price : prices_) price = std::max(kLeastPrice, price / top);
}

bool PriceUpdates::run(Work& work) {
  while (!converged() && work.remains()) {
    lagrangian_.evaluate(question_, prices_, LagrangianBound::Effort::kQuick, work);
    work.spend(6 * std::ssize(prices_));
    if (lagrangian_.margin() > best_margin_ + 1e-7) {
      best_margin_ = lagrangian_.margin();
      best_ = prices_;
      since_best_ = 0;
    } else if (++since_best_ >= kPatience) {
      step_ *= 0.7;
      since_best_ = 0;
    }
    if (lagrangian_.refutes()) return true;
    update();
  }
  return false;
}

}  // namespace evenhand

#include "bounds/cover/price_updates.hpp"

#include <algorithm>
#include <cmath>

namespace evenhand {

namespace {

struct PriceUpdateParams {
  double first_step = 0.005;    // as a part of the greatest price; no later step is longer
  double last_step = 3e-6;      // below it the prices have converged
  double most_change = 0.3;     // of a step, as a part of the price that it changes
  int patience = 6;             // rounds without a better margin before the step shrinks
  double step_shrink = 0.7;     // the factor by which it then does
  double step_regrowth = 1.05;  // the factor by which it grows for new needs
  double least_gain = 1e-7;     // in margin, to count as better
  double memory = 0.7;          // the weight of earlier rounds in an item's use
  double most_overuse = 4.0;    // in supplies; more raises a price no faster
  double least_price = 1e-12;   // as a part of the greatest
};
constexpr PriceUpdateParams kPriceUpdate;

}  // namespace

PriceUpdates::PriceUpdates(const FeasibilityProblem& question, std::vector<double> prices)
    : question_(question),
      prices_(std::move(prices)),
      best_(prices_),
      recent_use_(prices_.size(), 1),
      step_(kPriceUpdate.first_step) {
  normalise();
}

void PriceUpdates::normalise() {
  double top = kPriceUpdate.least_price;
  for (const double price : prices_) top = std::max(top, price);
  for (double& price : prices_) price = std::max(kPriceUpdate.least_price, price / top);
}

void PriceUpdates::restart() {
  best_margin_ = -1;
  since_best_ = rounds_ = 0;
  step_ = std::min(kPriceUpdate.first_step, step_ * kPriceUpdate.step_regrowth);
}

bool PriceUpdates::converged() const { return step_ < kPriceUpdate.last_step; }

void PriceUpdates::update() {
  for (double& use : recent_use_) use *= kPriceUpdate.memory;
  for (std::size_t player_class = 0; player_class < question_.classes.size(); ++player_class) {
    const double weight =
        (1 - kPriceUpdate.memory) * static_cast<double>(question_.classes[player_class].size());
    for (const Part& part : lagrangian_.bundle(player_class)) {
      recent_use_[part.item] +=
          weight * part.copies / static_cast<double>(question_.supply[part.item]);
    }
  }
  for (std::size_t item = 0; item < prices_.size(); ++item) {
    prices_[item] += std::min(step_, kPriceUpdate.most_change * prices_[item]) *
                     std::min(recent_use_[item] - 1, kPriceUpdate.most_overuse);
  }
  normalise();
}

bool PriceUpdates::round(Work& work) {
  ++rounds_;
  lagrangian_.evaluate(question_, prices_, LagrangianBound::Effort::kQuick, work);
  work.spend(6 * std::ssize(prices_));
  if (lagrangian_.margin() > best_margin_ + kPriceUpdate.least_gain) {
    best_margin_ = lagrangian_.margin();
    best_ = prices_;
    since_best_ = 0;
  } else if (++since_best_ >= kPriceUpdate.patience) {
    step_ *= kPriceUpdate.step_shrink;
    since_best_ = 0;
  }
  if (lagrangian_.refutes()) return true;
  update();
  return false;
}

}  // namespace evenhand

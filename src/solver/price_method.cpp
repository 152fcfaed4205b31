#include <optional>

#include "bounds/price_updates.hpp"
#include "solver/methods.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kMostPricedOffers = 300'000;

// Lowers the bound by price updates, always aiming just below it, until they converge.
class PriceMethod final : public Method {
 public:
  explicit PriceMethod(const Context& context) : context_(context) {}

  const char* name() const override { return "prices"; }

  double claim(const Standing& /*standing*/) const override {
    return too_large_ || (updates_ && updates_->converged()) ? 0 : 1;
  }

  std::int64_t entry_fee() const override { return 2 * market_fee(context_.problem); }

  void run(const Standing& standing, Findings& findings, Work& work) override {
    if (!updates_ && !start(standing, work)) return;
    Level bound = standing.bound();
    while (standing.value < bound) {
      if (target_ >= bound) {
        target_ = context_.ladder.below(bound);
        market_->aim_to_beat(context_.problem, target_);
        updates_->restart();
      }
      if (!updates_->run(work)) break;
      Appraisal& appraisal = updates_->appraisal();
      bound = lowest_refuted(appraisal, *market_, context_.problem, context_.ladder, standing.value,
                             target_, work);
      findings.refutation = {bound, {appraisal.step(*market_)}};
    }
    if (findings.refutation) findings.prices = updates_->best_prices();  // every kind is a good
  }

 private:
  bool start(const Standing& standing, Work& work) {
    target_ = context_.ladder.below(standing.bound());
    market_ = whole_market(context_.problem, target_, kMostPricedOffers);
    too_large_ = !market_;
    if (too_large_) return false;
    work.spend(60 * market_->offer_count());
    // Equal prices count items, which is the better start when values are nearly equal.
    auto prices = prices_by_good(*market_, standing.prices);
    std::vector<double> equal(prices.size(), 1);
    Appraisal by_value;
    Appraisal by_count;
    by_value.appraise(*market_, prices, Appraisal::Effort::kQuick, work);
    by_count.appraise(*market_, equal, Appraisal::Effort::kQuick, work);
    updates_.emplace(*market_, by_count.margin() > by_value.margin() ? equal : prices);
    return true;
  }

  const Context& context_;
  std::optional<Market> market_;
  std::optional<PriceUpdates> updates_;
  Level target_;
  bool too_large_ = false;
};

}  // namespace

std::unique_ptr<Method> make_price_method(const Context& context) {
  return std::make_unique<PriceMethod>(context);
}

}  // namespace evenhand

#include <algorithm>
#include <numeric>
#include <optional>

#include "bounds/configuration_lp.hpp"
#include "bounds/pooled_market.hpp"
#include "model/limits.hpp"
#include "solver/methods.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kMostOffersToCount = 2'000'000;
constexpr std::int64_t kMostLotsAPlayerToCount = 6;

// Lowers the bound by the LP of the pooled market, until that is feasible just below the bound.
class CountingMethod final : public Method {
 public:
  explicit CountingMethod(const Context& context) : context_(context) {
    // With a single list the market is pooled already. Rounded up, its values must stay in range.
    const Problem& problem = context.problem;
    useful_ = !problem.personalised() && problem.lists.size() > 1 &&
              context.lots.size() <= kMostLotsAPlayerToCount * problem.player_count() &&
              std::ranges::max(problem.value) <=
                  limits::kTotal / std::reduce(problem.count.begin(), problem.count.end());
  }

  const char* name() const override { return "counting"; }
  double claim(const Standing& standing) const override {
    return useful_ && beaten_ < context_.ladder.below(standing.bound()) ? 1 : 0;
  }

  std::int64_t entry_fee() const override { return market_fee(context_.problem); }

  void run(const Standing& standing, Findings& findings, Work& work) override {
    if (!lp_ && !open(standing, work)) return;
    Level bound = standing.bound();
    while (standing.value < bound && beaten_ < context_.ladder.below(bound) && work.remains()) {
      if (!target_ || *target_ >= bound)
        aim(std::max(standing.value, beaten_.value_or(Level{})), bound, work);
      const auto verdict = lp_->solve(work);
      if (verdict == ConfigurationLp::Verdict::kPaused) return;
      if (verdict == ConfigurationLp::Verdict::kRefuted && lift(work)) {
        bound = lowest_refuted(appraisal_, *whole_, context_.problem, context_.ladder,
                               standing.value, *target_, work);
        findings.refutation = {bound, {appraisal_.step(*whole_)}};
      } else {
        beaten_ = target_;
      }
      target_.reset();
    }
  }

 private:
  bool open(const Standing& standing, Work& work) {
    whole_ = whole_market(context_.problem, standing.bound(), kMostOffersToCount);
    if (whole_) pooled_ = PooledMarket::of(context_.problem, *whole_);
    useful_ = pooled_.has_value();
    if (!useful_) return false;
    work.spend(60 * whole_->offer_count());
    const Market& market = pooled_->market;
    lp_.emplace(market, make_dense_master(market.good_count() +
                                          static_cast<std::int32_t>(market.buyers.size())));
    return true;
  }

  // Most often it proves nothing, which the first probe, at the top, shows.
  void aim(Level low, Level bound, Work& work) {
    const Level middle = context_.ladder.between(low, bound, 0.5);
    const bool first = !std::exchange(probed_, true);
    target_ = first || middle == beaten_ ? context_.ladder.below(bound) : middle;
    pooled_->market.aim_to_beat(context_.problem, *target_);
    lp_->refresh(work);
  }

  // The proof is about the true market, so that is appraised at the pooled prices.
  bool lift(Work& work) {
    whole_->aim_to_beat(context_.problem, *target_);
    appraisal_.appraise_whole(*whole_, pooled_->prices_of_true_goods(lp_->appraisal().prices()),
                              Appraisal::Effort::kQuick, work);
    return appraisal_.refutes();
  }

  const Context& context_;
  bool useful_ = false;
  bool probed_ = false;
  std::optional<Market> whole_;
  std::optional<PooledMarket> pooled_;
  std::optional<ConfigurationLp> lp_;
  Appraisal appraisal_;
  std::optional<Level> target_;
  std::optional<Level> beaten_;
};

}  // namespace

std::unique_ptr<Method> make_counting_method(const Context& context) {
  return std::make_unique<CountingMethod>(context);
}

}  // namespace evenhand

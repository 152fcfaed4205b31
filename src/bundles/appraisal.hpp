#pragma once

#include <span>
#include <vector>

#include "bundles/knapsack.hpp"
#include "model/market.hpp"
#include "model/proof.hpp"

namespace evenhand {

// What every buyer's cheapest bundle costs at some prices. If all those bundles together cost
// more than the whole stock, the needs cannot be met: that is the `prices` rule.
class Appraisal {
 public:
  // A quick appraisal may miss the cheapest bundles, but misses no refutation.
  enum class Effort { kQuick, kFull };

  // The dearest good gets this price. Limits on copies keep the stock's price below 2^61.
  static constexpr double kTopPrice = 1 << 30;

  // Rounds prices that only guide to whole ones that decide.
  void appraise(const Market& market, std::span<const double> guide, Effort effort, Work& work);
  void appraise_whole(const Market& market, std::vector<Price> prices, Effort effort, Work& work);
  bool exact() const { return found_prices_ == budgets_; }

  bool refutes() const { return budgets_ > stock_price_; }
  // The found bundles' prices over the price of the stock, less 1: near 0 when nearly refuted.
  double margin() const;
  // Its items are kinds.
  PricesStep step(const Market& market) const;

  const std::vector<Price>& prices() const { return prices_; }
  // In order of good, and with no copy to spare. Empty if none was found.
  const Bundle& bundle(std::size_t buyer) const { return bundles_[buyer]; }

  // The cheapest bundle for one buyer, for callers who want more than one.
  Knapsack::Answer shop(const Buyer& buyer, std::span<const Price> prices,
                        std::span<const Count> stock, Effort effort, Bundle& bundle, Work& work);

 private:
  void visit(const Market& market, std::size_t buyer, Effort effort, Work& work);

  Knapsack knapsack_;
  std::vector<Price> prices_;
  std::vector<Knapsack::Answer> answers_;
  std::vector<Bundle> bundles_;
  Wide budgets_ = 0;
  Wide found_prices_ = 0;
  Wide stock_price_ = 0;
};

// The lowest level in [low, refuted] that the appraisal's prices still refute, where the appraisal
// has just refuted `refuted`. The market and the appraisal are left at that level.
Level lowest_refuted(Appraisal& appraisal, Market& market, const Problem& problem,
                     const Ladder& ladder, Level low, Level refuted, Work& work);

}  // namespace evenhand

#pragma once

#include <map>
#include <vector>

#include "check/v2/knapsack_maker.hpp"

namespace evenhand::checker::v2 {

// The rule `prices`: every bundle costs its player their budget, and there is not that much to buy.
class PricesRule {
 public:
  PricesRule(const InstanceData& data, const RootItems& items, const Ranges& ranges, Branch& branch,
             Work& work);

  void check(const PricesStep& step);

 private:
  std::vector<Buyer> list_buyers(const PricesStep& step);
  bool has_bundle_under_budget(const Buyer& buyer);
  bool has_minimum(PlayerId player) const;
  bool is_confirmed_already(const Buyer& buyer);

  const InstanceData& data_;
  const RootItems& items_;
  const Ranges& ranges_;
  Branch& branch_;
  Work& work_;
  KnapsackMaker maker_;

  std::vector<std::int64_t> prices_;  // by item; all 0 between steps
  bool some_price_is_negative_ = false;
  std::vector<Offer> offers_;
  std::map<std::uint64_t, Buyer> confirmed_;  // in this step, by a hash of their offers
};

}  // namespace evenhand::checker::v2

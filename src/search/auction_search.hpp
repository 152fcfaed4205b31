#pragma once

#include <span>
#include <vector>

#include "bundles/knapsack.hpp"
#include "search/local_search.hpp"

namespace evenhand {

// Contested prices. A short player gives up their bundle and buys the cheapest full one, paying a
// surcharge on lots that others hold. Each lot taken from another gets dearer, and its loser
// shops in turn. Prices so come to say how scarce each lot is, as the configuration LP's would.
// Best where players share few lots.
class AuctionSearch final : public LocalSearch {
 public:
  // `prices` is by kind, of any scale. Without them, prices start as the values.
  AuctionSearch(const Lots& lots, std::span<const double> prices, std::uint64_t seed);

  void step(Work& work) override;
  void shake() override;

 private:
  struct Temper {
    double surcharge = 0;      // on a lot that its holder needs, as a part of its price
    double rise = 0;           // of the price of a lot that is taken from another
    double fee = 0.03;         // surcharged too, as a part of a typical lot's price
    std::int64_t nodes = 150;  // for a knapsack
  };
  void price_at_values();
  void rescale();
  void list_candidates(PlayerId player);

  struct Candidate {
    LotId lot = 0;
    Units value = 0;
    double price = 0;
  };

  Knapsack knapsack_;
  std::vector<double> prices_;
  std::vector<Candidate> candidates_;
  std::vector<LotId> old_bundle_;
  Temper temper_;
  std::size_t shakes_ = 0;
  bool priced_;
};

}  // namespace evenhand

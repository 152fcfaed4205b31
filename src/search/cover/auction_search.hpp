#pragma once

#include <span>
#include <vector>

#include "pricing/cover/knapsack.hpp"
#include "search/cover/local_search.hpp"

namespace evenhand {

// Contested prices. A short player gives up their bundle and buys the cheapest full one, paying a
// surcharge on blocks that others hold. Each block taken from another gets dearer, and its loser
// shops in turn. Prices so come to say how scarce each block is, as the configuration LP's would.
// Best where players share few blocks.
class AuctionSearch final : public LocalSearch {
 public:
  // `prices` is by type, of any scale. Without them, prices start as the values.
  AuctionSearch(const ItemBlocks& blocks, std::span<const double> prices, std::uint64_t seed);

  void step(Work& work) override;
  void shake() override;

 private:
  struct AuctionParams {
    double surcharge = 0;      // on a block that its holder needs, as a part of its price
    double rise = 0;           // of the price of a block that is taken from another
    double fee = 0.03;         // surcharged too, as a part of a typical block's price
    std::int64_t nodes = 150;  // for a knapsack
  };
  void price_at_values();
  void rescale();
  void list_candidates(PlayerId player);

  struct Candidate {
    BlockId block = 0;
    Units value = 0;
    double price = 0;
  };

  Knapsack knapsack_;
  std::vector<double> prices_;
  std::vector<Candidate> candidates_;
  std::vector<BlockId> old_bundle_;
  AuctionParams params_;
  std::size_t shakes_ = 0;
  bool priced_;
};

}  // namespace evenhand

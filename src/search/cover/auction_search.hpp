#pragma once

#include <span>
#include <vector>

#include "pricing/cover/knapsack.hpp"
#include "search/cover/local_search.hpp"

namespace evenhand {

// An auction for bundles, in the manner of Bertsekas's for the assignment problem (1988), but with
// no guarantee that it ends. A short player gives up their bundle and bids for the cheapest full
// one, paying a surcharge on blocks that others need. Each block taken from another gets dearer,
// and its loser bids in turn. Prices so come to say how scarce each block is, as the configuration
// LP's would.
//
// A step is one short knapsack search over a bounded sample of blocks and the player's own. It
// leaves the bidder satisfied, or changes nothing. Best where players share few blocks.
class AuctionSearch final : public LocalSearch {
 public:
  // `prices` is by type, of any scale. Without them, prices start as the values.
  AuctionSearch(const ItemBlocks& blocks, std::span<const double> prices, std::uint64_t seed);

  void step(Work& work) override;
  void shake() override;

 private:
  // The settings that shake() goes through.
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

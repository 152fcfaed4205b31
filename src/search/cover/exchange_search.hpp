#pragma once

#include <vector>

#include "search/cover/local_search.hpp"
#include "search/cover/resplit.hpp"

namespace evenhand {

// Local search on weighted deficits, as in the breakout method (Morris, 1993):
//
//   minimise the sum over players of weight * max(0, need - received).
//
// A short player takes a block, or re-splits with a neighbour. No such move raises the cost. One
// who finds no gain gets more weight, until the deficit passes to someone else, and weights are
// smoothed now and then. A step costs a bounded sample of blocks and a few re-splits. Best where
// players share many blocks.
class ExchangeSearch final : public LocalSearch {
 public:
  ExchangeSearch(const ItemBlocks& blocks, std::uint64_t seed);

  void step(Work& work) override;
  void shake() override;

 private:
  double cost(PlayerId player, Units gain) const {
    return weights_[player] *
           static_cast<double>(std::max<Units>(0, -assignment_.surplus(player) - gain));
  }
  bool take(PlayerId player, Work& work);
  bool resplit(PlayerId player, PlayerId partner, Work& work);
  PlayerId choose_partner(PlayerId player);
  void weigh_more(PlayerId player, Work& work);

  Resplit resplit_;
  std::vector<double> weights_;
  std::size_t widest_;  // resplit
  double shared_ = 4;   // blocks that a pair has lately had in common
  std::int64_t failures_ = 0;
};

}  // namespace evenhand

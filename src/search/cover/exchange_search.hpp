#pragma once

#include <vector>

#include "search/cover/local_search.hpp"
#include "search/cover/resplit.hpp"

namespace evenhand {

// Weighted deficits: minimises the sum of weight * deficit. A short player takes a block, or splits
// again with a neighbour. One who finds no gain weighs more, until the deficit passes to someone
// else. Best where players share many blocks.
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

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/general/pair_exchange.hpp"

namespace evenhand::general {

// Helps one player through a chain of others, each of whom takes one block, gives one, and is none
// the worse (Thompson and Orlin's cyclic transfers, 1989). It ends with someone who can do without
// giving or without taking, or where it began.
//
// Two players with short lists seldom have a block to swap. So where counts are fixed, only such
// cycles can change anything. The search is breadth first and visits each player once, so it is
// about linear in their blocks, and may miss a chain. It does not count moves.
//
// With personal values a chain may waste only so much, or all would soon be at their limits.
class EjectionChain {
 public:
  // By player: the total's range, the cost of a unit outside it, and that of any unit, which is 0
  // unless values are personal.
  struct Totals {
    std::span<const Range> ranges;
    std::span<const double> weights;
    std::span<const double> slopes;
  };

  EjectionChain(Placement& placement, const RuleWeights& weights);

  // Looks for a chain that begins with the player's giving a block, or else taking one, and makes
  // it. Returns the players on it, or none.
  std::span<const PlayerId> help(PlayerId player, bool gives, Totals totals, Random& random,
                                 Work& work);

 private:
  static constexpr BlockId kNoBlock = -1;
  // A player, and the block that passes between them and the one before.
  struct Link {
    PlayerId player = 0;
    BlockId block = kNoBlock;
    std::int32_t before = -1;
    double waste = 0;  // of all blocks passed so far, by the slopes
  };

  // `back` passes towards the chain's start, and `forth` away from it.
  double harm(PlayerId player, BlockId back, BlockId forth, Work& work) const;
  template <class Visit>
  bool any_block(PlayerId player, Random& random, Visit visit) const;
  void choose_first_block(PlayerId player, Random& random, Work& work);
  double waste_of(BlockId block, PlayerId near, PlayerId far, Work& work) const;
  bool pass_on(std::int32_t link, BlockId block, Random& random, Work& work);
  bool reach(Link link, Work& work);
  void make();

  Placement& placement_;
  const RuleWeights& weights_;
  Totals totals_;
  bool gives_ = false;
  double most_waste_ = 0;
  BlockId first_block_ = kNoBlock;
  bool needs_no_return_ = false;  // the first player gains by that block alone
  std::vector<Link> links_;
  std::vector<char> visited_;
  std::vector<PlayerId> changed_;
};

}  // namespace evenhand::general

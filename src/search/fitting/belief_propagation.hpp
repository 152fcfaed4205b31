#pragma once

#include <span>
#include <vector>

#include "search/fitting/side.hpp"
#include "search/item_blocks.hpp"
#include "util/work.hpp"

namespace evenhand::fitting {

// Belief propagation with reinforcement (Braunstein and Zecchina, 2006), for totals that must each
// keep to one side of a limit, with little to spare.
//
// Each player tells each of their blocks how much likelier they are to end near their limit with it
// than without, given how likely their other blocks are to come to them. That is a dynamic
// programme over the total, in cells of some units. Each block then leans a little more towards
// whoever wants it most, so that beliefs harden into an allocation. Bundles settle in the order
// that keeps most choice for the rest, which a local search cannot see.
//
// A sweep costs the pairs times the cells. All of this is floating point, and only proposes an
// allocation.
class BeliefPropagation {
 public:
  // The blocks' choices must be spelt out. No limit will exceed `greatest_limit`. A player is
  // expected to end about `spare` units from theirs, and beliefs to harden in so many `sweeps`.
  BeliefPropagation(const ItemBlocks& blocks, Side side, Units greatest_limit, double spare,
                    int sweeps, std::uint64_t seed);

  // Goes on with the sweep under way. True once it is over.
  bool sweep(std::span<const Units> limits, Work& work);
  bool has_hardened() const { return hardened_; }

  // Every block goes to its likeliest owner.
  Allocation allocation() const;
  std::span<const Units> received() const { return received_; }

 private:
  struct Edge {
    double message = 1;  // the player's odds for having the block
    double lean = 1;     // the block's, towards the player
    float log_lean = 0;
    float belief = 0;  // that the player has it
    PlayerId player = 0;
  };
  // An edge as its player sees it.
  struct Term {
    std::int32_t edge = 0;
    BlockId block = 0;
    std::int32_t cells = 0;
    float error = 0;  // of rounding to those
  };

  void tabulate_fitness(double spare);
  const float* fitness_of(PlayerId player, Units limit) const;
  void update(PlayerId player, Units limit, Work& work);
  double reinforce(BlockId block);
  void end_sweep(std::span<const Units> limits, Work& work);

  const ItemBlocks& blocks_;
  Side side_;
  double cell_;  // in units
  std::int32_t cells_;
  Random random_;
  Rows<Edge> edges_;             // by block
  Rows<Term> terms_;             // by player, in order of rising value
  std::vector<double> unowned_;  // by block: the odds of that
  std::vector<PlayerId> owner_;
  std::vector<Units> received_;
  std::vector<double> weight_;  // by player: the power of their messages
  std::vector<float> fitness_;  // by fraction of a cell, then by distance from the limit
  float fitness_beyond_ = 0;    // the last cell

  std::vector<float> ahead_;   // by term, then by total: the fitness that later terms lead to
  std::vector<float> behind_;  // the chance of each total from earlier terms, twice over
  struct Chance {
    float in = 0;
    float out = 0;
    std::int32_t reach = 0;  // of the earlier terms, in cells
  };
  std::vector<Chance> chances_;

  PlayerId next_ = 0;
  int sweeps_;
  int done_ = 0;
  double rate_;  // of reinforcement
  double first_doubt_ = 0;
  double doubt_ = 0;
  bool hardened_ = false;
};

}  // namespace evenhand::fitting

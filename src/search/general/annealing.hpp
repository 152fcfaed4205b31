#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "problem/goal.hpp"
#include "search/general/placement.hpp"
#include "util/index_set.hpp"
#include "util/work.hpp"

namespace evenhand::general {

// Simulated annealing for the lowest or the highest level under a limit on moves. The energy is
//
//   sum of weight * (a total's distance from the target) / temperature  +  price * moves,
//
// plus a penalty on counts. All other rules hold at all times. A step passes a block, or if that is
// refused, tries it with the best second block that mends either player. The price is steered to
// keep the moves at their limit, and the target to keep a falling part of the players short of it.
// Each cycle of cooling starts from the best allocation, and is longer than the last.
//
// Where moves are few, which ones are made matters most, and constraint weighting cannot tell.
class Annealing {
 public:
  // Both must outlive this.
  Annealing(const ItemBlocks& blocks, const Goal& goal, std::uint64_t seed);

  // Goes on cooling. `best` is the best allocation known, and has the score `value`. Returns a
  // better one if it meets any.
  std::optional<Allocation> run(const Allocation& best, Level value, Level ceiling, Work& work);

 private:
  struct Holder {
    Range total;   // to reach the target
    Range record;  // to beat the best score
    Range count;
    Units received = 0;
    Count copies = 0;
    double weight = 1;
    double count_weight = 1;
    double energy = 0;
  };
  struct Pass {
    BlockId block = -1;
    PlayerId taker = kNobody;
  };
  // A first pass, and the changes in energy that it alone would make.
  struct Opening {
    Pass pass;
    PlayerId giver = kNobody;
    Units lost = 0;
    Units gained = 0;
    Count copies = 0;
    double of_moves = 0;
    double of_giver = 0;
    double of_taker = 0;
  };

  void start_cycle(const Allocation& best, Level value, Level ceiling, Work& work);
  void set_record(Level value);
  void steer(Level ceiling, Work& work);
  void step(Work& work);
  Pass pass_on(const Opening& first, double limit, Work& work);
  Pass take_in(const Opening& first, double limit, Work& work);
  void try_passes(Pass first, Pass second, Work& work);
  void move(Pass pass);
  void note(PlayerId player);

  double change(PlayerId player, Units gain, Count copies) const;
  double saving(PlayerId player, BlockId block) const;
  bool keeps_hard_rules(PlayerId player) const;

  const Problem& problem_;
  const Goal& goal_;
  const ItemBlocks& blocks_;
  Placement placement_;
  Random random_;
  Count most_moves_;
  double typical_;
  double mean_share_;

  std::vector<Holder> holders_;
  std::vector<PlayerId> home_;  // by block: its type's only holder today, or kNobody
  IndexSet displaced_;          // blocks
  IndexSet behind_;             // players who stand in the way of a record
  Level record_;

  double target_ = 0;
  double coldness_ = 1;  // the inverse of the temperature, which is in units of value
  double cooling_ = 1;   // of each sweep
  double move_price_ = 0;
  std::int64_t sweeps_ = 0;  // of this cycle
  std::int64_t sweep_ = 0;
  std::int64_t steps_left_ = 0;  // of this sweep
};

}  // namespace evenhand::general

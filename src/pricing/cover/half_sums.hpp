#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pricing/cover/knapsack.hpp"
#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

// The cheapest bundle of a class with few items, at one set of prices after another.
//
// The items are split into the large and the small, and the subsets of each half are listed
// (Horowitz and Sahni, 1974). Which of the small complete which of the large depends on the values
// alone, and is worked out once. Pricing is then three passes over the lists, with no sorting and
// no branching. It is exact, and takes no longer when prices follow values, as a search would.
class HalfSums {
 public:
  // Room to work in, which all classes can share.
  struct Scratch {
    struct Sum {
      Units value = 0;
      std::uint16_t subset = 0;
    };
    std::vector<Sum> large, small, grown, merged;
    std::vector<Price> prices, cheapest_from;
  };

  // Lists the subsets again if the class or its supply has changed. False if they are too many, or
  // if the class's limit on items could bind. A long list is made only when the same class is asked
  // for twice running.
  bool fit(const PlayerClass& player_class, std::span<const Count> supply, std::size_t most_subsets,
           Scratch& scratch, Work& work);

  // An item may stand in the bundle more than once, and a free one without need.
  Knapsack::Answer solve(std::span<const Price> prices, Bundle& bundle, Scratch& scratch,
                         Work& work) const;

 private:
  using Subset = std::uint16_t;  // 0 is the empty one, which is in both halves
  // Some copies of an item. The subsets before `end`, and after the last piece's, end in it.
  struct Piece {
    Units value = 0;
    Part part;
    Subset end = 0;
  };
  struct Match {
    Subset large = 0;
    Subset first_small = 0;  // in rising_: those from there on complete it
  };

  bool is_current(const PlayerClass& player_class, std::span<const Count> supply) const;
  std::vector<Piece> cut() const;
  void grow(std::vector<Scratch::Sum>& half, Piece piece, Scratch& scratch);
  bool list(std::size_t most_subsets, Scratch& scratch);
  void add_parts(Subset subset, Bundle& bundle) const;

  Units need_ = 0;
  Count limit_ = 0;
  std::vector<Arc> arcs_;  // each with the copies that there are
  bool fits_ = false;
  bool is_final_ = false;  // that answer
  std::vector<Piece> pieces_;
  std::vector<Subset> parent_;  // by subset: itself without its last piece
  std::vector<Subset> rising_;  // the small half, in order of value
  std::vector<Match> matches_;
};

}  // namespace evenhand

#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "problem/cover/feasibility_problem.hpp"
#include "util/work.hpp"

namespace evenhand {

using Price = std::int64_t;

// A player's cheapest bundle, which is a bounded covering knapsack with one side constraint:
//
//   minimise the sum of price * x over whole x from 0 to `most`,
//   with the sum of value * x at least the need, and the sum of weight * x at most the limit.
//
// Copies are split into pieces of 1, 2, 4, ..., which makes it a 0-1 problem. Depth-first branch
// and bound on the fractional bound comes first, as it is quickest when prices and values are
// unrelated. When prices follow values it takes too many nodes, and a table takes over. For small
// needs that is the dynamic programme over values, in pieces * need time. Otherwise it holds the
// undominated sums of the last few pieces, which ends the search that much higher up (Horowitz and
// Sahni, 1974).
//
// The limit enters the bound by a Lagrange multiplier. Nodes are capped, so an answer has both a
// price and a proved floor. The price of all pieces together, and likewise their value, must be
// below 2^61.
class Knapsack {
 public:
  static constexpr Price kUnaffordable = std::numeric_limits<Price>::max() / 2;

  struct Answer {
    Price price = kUnaffordable;  // of bundle(), if one was found
    Price floor = kUnaffordable;  // no bundle is cheaper; equal to `price` unless effort ran out
    bool found() const { return price != kUnaffordable; }
  };

  void open(Units need, Count limit = kNoLimit);
  // `weight` is what one copy takes up of the limit.
  void add(ItemIndex item, Units value, Price price, Count most = 1, Count weight = 1);

  // Exact, unless the pieces are many, the values have many digits and prices follow them closely.
  Answer solve(Work& work);
  // As solve(), but it settles for what some microseconds find.
  Answer solve_quickly(Work& work);
  // The best that a few nodes find.
  Answer estimate(std::int64_t nodes, Work& work);

  // The bundle last found. An item may stand in it more than once.
  const Bundle& bundle() const { return bundle_; }

 private:
  // Some copies of an item, taken together or not at all.
  struct KnapsackItem {
    Units value = 0;
    Price price = 0;
    double rate = 0;
    std::int32_t weight = 1;
    std::int32_t copies = 1;
    ItemIndex item = 0;
  };
  struct Sum {
    Units value = 0;
    Price price = 0;
  };
  struct TailSum {
    Units value = 0;
    Price price = 0;
    std::uint32_t pieces = 0;  // bits, from the first piece of the tail
  };

  bool prepare(Work& work);
  void sort_pieces();
  bool reachable_within_limit();
  void choose_multiplier(Work& work);
  bool search(std::int64_t nodes, Work& work);
  void descend(std::int32_t next, std::int32_t critical, Units lacking, Price price, Count room);
  void finish_from_tail(Units lacking, Price price);
  void build_tail(Work& work);
  void fill_table(Work& work);
  bool best_is_a_bundle() const;
  Answer conclude(bool exact);

  Price penalised(const KnapsackItem& piece) const {
    return piece.price + multiplier_ * piece.weight;
  }

  Units need_ = 0;
  Count limit_ = kNoLimit;
  Count all_weight_ = 0;
  Price multiplier_ = 0;
  std::vector<KnapsackItem> pieces_;
  std::vector<Sum> before_;           // sums over the pieces before each, penalties included
  std::vector<Units> largest_after_;  // the greatest value over weight, from each piece on
  std::vector<TailSum> tail_;
  std::int32_t tail_start_ = 0;
  std::vector<Price> cheapest_;  // by units
  std::vector<Price> next_cheapest_;
  std::vector<std::uint8_t> taken_;  // by piece, then by units
  std::vector<std::int32_t> path_;
  std::vector<std::int32_t> best_path_;
  Price best_ = kUnaffordable;
  Price root_floor_ = 0;
  std::int64_t nodes_left_ = 0;
  Bundle bundle_;
};

}  // namespace evenhand

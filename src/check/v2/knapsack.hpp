#pragma once

#include <span>
#include <vector>

#include "check/v2/terms.hpp"

namespace evenhand::checker::v2 {

// Some copies of an item, each with the same cost.
struct Piece {
  Units value = 0;
  Count copies = 0;
  Wide cost = 0;
  Wide hinted_cost = 0;   // with the hints priced in
  std::int32_t uses = 0;  // a row of Knapsack::uses

  // hinted_cost / value is slope + slope_rest / value, so that no product needs more than 128 bits.
  Wide slope = 0;
  Units slope_rest = 0;
};

// One player's question: can some of the pieces keep every range, and cost less than the budget?
// Those that do also have hinted costs below the hinted budget. All costs together are below 2^125.
struct Knapsack {
  struct Use {
    std::int32_t row = 0;  // in `rows`
    Units amount = 0;
  };
  struct Row {
    Units room = 0;   // up to its maximum
    Units spare = 0;  // by how much all pieces together would exceed its minimum
  };

  Range total;
  std::vector<Row> rows;
  Rows<Use> uses;
  std::vector<Piece> pieces;
  Wide budget = 0;
  Wide hinted_budget = 0;
  bool only_total_binds = true;

  // Where all costs are multiples of one number, so is every bundle's, and the budgets can fall to
  // just above the last multiple below them.
  void round_budgets();
  void sort_by_cost_per_value();
};

// The least hinted cost of completing a bundle with fractions of the later pieces.
class FractionalBound {
 public:
  FractionalBound(const Knapsack& knapsack, std::span<const Piece> sorted);

  // Whether the pieces from `next` on might bring a bundle into the total's range under budget.
  bool allows(std::size_t next, Units value, Wide hinted_cost) const;
  // The value that the cheapest completion adds.
  Units best_addition(std::size_t next, Units value) const;
  Units value_from(std::size_t next) const { return value_before_.back() - value_before_[next]; }

 private:
  const Knapsack& knapsack_;
  std::span<const Piece> pieces_;
  std::vector<Units> value_before_ = {0};
  std::vector<Wide> cost_before_ = {0};
  std::size_t gainful_ = 0;  // the first so many pieces cost less than nothing
};

enum class Answer { kNotYet, kNoBundle, kBundle, kCannotTell };

// Both searches can be resumed, so that they can take turns. run() stops after about so many steps.

// Dynamic programming over the bundles that no other beats in both value and hinted cost. It sees
// no row but the total.
class ParetoSearch {
 public:
  explicit ParetoSearch(const Knapsack& knapsack);
  Answer run(std::int64_t steps, Work& work);

 private:
  struct State {
    Wide cost = 0;
    Units value = 0;
  };

  void add_next_piece();
  void keep(State state);

  const Knapsack& knapsack_;
  std::vector<Piece> lots_;  // of 1, 2, 4, ... copies, each taken whole or not at all
  FractionalBound bound_;
  std::size_t next_ = 0;
  std::vector<State> states_;  // by rising value
  std::vector<State> earlier_;
  bool found_ = false;
};

// Tries each number of copies of each piece, and enforces all rows.
class DepthFirstSearch {
 public:
  explicit DepthFirstSearch(const Knapsack& knapsack);
  Answer run(std::int64_t steps, Work& work);

 private:
  // The fractional bound is convex in the copies, so they are tried outwards from its best number
  // until it fails.
  struct Choice {
    std::size_t piece = 0;
    Count fewest = 0;
    Count most = 0;
    Count down = 0;
    Count up = 0;
    Count taken = -1;
  };

  // The rows that have room for one copy only, as bits. Most are apart lists.
  using Bits = std::vector<std::uint64_t>;

  void note_single_rows();
  bool is_shut_out(std::size_t piece) const;
  bool is_full() const;
  bool can_reach_minimum(std::size_t next) const;
  void open_choice(std::size_t at);
  bool advance(Choice& choice);
  void apply(std::size_t at, Count copies, int sign);

  const Knapsack& knapsack_;
  FractionalBound bound_;
  std::vector<Knapsack::Row> rows_;
  std::vector<std::int32_t> common_rows_;  // that every piece uses, such as the count
  std::vector<Units> largest_from_;        // value, by piece
  Rows<std::uint64_t> single_rows_;        // by piece
  Bits filled_;
  std::vector<bool> skippable_;  // by piece: it uses no row that has a minimum
  std::vector<Choice> path_;
  bool descending_;
  Units value_ = 0;
  Wide cost_ = 0;
  Wide hinted_cost_ = 0;
};

}  // namespace evenhand::checker::v2

#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "problem/general/subproblem.hpp"
#include "proof/steps_v2.hpp"
#include "util/work.hpp"

namespace evenhand::general {

using Price = std::int64_t;

// All copies and all moves together cost less than 2^50, in magnitude.
struct Prices {
  std::vector<Price> item;  // by type; negative only if it is required
  Price move = 0;
  Price tolerance = 0;  // bundles that are cheaper by no more than this are not looked for
};

struct PricedBundle {
  static constexpr Price kNone = Price{1} << 60;

  Price cost = kNone;   // of `bundle`, if one was found
  Price floor = kNone;  // no bundle is cheaper
  bool exact = true;    // to within the tolerance
  Bundle bundle;
  std::vector<Price> tolls;  // by side row, with a certificate's signs; kept from call to call

  // The tolls, if there are any, as hints for these players.
  void add_hints(std::vector<PlayerId> players, std::vector<v2::Multipliers>& hints) const;
};

// One player's cheapest bundle:
//
//   minimise price * copies + the price of their moves, with every row in its range.
//
// Copies are cut into pieces of 1, 2, 4, ..., in order of cost per value. The bound is the
// fractional knapsack on the total's range (Dantzig, 1957), which sees the side rows through tolls,
// their Lagrange multipliers. Depth-first search, which keeps every rule, comes first. If that
// takes too many nodes, dynamic programming over undominated states (Nemhauser and Ullmann, 1969)
// solves the knapsack with the tolls alone, which is exact unless side rows or apart lists bind.
class BundlePricer {
 public:
  enum class Effort {
    kGuess,  // a few nodes
    kTolls,  // and better tolls
    kQuick,
    kFull,
  };

  // `left`, by type, limits the copies further if it is given.
  void solve(const Subproblem& sub, const PlayerClass& players, const Prices& prices, Effort effort,
             PricedBundle& answer, Work& work, std::span<const Count> left = {});

 private:
  struct Piece {
    TypeId type = 0;
    Count copies = 0;
    Units value = 0;
    Price cost = 0;
    Price tolled = 0;
    double rate = 0;
  };
  struct Sum {
    Units value = 0;
    Price cost = 0;
  };
  struct State {
    Units value = 0;
    Price cost = 0;
    std::int32_t link = -1;
  };
  struct Link {
    std::int32_t piece = 0;
    std::int32_t rest = -1;
  };

  std::pair<std::int64_t, std::int64_t> allowance(Effort effort, std::int32_t classes) const;
  bool take_lower_bounds(const PlayerClass& players, const Prices& prices);
  void drop_too_large();
  void cut_pieces(const Subproblem& sub, const PlayerClass& players, const Prices& prices,
                  std::span<const Count> left);
  void order_pieces(std::span<const Price> tolls, Work& work);
  void list_reaches();
  void tune_tolls(std::vector<Price>& tolls, Work& work);
  Price bounded_toll(std::int32_t row, double toll) const;
  double fractional_use(std::int32_t row);

  // The fractional solution from piece `next` on takes all before `critical_`, and this much value
  // of that one. Negative if no total in range can be reached.
  Units find_critical(std::int32_t next, Units value);
  bool promising(std::int32_t next, Units value, Price tolled, Price cutoff);
  Price root_floor();

  bool search(std::int64_t nodes, Work& work);
  template <class Candidates>
  void descend(Candidates candidates, Units value, Price cost, Price tolled);
  std::span<const std::int32_t> compatible(std::span<const std::int32_t> candidates,
                                           const Piece& taken, Units room);
  bool can_reach_floors(std::int32_t next, Units value) const;
  bool has_room_for(const Piece& piece) const;
  bool fits(const Piece& piece) const;
  void add(const Piece& piece, int sign);
  bool meets_floors(Units value) const;
  void keep_path(Price cost);

  std::optional<Price> run_programme(std::int64_t most_states, Work& work);
  void extend_states(std::int32_t piece, Price& cutoff, std::int32_t& best_link);
  void try_chain(std::int32_t link);

  const TypeRules* rules_ = nullptr;
  std::vector<double> all_amounts_;  // by side row, of all copies
  std::int64_t spent_ = 0;           // ticks, on all calls
  std::int64_t calls_ = 0;           // that the first nodes did not settle
  std::int64_t programmes_ = 0;
  std::int64_t settled_ = 0;  // by those
  Price tolerance_ = 0;
  Bundle base_;  // the lower bounds, which the next four leave out
  Price base_cost_ = 0;
  Range total_;
  std::vector<Range> limits_;
  std::vector<Units> sums_;
  std::vector<std::int32_t> floored_rows_;
  Price refund_ = 0;  // the tolls on the limits

  std::vector<Piece> pieces_;
  std::vector<Sum> before_;   // sums of value and tolled cost over the pieces before each
  std::int32_t gainful_ = 0;  // pieces of negative tolled cost
  std::int32_t critical_ = 0;
  std::vector<Units> least_after_;  // values of one piece, from each on
  std::vector<Units> most_after_;
  std::vector<Units> reach_after_;  // by piece, then floored row

  std::vector<std::int32_t> path_;
  bool too_deep_ = false;
  std::deque<std::vector<std::int32_t>> candidates_;  // by depth, where there are apart lists
  std::int64_t nodes_left_ = 0;
  std::int64_t skipped_ = 0;  // ticks spent outside the nodes
  Price best_ = 0;
  Bundle best_bundle_;
  std::vector<State> states_;
  std::vector<State> merged_;
  std::vector<Link> links_;
};

}  // namespace evenhand::general

#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "search/general/placement.hpp"
#include "search/subset_sum.hpp"

namespace evenhand::general {

// What a unit of each violation costs, but for the totals'.
struct RuleWeights {
  std::vector<double> side;   // by player, then side row
  std::vector<double> clash;  // by player
  double move = 0;            // of each move, whether or not they are too many

  double cost(const Placement& placement, PlayerId player) const;
  double side_change(const Placement& placement, PlayerId player, std::int32_t row,
                     Units gain) const {
    const TypeRules& rules = placement.problem().rules;
    const Range& range = rules.limits(player)[row];
    const Units sum = placement.sums(player)[row];
    return side[std::size_t{1} * player * rules.side_rows + row] *
           static_cast<double>(outside(range, sum + gain) - outside(range, sum));
  }
};

// The neighbourhood of two players, of whom the second may be the pool: one block passed either
// way, two swapped, or many such exchanges at once, chosen by subset sum.
//
// Callers price the totals with `totals(first's gain, second's gain)`, which is 0 for no change.
class PairExchange {
 public:
  static constexpr std::int32_t kNone = 0;  // a place in either list of candidates
  struct Exchange {
    std::int32_t out = kNone;
    std::int32_t in = kNone;
    double cost = std::numeric_limits<double>::infinity();
  };

  PairExchange(Placement& placement, const RuleWeights& weights)
      : placement_(placement), weights_(weights) {}

  // Lists at most `most` blocks each way, at random, but `wanted` if either has it. Returns how
  // many.
  std::size_t gather(PlayerId first, PlayerId second, BlockId wanted, std::size_t most,
                     Random& random, Work& work);

  // The cheapest exchange that costs less than `limit`. Both of its places are kNone without one.
  template <class Totals>
  Exchange best(Totals totals, double limit, Work& work) const {
    Exchange best{kNone, kNone, limit};
    std::int64_t looked_into = 0;
    for (std::int32_t out = 0; out < std::ssize(out_); ++out) {
      const Candidate& given = out_[out];
      for (std::int32_t in = out == kNone ? 1 : 0; in < std::ssize(in_); ++in) {
        const Candidate& taken = in_[in];
        double cost = totals(taken.first - given.first, given.second - taken.second) + given.moves +
                      taken.moves;
        if (cost - most_relief_ >= best.cost || given.type == taken.type) continue;
        ++looked_into;
        if (has_rules_) cost += rule_cost(given, taken);
        if (cost < best.cost) best = {out, in, cost};
      }
    }
    work.spend(3 * std::ssize(out_) * std::ssize(in_) + (has_rules_ ? 30 : 0) * looked_into);
    return best;
  }
  void apply(const Exchange& exchange);

  // Picks up to `most` exchanges that share no block and harm no rule, and makes the set of them
  // with the cheapest totals, if all told that costs less than `limit`. Returns the cost, or
  // infinity. Where gains are equal and opposite, `totals` must be least at the gain `ideal`.
  double resplit(const std::function<double(Units, Units)>& totals, Units ideal, std::size_t most,
                 double limit, Random& random, Work& work);

 private:
  struct Candidate {
    BlockId block = -1;
    TypeId type = -1;
    Units first = 0;  // its value to each of the two
    Units second = 0;
    double moves = 0;  // the cost of passing it, like the next
    double clashes = 0;
  };
  struct Shift {
    Units first = 0;
    Units second = 0;
  };

  void add_candidates(PlayerId giver, PlayerId taker, BlockId wanted, std::size_t most,
                      Random& random, Work& work);
  double rule_cost(const Candidate& given, const Candidate& taken, Count times = 1) const;
  double all_rules_cost() const;
  void pick_harmless(std::size_t most, Random& random, Work& work);
  void flip(std::uint64_t chosen);

  Placement& placement_;
  const RuleWeights& weights_;
  PlayerId first_ = 0;
  PlayerId second_ = 0;
  bool has_rules_ = false;
  double most_relief_ = 0;  // what the two pay for broken rules now
  std::vector<Candidate> out_;
  std::vector<Candidate> in_;
  std::vector<BlockId> shared_;
  std::vector<Exchange> harmless_;
  std::vector<Units> gains_;
  std::vector<Shift> shifts_;
  std::vector<char> in_used_;
  SubsetSum subset_sum_;
};

}  // namespace evenhand::general

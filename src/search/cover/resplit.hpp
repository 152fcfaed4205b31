#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "search/cover/assignment.hpp"
#include "search/subset_sum.hpp"
#include "util/work.hpp"

namespace evenhand {

// Shares out again, in the best way, some of the blocks that two players could pass to each other.
// Where a block is worth the same to both, this is subset sum, and the two halves' sorted sums meet
// in the middle. Otherwise, or where limits bite, it tries every subset of fewer blocks.
//
// For k blocks the first takes 2^(k/2) time and memory (Horowitz and Sahni, 1974), and the second
// 2^k. Both are exact on those blocks, and keep both players within their limits.
class Resplit {
 public:
  struct Change {
    Units first = 0;  // what each player gains
    Units second = 0;
    std::uint64_t blocks = 0;  // those that change hands, as bits; 0 if there is no change
    double cost = std::numeric_limits<double>::infinity();
  };

  explicit Resplit(Assignment& assignment) : assignment_(assignment) {}

  // Picks at most `most` blocks at random. Returns how many there were to pick from.
  std::size_t gather(PlayerId first, PlayerId second, std::size_t most, Random& random, Work& work);

  // The change of least cost(first's gain, second's gain), other than none. For equal and opposite
  // gains, the cost must be least at `ideal` and rise on either side.
  template <class Cost>
  Change best(Units ideal, Cost cost, Work& work) {
    Change best;
    const auto consider = [&](Units first, Units second, std::uint64_t blocks) {
      const double price = cost(first, second);
      if (price < best.cost && blocks != 0) best = {first, second, blocks, price};
    };
    if (!one_dimensional_) {
      list_all(work);
      for (std::size_t blocks = 1; blocks < all_.size(); ++blocks) {
        const Shift& shift = all_[blocks];
        if (shift.copies <= assignment_.room(first_) &&
            -shift.copies <= assignment_.room(second_)) {
          consider(shift.first, shift.second, blocks);
        }
      }
      return best;
    }
    for (const auto& [gain, blocks] : nearest(ideal, work)) consider(gain, -gain, blocks);
    return best;
  }

  void apply(const Change& change);

 private:
  // What passing some blocks does to each total, and to the first player's number of copies.
  struct Shift {
    Units first = 0;
    Units second = 0;
    Count copies = 0;
  };

  Shift shift_of(BlockId block) const;
  void add_passable(PlayerId giver, PlayerId taker, std::size_t window, Random& random, Work& work);
  bool could_trade_places() const;
  void list_all(Work& work);
  std::array<SubsetSum::Sum, 2> nearest(Units ideal, Work& work);

  Assignment& assignment_;
  PlayerId first_ = 0;
  PlayerId second_ = 0;
  bool one_dimensional_ = true;
  std::vector<BlockId> loose_;
  std::vector<Shift> all_;
  std::vector<Units> gains_;
  SubsetSum subset_sum_;
};

}  // namespace evenhand

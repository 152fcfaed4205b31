#pragma once

#include <span>
#include <vector>

#include "check/failure.hpp"
#include "util/types.hpp"

namespace evenhand::checker::v1 {

struct Ware {
  Units value = 0;
  std::int64_t price = 0;
  Count copies = 1;
};

// Decides whether at most `room` copies can be worth `need` and cost less than `budget`.
//
// The wares are cut into pieces of 1, 2, 4, ... copies and sorted by cost per value. Two frontiers
// of partial bundles grow from the two ends of that order until they meet, and are then joined.
// A bundle leaves its frontier when another is as good in value, cost and count, or when it would
// reach the budget even if it could be completed with fractions of the other pieces.
//
// That bound sees `room` through a toll: a bundle that fits and costs less than the budget also
// costs less than budget + toll * room when every copy is dearer by the toll.
//
// All values together are below 2^62, and every cost that is kept is below 2^63.
class Knapsack {
 public:
  explicit Knapsack(Work& work) : work_(work) {}

  bool has_bundle_under(std::int64_t budget, Units need, Count room, std::span<const Ware> wares);

 private:
  struct Bundle {
    Units value = 0;
    std::int64_t cost = 0;
    Count count = 0;  // 0 while room is ignored
  };
  using Frontier = std::vector<Bundle>;  // by falling value

  // Among the bundles added, those that no other beats in both count and cost.
  class Staircase {
   public:
    void clear() { steps_.clear(); }
    std::size_t size() const { return steps_.size(); }
    bool has_within(Count count, std::int64_t cost) const;
    bool add(const Bundle& bundle);  // false if it is beaten

   private:
    std::vector<std::pair<Count, std::int64_t>> steps_;  // counts rise and costs fall
  };

  void cut(std::span<const Ware> wares, Units need, Count room);
  bool room_suffices(std::span<const Ware> wares);
  void choose_toll();
  void sort_pieces(std::int64_t toll);
  bool fractions_overflow_room() const;
  std::int64_t tolled(const Bundle& bundle) const { return bundle.cost + toll_ * bundle.count; }
  bool hopeful(const Bundle& bundle, std::size_t first, std::size_t& last) const;
  bool search();
  bool extend(Frontier& frontier, const Bundle& piece, std::size_t first, std::size_t last);
  bool join();

  Work& work_;
  std::int64_t budget_ = 0;
  Units need_ = 0;
  Count room_ = 0;
  std::int64_t toll_ = 0;
  std::vector<Bundle> pieces_;
  std::vector<Units> value_before_;  // sums over the sorted pieces
  std::vector<Wide> tolled_before_;
  Frontier front_;
  Frontier back_;
  Frontier grown_;
  Frontier merged_;
  Staircase staircase_;
};

}  // namespace evenhand::checker::v1

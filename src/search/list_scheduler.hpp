#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "problem/problem.hpp"

namespace evenhand {

// Deals copies to the players of one list at a time, each to the lowest who has room.
class ListScheduler {
 public:
  // A player's level is `totals` over `shares`. Totals may be negative if the shares are equal.
  ListScheduler(const Problem& problem, std::span<const Units> totals,
                std::span<const std::int64_t> shares, std::span<const Count> room);

  Units& total(PlayerId player) { return hands_[player].level.total; }

  // Deals `copies[type]` of some types of one list, counting none as more than `cap`.
  void assign(TypeId first, TypeId end, std::span<const Count> copies, Units cap,
              Allocation& grants);
  // Starts fetching what a deal on the list will need.
  void expect(ListId list) const;

 private:
  struct Hand {
    Level level;
    Count room = 0;
  };
  struct Waiting {
    Level level;
    std::int32_t position = 0;  // in the list
  };

  bool is_below(Level a, Level b) const { return equal_shares_ ? a.total < b.total : a < b; }
  void give(Grant grant, Units each, Allocation& grants);
  void assign_by_scanning(TypeId type, Units cap, Allocation& grants);
  void assign_from_heap(TypeId type, Units cap, Allocation& grants);
  void pour(TypeId type, Count copies, Units cap, Allocation& grants);

  const Problem& problem_;
  std::vector<Hand> hands_;
  bool equal_shares_;
  std::vector<Waiting> heap_;  // of players with room
  bool heap_is_current_ = false;
};

}  // namespace evenhand

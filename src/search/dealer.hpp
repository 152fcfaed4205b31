#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace evenhand {

// Deals copies to the players of one list at a time, each to the lowest who has room.
class Dealer {
 public:
  // A player's level is `totals` over `shares`. Totals may be negative if the shares are equal.
  Dealer(const Problem& problem, std::span<const Units> totals,
         std::span<const std::int64_t> shares, std::span<const Count> room);

  Units& total(PlayerId player) { return hands_[player].level.total; }

  // Deals `copies[kind]` of some kinds of one list, counting none as more than `cap`.
  void deal(KindId first, KindId end, std::span<const Count> copies, Units cap, Allocation& grants);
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
  void deal_by_scanning(KindId kind, Units cap, Allocation& grants);
  void deal_from_heap(KindId kind, Units cap, Allocation& grants);
  void pour(KindId kind, Count copies, Units cap, Allocation& grants);

  const Problem& problem_;
  std::vector<Hand> hands_;
  bool equal_shares_;
  std::vector<Waiting> heap_;  // of players with room
  bool heap_is_current_ = false;
};

}  // namespace evenhand

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "problem/problem.hpp"

namespace evenhand {

// List scheduling (Graham, 1966): each copy goes to the eligible player with room whose level is
// lowest. A copy that nobody has room for is left out.
//
// It works on the players of one list at a time. For k players a copy costs a scan, or log k with a
// heap, and a plentiful type about k log k in all, by water filling. Levels are compared exactly.
class ListScheduler {
 public:
  // A player's level is `totals` over `shares`. Totals may be negative if the shares are equal.
  ListScheduler(const Problem& problem, std::span<const Units> totals,
                std::span<const std::int64_t> shares, std::span<const Count> room);

  Units& total(PlayerId player) { return loads_[player].level.total; }

  // Assigns `copies[type]` of some types of one list, counting none as more than `cap`.
  void assign(TypeId first, TypeId end, std::span<const Count> copies, Units cap,
              Allocation& grants);
  // Starts fetching what assigning the list's types will read.
  void prefetch(ListId list) const;

 private:
  struct Load {
    Level level;
    Count room = 0;
  };
  struct HeapEntry {
    Level level;
    std::int32_t position = 0;  // in the list
  };

  bool is_below(Level a, Level b) const { return equal_shares_ ? a.total < b.total : a < b; }
  void give(Grant grant, Units each, Allocation& grants);
  void assign_by_scanning(TypeId type, Units cap, Allocation& grants);
  void assign_from_heap(TypeId type, Units cap, Allocation& grants);
  void assign_by_water_filling(TypeId type, Count copies, Units cap, Allocation& grants);

  const Problem& problem_;
  std::vector<Load> loads_;
  bool equal_shares_;
  std::vector<HeapEntry> heap_;  // of players with room
  bool heap_is_current_ = false;
};

}  // namespace evenhand

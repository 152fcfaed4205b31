#pragma once

#include <cstdint>
#include <vector>

#include "graph/pacer.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand::graph {

using PoolId = std::int32_t;
using SeatId = std::int32_t;

inline constexpr SeatId kNoSeat = -1;

// A bipartite graph of players and seats. The seats of one pool have the same neighbours, so an
// edge to a pool stands for an edge to each of its seats.
struct PoolGraph {
  Rows<PoolId> pools_of;                 // by player
  std::vector<SeatId> first_seat = {0};  // by pool, and one more
  std::vector<PoolId> pool_of;           // by seat

  PoolId pool_count() const { return static_cast<PoolId>(first_seat.size() - 1); }
  void add_pool(std::int32_t seats);
};

struct Matching {
  std::vector<SeatId> seat_of;   // by player, or kNoSeat
  std::vector<PlayerId> holder;  // by seat, or kNobody

  void seat(PlayerId player, SeatId seat) {
    seat_of[player] = seat;
    holder[seat] = player;
  }
};

Matching maximum_matching(const PoolGraph& graph, Pacer& pacer);

}  // namespace evenhand::graph

#pragma once

#include <cstdint>

#include "model/rows.hpp"
#include "model/types.hpp"

namespace evenhand {

// A player's place in a list.
struct Seat {
  ListId list = 0;
  std::int32_t position = 0;
};

// By player, in order of list.
inline Rows<Seat> seats_on(const Rows<PlayerId>& lists, PlayerId players) {
  return Rows<Seat>::gather(players, [&](auto put) {
    for (ListId list = 0; list < lists.size(); ++list) {
      std::int32_t position = 0;
      for (const PlayerId player : lists[list]) put(player, Seat{list, position++});
    }
  });
}

}  // namespace evenhand

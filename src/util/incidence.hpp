#pragma once

#include <cstdint>

#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand {

// A player's place in a list.
struct Incidence {
  ListId list = 0;
  std::int32_t position = 0;
};

// By player, in order of list.
inline Rows<Incidence> incidences_of(const Rows<PlayerId>& lists, PlayerId players) {
  return Rows<Incidence>::gather(players, [&](auto put) {
    for (ListId list = 0; list < lists.size(); ++list) {
      std::int32_t position = 0;
      for (const PlayerId player : lists[list]) put(player, Incidence{list, position++});
    }
  });
}

}  // namespace evenhand

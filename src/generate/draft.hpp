#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "instance/instance_builder.hpp"
#include "util/random.hpp"

namespace evenhand::generator {

// A random instance in the making. It numbers the players and items as they are added.
class Draft {
 public:
  Draft(PlayerId players, ItemId items, std::uint64_t seed)
      : player_count(players), item_count(items), random(Random::mix(seed)) {}

  void add_player(const Number& share, Units start, std::optional<Count> max_items);
  void add_plain_players();

  ListId add_list(std::span<PlayerId> players) { return builder_.add_list(players); }
  void add_item(Units value, ListId eligible);
  // Draws a value from 1 to 100 for each of the players.
  void add_personal_item(std::span<const PlayerId> players, Count quantity);

  // Adds random players to `chosen` until it has `size` distinct ones, or all of them.
  void fill(std::vector<PlayerId>& chosen, PlayerId size);

  Instance finish() && { return std::move(builder_).build(); }

  const PlayerId player_count;
  const ItemId item_count;
  Random random;

 private:
  InstanceBuilder builder_;
  ItemId items_added_ = 0;
  std::vector<std::pair<PlayerId, Decimal>> values_;
};

}  // namespace evenhand::generator

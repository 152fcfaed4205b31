#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "instance/instance_builder.hpp"
#include "util/random.hpp"

namespace evenhand::generator {

inline Decimal whole(Units value) { return {static_cast<std::uint64_t>(value), 0}; }

// A random instance in the making. It numbers the players and items as they are added.
class Draft {
 public:
  Draft(PlayerId players, ItemId items, std::uint64_t seed)
      : player_count(players), item_count(items), random(Random::mix(seed)) {}

  void add_player(const PlayerTerms& terms);
  // All of them, alike.
  void add_players(const PlayerTerms& terms = {});

  ListId add_list(std::span<PlayerId> players) { return builder.add_list(players); }
  void add_item(Units value, ListId eligible, const ItemTerms& terms = {});
  // Draws a value from `least` to 100 for each of the players.
  void add_personal_item(std::span<const PlayerId> players, const ItemTerms& terms = {},
                         Units least = 1);
  WrittenUses::value_type use(std::string_view measure, Units amount) {
    return {builder.measure(measure), whole(amount)};
  }

  // Adds random players to `chosen` until it has `size` distinct ones, or all of them.
  void fill(std::vector<PlayerId>& chosen, PlayerId size);
  std::vector<std::int32_t> shuffled_numbers(std::int32_t count);
  double standard_normal();
  Units log_normal_value();

  // The copies of an item that goes to different owners.
  Count owners_to_an_item() const { return std::min(3, player_count); }
  // A percentage above a player's mean load, when items of these sizes have so many copies each.
  Units above_mean(std::span<const Units> sizes, int percent) const;
  // The same, but no less than any player gets when the copies are dealt in turn.
  Units ceiling(std::span<const Units> sizes, int percent) const;

  const PlayerId player_count;
  const ItemId item_count;
  Random random;
  InstanceBuilder builder;

 private:
  ItemId items_added_ = 0;
  std::vector<std::pair<PlayerId, Decimal>> values_;
};

}  // namespace evenhand::generator

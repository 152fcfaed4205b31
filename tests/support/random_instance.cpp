#include "support/random_instance.hpp"

#include <fmt/core.h>

#include <array>
#include <vector>

#include "util/random.hpp"

namespace evenhand::test {

namespace {

class InstanceMaker {
 public:
  InstanceMaker(std::uint64_t seed, const Shape& shape)
      : random_(Random::mix(seed)), shape_(shape) {}

  Draft make() {
    const auto player_count = random_.between(shape_.min_players, shape_.max_players);
    while (std::ssize(players_) < player_count) add_player();
    const auto item_count = random_.between(shape_.min_items, shape_.max_items);
    while (std::ssize(items_) < item_count) add_item();
    return {players_, items_};
  }

 private:
  Number amount() {
    if (shape_.zeros && random_.chance(0.2)) return 0;
    return {random_.between(1, shape_.max_value), shape_.cents ? 100 : 1};
  }

  void add_player() {
    Player player;
    std::size_t model = players_.size();
    if (shape_.identical_players && model > 0 && random_.chance(0.6)) {
      model = random_.pick(models_);
      player = players_[model];
    } else {
      const std::array<Number, 6> shares = {1, 1, 2, Number(1, 2), Number(1, 3), Number(3, 4)};
      if (shape_.shares) player.share = random_.pick(shares);
      if (shape_.starts && random_.chance(0.5)) player.start = amount();
      if (shape_.limits && random_.chance(0.6)) {
        player.max_items = random_.chance(0.1) ? 0 : random_.between(1, 3);
      }
    }
    player.name = fmt::format("p{}", players_.size());
    players_.push_back(player);
    models_.push_back(model);
  }

  // By player, with a value for each who is eligible.
  std::vector<std::optional<Number>> draw_offers() {
    std::vector<std::optional<Number>> offers(players_.size());
    if (shape_.zeros && shape_.eligibility && random_.chance(0.05)) return offers;
    const std::size_t certain = random_.pick(models_);
    for (std::size_t player = 0; player < offers.size(); ++player) {
      if (models_[player] != player) {
        offers[player] = offers[models_[player]];
      } else if (!shape_.eligibility || player == certain || random_.chance(0.5)) {
        offers[player] = amount();
      }
    }
    return offers;
  }

  Item draw_item() {
    Item item;
    const bool personal = shape_.personal_values && random_.chance(0.8);
    const auto offers = draw_offers();
    std::vector<std::string> eligible;
    for (std::size_t player = 0; player < offers.size(); ++player) {
      if (!offers[player]) continue;
      eligible.push_back(players_[player].name);
      if (personal) item.values.emplace_back(players_[player].name, *offers[player]);
    }
    if (item.values.empty()) {
      item.value = amount();
      if (shape_.eligibility) item.eligible = eligible;
    }
    return item;
  }

  void add_item() {
    const bool repeat = shape_.equal_items && !items_.empty() && random_.chance(0.5);
    Item item = repeat ? random_.pick(items_) : draw_item();
    item.name = fmt::format("i{}", items_.size());
    item.quantity = shape_.copies && random_.chance(0.35) ? random_.between(0, 3) : 1;
    items_.push_back(item);
  }

  Random random_;
  Shape shape_;
  std::vector<Player> players_;
  std::vector<std::size_t> models_;  // by player: whom they repeat, or themselves
  std::vector<Item> items_;
};

}  // namespace

Shape any_shape(std::uint64_t seed) {
  Random random(Random::mix(~seed));
  Shape shape;
  shape.max_value = random.pick(std::array<std::int64_t, 6>{3, 8, 20, 100, 100'000, kHugeValue});
  shape.eligibility = random.chance(0.7);
  for (bool* field :
       {&shape.identical_players, &shape.equal_items, &shape.starts, &shape.copies, &shape.zeros,
        &shape.cents, &shape.shares, &shape.limits, &shape.personal_values}) {
    *field = random.chance(0.35);
  }
  if (random.chance(0.9)) {
    shape.min_players = 2;
    shape.min_items = 4;
  }
  return shape;
}

Shape restricted_shape(std::uint64_t seed) {
  Shape shape = any_shape(seed);
  shape.shares = shape.limits = shape.personal_values = false;
  return shape;
}

Draft random_draft(std::uint64_t seed, const Shape& shape) {
  return InstanceMaker(seed, shape).make();
}

Instance random_instance(std::uint64_t seed, const Shape& shape) {
  const Draft draft = random_draft(seed, shape);
  return {draft.players, draft.items};
}

}  // namespace evenhand::test

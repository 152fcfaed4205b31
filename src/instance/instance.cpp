#include "evenhand/instance.hpp"

#include "evenhand/error.hpp"
#include "instance/instance_builder.hpp"

namespace evenhand {

namespace {

void add(InstanceBuilder& builder, const Player& player) {
  builder.add_player(player.name, player.share, Decimal::from(player.start), player.max_items);
}

void add(InstanceBuilder& builder, const Item& item) {
  if (!item.values.empty()) {
    if (item.eligible || item.value != 0) {
      throw InputError("personal values take the place of value and eligible");
    }
    std::vector<std::pair<PlayerId, Decimal>> values;
    values.reserve(item.values.size());
    for (const auto& [name, value] : item.values) {
      values.emplace_back(builder.known_player(name), Decimal::from(value));
    }
    builder.add_personal_item(item.name, values, item.quantity);
    return;
  }
  ListId list = InstanceBuilder::kEveryone;
  if (item.eligible) {
    std::vector<PlayerId> players;
    for (const auto& name : *item.eligible) players.push_back(builder.known_player(name));
    list = builder.add_list(players);
  }
  builder.add_item(item.name, Decimal::from(item.value), list, item.quantity);
}

template <class Entry>
void add_all(InstanceBuilder& builder, const std::vector<Entry>& entries, const std::string& noun) {
  for (const Entry& entry : entries) {
    try {
      add(builder, entry);
    } catch (const InputError& error) {
      throw InputError(noun + " \"" + entry.name + "\": " + error.what());
    }
  }
}

}  // namespace

Instance::Instance(const std::vector<Player>& players, const std::vector<Item>& items) {
  InstanceBuilder builder;
  add_all(builder, players, "player");
  add_all(builder, items, "item");
  *this = std::move(builder).build();
}

std::size_t Instance::player_count() const { return data_->player_count(); }
std::size_t Instance::item_count() const { return data_->item_count(); }

std::string_view Instance::player_name(std::size_t player) const {
  if (player >= player_count()) throw std::out_of_range("no such player");
  return data_->player_names[player];
}

std::string_view Instance::item_name(std::size_t item) const {
  if (item >= item_count()) throw std::out_of_range("no such item");
  return data_->item_names[item];
}

bool Instance::restricted() const { return data_->restricted(); }

}  // namespace evenhand

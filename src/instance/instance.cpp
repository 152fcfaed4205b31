#include "evenhand/instance.hpp"

#include "evenhand/error.hpp"
#include "instance/instance_builder.hpp"
#include "instance/message.hpp"

namespace evenhand {

namespace {

// Turns a field of Player or Item into the builder's form.
struct ToTerms {
  InstanceBuilder& builder;

  template <class Given, class Term>
  void operator()(std::string_view key, const Given& given, Term& term) const {
    within(key, [&] { convert(given, term); });
  }

  template <class Same>
  static void convert(const Same& given, Same& term) {
    term = given;
  }
  static void convert(const Number& given, Decimal& term) { term = Decimal::from(given); }
  void convert(const std::vector<std::string>& names, std::vector<PlayerId>& players) const {
    for (const auto& name : names) players.push_back(builder.known_player(name));
  }
  void convert(const std::vector<std::pair<std::string, Number>>& given, WrittenUses& uses) const {
    for (const auto& [name, amount] : given) {
      uses.emplace_back(builder.measure(name), Decimal::from(amount));
    }
  }
};

void add(InstanceBuilder& builder, const Player& player) {
  PlayerTerms terms;
  visit_player_fields(ToTerms{builder}, player, terms);
  builder.add_player(player.name, terms);
}

void add(InstanceBuilder& builder, const Item& item) {
  ItemTerms terms;
  visit_item_fields(ToTerms{builder}, item, terms);
  if (!item.values.empty()) {
    if (item.eligible || item.value != 0) {
      throw InputError("personal values take the place of value and eligible");
    }
    std::vector<std::pair<PlayerId, Decimal>> values;
    values.reserve(item.values.size());
    for (const auto& [name, value] : item.values) {
      values.emplace_back(builder.known_player(name), Decimal::from(value));
    }
    builder.add_personal_item(item.name, values, terms);
    return;
  }
  ListId list = InstanceBuilder::kEveryone;
  if (item.eligible) {
    std::vector<PlayerId> players;
    for (const auto& name : *item.eligible) players.push_back(builder.known_player(name));
    list = builder.add_list(players);
  }
  builder.add_item(item.name, Decimal::from(item.value), list, terms);
}

template <class Entry>
void add_all(InstanceBuilder& builder, const std::vector<Entry>& entries, const std::string& noun) {
  for (const Entry& entry : entries) {
    try {
      add(builder, entry);
    } catch (const InputError& error) {
      throw in_context(noun + " \"" + entry.name + "\"", error);
    }
  }
}

std::vector<ItemId> listed_items(InstanceBuilder& builder, std::string_view key,
                                 const std::vector<std::string>& names) {
  std::vector<ItemId> items;
  within(key, [&] {
    for (const auto& name : names) items.push_back(builder.known_item(name));
  });
  return items;
}

}  // namespace

Instance::Instance(const std::vector<Player>& players, const std::vector<Item>& items,
                   const Rules& rules) {
  InstanceBuilder builder;
  add_all(builder, players, "player");
  add_all(builder, items, "item");
  for (const auto& list : rules.together) {
    builder.add_together(listed_items(builder, "together", list));
  }
  for (const auto& list : rules.apart) builder.add_apart(listed_items(builder, "apart", list));
  builder.set_max_moves(rules.max_moves);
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

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "evenhand/instance.hpp"
#include "instance/decimal.hpp"
#include "instance/instance_data.hpp"

// The table of an instance's fields. Each reader and writer walks it, and has one function for
// each type of field, so a new field of a known type needs no change in any of them.
namespace evenhand {

using NamedLimits = std::vector<std::pair<std::string, Limit>>;

// A Player without the name, as the builder takes it.
struct PlayerTerms {
  Number share = 1;
  Decimal start = {};
  std::optional<Count> max_items = {};
  Count min_items = 0;
  std::optional<Number> min_total = {};
  std::optional<Number> max_total = {};
  NamedLimits limits = {};
};

// By the builder's numbers for measures.
using WrittenUses = std::vector<std::pair<MeasureId, Decimal>>;

// Today's holders. One who is no longer a player is kNobody.
struct Holders : std::vector<PlayerId> {};

// An Item without its name and its values, as the builder takes it.
struct ItemTerms {
  Count quantity = 1;
  std::optional<Count> max_per_player = {};
  bool required = false;
  WrittenUses uses = {};
  std::vector<PlayerId> fixed = {};
  Holders current = {};
};

// Calls visit(key, field...) with the same field of each of `players`, a Player or PlayerTerms.
template <class Visit, class... Players>
void visit_player_fields(const Visit& visit, Players&... players) {
  visit("share", players.share...);
  visit("start", players.start...);
  visit("max_items", players.max_items...);
  visit("min_items", players.min_items...);
  visit("min_total", players.min_total...);
  visit("max_total", players.max_total...);
  visit("limits", players.limits...);
}

// Likewise for Item and ItemTerms.
template <class Visit, class... Items>
void visit_item_fields(const Visit& visit, Items&... items) {
  visit("quantity", items.quantity...);
  visit("max_per_player", items.max_per_player...);
  visit("required", items.required...);
  visit("uses", items.uses...);
  visit("fixed", items.fixed...);
  visit("current", items.current...);
}

// The keys in the table's order, after those that come `first`.
std::vector<std::string_view> player_keys(std::vector<std::string_view> first = {});
std::vector<std::string_view> item_keys(std::vector<std::string_view> first = {});

// The fields as they could have been written, with limits as they were rounded. Names and an
// item's values are left out.
Player player_fields(const InstanceData& data, PlayerId player);
Item item_fields(const InstanceData& data, ItemId item);

}  // namespace evenhand

#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "evenhand/instance.hpp"
#include "instance/decimal.hpp"
#include "instance/fields.hpp"
#include "instance/instance_data.hpp"
#include "instance/name_index.hpp"
#include "instance/rule_builder.hpp"
#include "util/interned_rows.hpp"

namespace evenhand {

// The one way to make an instance, so that all readers share its rules and limits. Players and
// items are numbered here in the order added. Errors are InputError with the cause; readers add
// the file and the place.
class InstanceBuilder {
 public:
  static constexpr ListId kEveryone = -1;  // players added later included

  explicit InstanceBuilder(CommonRules common = {}) { rules_.common = std::move(common); }
  const CommonRules& common() const { return rules_.common; }

  PlayerId add_player(std::string_view name, const PlayerTerms& terms = {});
  PlayerId player_count() const { return names_.names().size(); }
  std::optional<PlayerId> find_player(std::string_view name) const;
  // As find_player, but an unknown name is an error that suggests the nearest known one.
  PlayerId known_player(std::string_view name) const;
  // Makes a look-up that follows soon a little quicker.
  void expect_player(std::string_view name) const { names_.prefetch(name); }

  // Sorts `players`. Naming one twice does no harm. Equal lists may get different ids here.
  ListId add_list(std::span<PlayerId> players);

  // The number for a measure's name in ItemTerms::uses. Asking for it makes the measure exist.
  MeasureId measure(std::string_view name) { return rules_.measures.measure(name, player_count()); }
  // Each player gets their part of it, as FairParts::range has it, and so every item is required
  // that has an eligible player.
  void make_even(MeasureId measure, const std::optional<Number>& tolerance) {
    rules_.measures.make_even(measure, tolerance);
    rules_.requires_eligible = true;
  }

  void add_item(std::string_view name, Decimal value, ListId eligible = kEveryone,
                const ItemTerms& terms = {});
  // Sorts `values`.
  void add_personal_item(std::string_view name, std::span<std::pair<PlayerId, Decimal>> values,
                         const ItemTerms& terms = {});
  // As known_player, among the items added so far.
  ItemId known_item(std::string_view name);

  // Naming an item twice in a list does no harm. `reason` goes to Source::apart_reasons.
  void add_together(std::span<const ItemId> items) { rules_.lists.add_together(items); }
  void add_apart(std::span<const ItemId> items, std::string_view reason = {}) {
    rules_.lists.add_apart(items, reason);
  }
  void set_max_moves(std::optional<Count> max_moves) { rules_.set_max_moves(max_moves); }

  Instance build(Source source = {}, Overflow overflow = Overflow::kRefuse) &&;

 private:
  std::string_view player_name(PlayerId player) const { return names_.names()[player]; }
  ListId store_list(std::span<const PlayerId> sorted);
  std::span<const PlayerId> stored_list(ListId list) const;
  int value_decimals(Source& source, Overflow overflow) const;
  bool fits(int decimals) const;
  void place_players(InstanceData& data, int decimals) const;
  void place_items(InstanceData& data, int decimals);
  void place_item_names(InstanceData& data, const std::vector<ItemId>& order) const;
  void place_lists(InstanceData& data, const std::vector<ItemId>& order) const;
  void place_values(InstanceData& data, const std::vector<ItemId>& order, int decimals) const;

  NameIndex names_;
  std::vector<Number> shares_;
  std::vector<Decimal> starts_;
  std::vector<Count> limits_;

  Names item_names_;
  std::vector<Count> quantities_;
  std::vector<ListId> item_lists_;
  Rows<Decimal> values_;                // by item: one value, or one for each player of its list
  InternedRows<PlayerId> first_lists_;  // as many as keep its table in the cache
  Rows<PlayerId> later_lists_;          // whose repeats are found in the build
  Count copies_ = 0;
  NameIndex item_index_;  // filled only once a name is looked up

  RuleBuilder rules_;
};

}  // namespace evenhand

#pragma once

#include <map>
#include <span>
#include <vector>

#include "check/v2/terms.hpp"

namespace evenhand::checker::v2 {

// What one copy adds to a row. It is above 0.
struct Amount {
  RowId row = 0;
  Units amount = 0;

  friend auto operator<=>(const Amount&, const Amount&) = default;
};

// How many copies of some item a player may get, and how many they hold today.
struct Pair {
  PlayerId player = 0;
  Count lower = 0;
  Count upper = 0;
  Count held = 0;
  Count weight = 0;  // the moves that it costs to lose a held copy
};

// The items at the root of a proof, with each together list as one block.
class RootItems {
 public:
  struct Item {
    Units value = 0;  // unless it has personal values
    Count quantity = 0;
    Count upper = 0;  // for each eligible player
    ListId list = 0;
    bool required = false;
    bool mergeable = false;
  };

  // Today's holders count only `with_held`.
  RootItems(const InstanceData& data, Objective objective, bool with_held, Work& work);

  ItemId size() const { return data_.item_count(); }
  const Item& operator[](ItemId item) const { return items_[item]; }

  ListId list_count() const { return data_.lists.size() + block_lists_.size(); }
  std::span<const PlayerId> players_on(ListId list) const {
    return list < data_.lists.size() ? data_.lists[list] : block_lists_[list - data_.lists.size()];
  }
  // Parallel to the item's list, or empty.
  std::span<const Units> personal_values(ItemId item) const;
  Units value_at(ItemId item, std::size_t position) const {
    const auto values = personal_values(item);
    return values.empty() ? items_[item].value : values[position];
  }
  // Or InstanceData::kIneligible.
  Units value_to(PlayerId player, ItemId item) const;

  // For the rows from the count on, in their order.
  std::span<const Amount> amounts(ItemId item) const { return amounts_[item]; }
  // For the players with fixed or held copies, in their order.
  std::span<const Pair> pairs(ItemId item) const { return pairs_[item]; }
  Count held_weight() const { return held_weight_; }

  // The items that have copies.
  Rows<ItemId> by_list() const;

  void merge(const MergeStep& step);

 private:
  void add_amounts(ItemId item, Count copies, std::span<const RowId> apart_rows);
  void add_pairs(ItemId item, bool in_block);
  void add_block(std::span<const ItemId> members, const Rows<RowId>& apart_rows);
  ListId common_list(std::span<const ItemId> members);
  void close_item(ItemId item);
  bool are_equal(ItemId first, ItemId second) const;

  const InstanceData& data_;
  bool with_held_;
  Work& work_;
  std::vector<Item> items_;
  Rows<Amount> amounts_;
  Rows<Pair> pairs_;
  Count held_weight_ = 0;

  std::vector<std::int32_t> block_;  // by item: the block that it stands for, or -1; may be empty
  Rows<Units> block_values_;
  Rows<PlayerId> block_lists_;
  std::map<std::vector<ListId>, ListId> intersections_;
};

}  // namespace evenhand::checker::v2

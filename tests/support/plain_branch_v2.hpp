#pragma once

#include <optional>
#include <span>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "proof/proof.hpp"

namespace evenhand::test {

// docs/certificate-2.md taken word for word, with dense tables and enumeration: a second opinion on
// the checker for small instances. Steps must be well formed, and their sums must fit in 128 bits.
struct PlainBranchV2 {
  struct Limits {
    Wide min = 0;
    std::optional<Wide> max;

    friend bool operator==(const Limits&, const Limits&) = default;
  };
  struct Player {
    std::vector<Limits> range;  // by row
    // By item.
    std::vector<Units> value;  // 0 if not eligible
    std::vector<bool> eligible;
    std::vector<Count> lower;
    std::vector<Count> upper;
    std::vector<Count> held;
    std::vector<Count> weight;
  };
  struct Item {
    Count quantity = 0;
    bool required = false;
    bool mergeable = false;
    std::vector<Units> amount;  // by row; that of the total is the player's value
  };
  struct Bundle {
    Wide cost = 0;
    std::vector<Count> copies;
  };

  // The root, for the certificate's claim. Its steps are not read.
  PlainBranchV2(const Instance& instance, const Certificate& claim);

  PlayerId player_count() const { return static_cast<PlayerId>(players.size()); }
  ItemId item_count() const { return static_cast<ItemId>(items.size()); }
  v2::RowId row_count() const { return static_cast<v2::RowId>(players.front().range.size()); }

  Units amount(PlayerId player, ItemId item, v2::RowId row) const {
    return row == v2::kTotalRow ? players[player].value[item] : items[item].amount[row];
  }
  Count free_copies(ItemId item) const;
  bool equal_items(ItemId first, ItemId second) const;
  bool interchangeable(PlayerId first, PlayerId second) const;
  // Prices are by item.
  std::optional<Bundle> cheapest(PlayerId player, std::span<const std::int64_t> prices,
                                 std::int64_t move_price) const;

  bool holds(const v2::Step& step) const;
  // What the step's subtrees start from, whether or not it holds.
  std::vector<PlainBranchV2> children(const v2::Step& step) const;

  const InstanceData* data;
  std::vector<Player> players;
  std::vector<Item> items;
  std::optional<Wide> move_limit;
  std::optional<Number> spread;  // the bound, if it is on the spread
  bool only_merged = true;

 private:
  void make_block(std::span<const ItemId> members);
  void keep_above(const Number& level);
  void keep_below(const Number& level);
  std::optional<Wide> least(ItemId item, const v2::LinearStep& step) const;
  bool linear_holds(const v2::LinearStep& step) const;
  bool prices_hold(const v2::PricesStep& step) const;
};

// Whether the steps are one tree in which each holds, or none is needed.
bool plainly_proves(const Instance& instance, const Certificate& certificate);

}  // namespace evenhand::test

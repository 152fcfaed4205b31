#pragma once

#include <optional>
#include <span>
#include <vector>

#include "evenhand/instance.hpp"
#include "proof/proof.hpp"

namespace evenhand::test {

// docs/certificate.md taken word for word, with dense tables and enumeration: a second opinion on
// the checker for small instances. Steps must be well formed.
struct PlainBranch {
  PlainBranch(const Instance& instance, const Number& bound);

  PlayerId player_count() const { return static_cast<PlayerId>(need.size()); }
  ItemId item_count() const { return static_cast<ItemId>(quantity.size()); }

  // The most copies that the player could still get, max_items aside.
  Count available(PlayerId player, ItemId item) const;
  bool equal_items(ItemId first, ItemId second) const;
  bool interchangeable(PlayerId first, PlayerId second) const;
  // The cost of the cheapest bundle that meets the need, if any does. Prices are by item.
  std::optional<Wide> cheapest(PlayerId player, std::span<const std::int64_t> prices) const;

  bool holds(const Step& step) const;
  // What the step's subtrees start from, whether or not it holds.
  std::vector<PlainBranch> children(const Step& step) const;

  std::vector<Wide> need;
  std::vector<Count> room;
  std::vector<Count> quantity;
  std::vector<bool> restricted;
  std::vector<std::vector<Units>> value;      // by player and item; 0 if not eligible
  std::vector<std::vector<Count>> allowance;  // by player and item; 0 if not eligible
};

// Whether the steps are one tree in which each holds.
bool plainly_proves(const Instance& instance, const Number& bound, const Proof& proof);

}  // namespace evenhand::test

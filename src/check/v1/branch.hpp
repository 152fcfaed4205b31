#pragma once

#include <deque>
#include <span>
#include <tuple>
#include <vector>

#include "check/failure.hpp"
#include "check/v1/catalogue.hpp"
#include "instance/instance_data.hpp"

namespace evenhand::checker::v1 {

// What an item can do for one player in a branch.
struct Offer {
  ItemId item = 0;
  Units value = 0;   // positive, and capped at the player's need
  Count copies = 0;  // positive

  friend bool operator==(const Offer&, const Offer&) = default;
};

// The problem that is left at a node of the proof: can every player's remaining need be met?
// Changes are logged, so that they can be undone on the way back up the tree.
class Branch {
 public:
  Branch(const InstanceData& data, const Number& bound, Catalogue& catalogue, Work& work);

  Units need(PlayerId player) const { return need_[player]; }
  Count room(PlayerId player) const { return room_[player]; }  // kNoLimit for none
  Count quantity(ItemId item) const { return quantity_[item]; }
  bool restricted(ItemId item) const { return first_allowance_[item] != kUnrestricted; }

  // The most further copies for the player at this position of the item's list.
  Count allowance(ItemId item, std::size_t position) const {
    return restricted(item) ? allowances_[first_allowance_[item] + position] : kNoLimit;
  }

  void list_offers(PlayerId player, std::vector<Offer>& offers);

  // Equal only for players with the same need, room and offers.
  using Kind = std::tuple<PlayerId, std::int64_t, Units, Count>;
  Kind kind(PlayerId player) {
    return {catalogue_.profile(player), history_[player], need_[player], room_[player]};
  }

  void set_quantity(ItemId item, Count quantity) { set(quantity_[item], quantity); }
  void hand_over(ItemId item, PlayerId player, Count copies);
  void limit(ItemId item, std::span<const PlayerId> players, Count copies);
  void bar_all_but(ItemId item, std::span<const PlayerId> players);

  struct Mark {
    std::size_t changes = 0;
    std::size_t allowances = 0;
  };
  Mark mark() const { return {log_.size(), allowances_.size()}; }
  void undo(Mark mark);

 private:
  static constexpr std::int64_t kUnrestricted = -1;

  void set(std::int64_t& cell, std::int64_t value);
  void restrict_item(ItemId item, std::span<const PlayerId> set_apart);
  Count* find_allowance(ItemId item, PlayerId player);

  const InstanceData& data_;
  Catalogue& catalogue_;
  Work& work_;

  std::vector<Units> need_;
  std::vector<Count> room_;
  std::vector<Count> quantity_;
  std::vector<std::int64_t> first_allowance_;  // by item: where its row begins
  std::deque<Count> allowances_;               // a deque, as the log points into it
  std::vector<std::int64_t> history_;  // equal for players whom all restrictions treated alike
  std::int64_t histories_ = 0;
  std::vector<std::pair<std::int64_t*, std::int64_t>> log_;
};

}  // namespace evenhand::checker::v1

#pragma once

#include <span>
#include <vector>

#include "check/v2/ranges.hpp"
#include "check/v2/root_items.hpp"

namespace evenhand::checker::v2 {

// An item as one player sees it in a branch.
struct Offer {
  ItemId item = 0;
  Units value = 0;  // 0 if `upper` is
  Count lower = 0;
  Count upper = 0;
  Count held = 0;
  Count weight = 0;

  friend bool operator==(const Offer&, const Offer&) = default;
};

// The bounds on each pair at a node of the proof. An item has one upper bound for all eligible
// players, and a list of exceptions, so that nothing costs players x items. Changes are logged, to
// be undone on the way back up the tree.
class Branch {
 public:
  Branch(const InstanceData& data, const RootItems& items, const Ranges& ranges, Work& work);

  std::span<const ItemId> items_on(ListId list) const { return by_list_[list]; }

  Count usual_upper(ItemId item) const { return bounds_[item].usual_upper; }
  std::span<const Pair> exceptions(ItemId item) const {
    return std::span(pairs_).subspan(bounds_[item].first, bounds_[item].count);
  }
  // The quantity less the lower bounds, or -1 if they are more.
  Count free_copies(ItemId item) const { return bounds_[item].free; }
  bool overdrawn() const { return overdrawn_; }  // for some item they are

  // The items with fixed or held copies. Only these may have an upper bound of 0.
  void list_own_offers(PlayerId player, std::vector<Offer>& offers);
  // Those and all others that the player may get, in the order of the items.
  void list_offers(PlayerId player, std::vector<Offer>& offers);
  std::size_t most_offers(PlayerId player);

  // Equal only for interchangeable players.
  std::int64_t kind(PlayerId player);
  // If they are, the second is of the first's kind from here on.
  bool interchangeable(PlayerId first, PlayerId second);

  void raise_lower(ItemId item, PlayerId player, Count copies);
  void cut_upper(ItemId item, std::span<const PlayerId> players, Count copies);
  // The listed players, or else all the others, get no more than their lower bound.
  void freeze(ItemId item, std::span<const PlayerId> players, bool listed);

  struct Mark {
    std::size_t changes = 0;
    std::size_t kind_changes = 0;
    std::size_t pairs = 0;
    bool overdrawn = false;
  };
  Mark mark() const { return {changes_.size(), kind_changes_.size(), pairs_.size(), overdrawn_}; }
  void undo(Mark mark);

 private:
  struct ItemBounds {
    std::size_t first = 0;  // in pairs_
    std::size_t count = 0;
    Count usual_upper = 0;
    Count free = 0;
  };
  struct Change {
    ItemId item = 0;
    PlayerId new_owner = kNobody;  // the item was added to their own_
    ItemBounds before;
  };
  struct Seat {
    ListId list = 0;
    std::int32_t position = 0;  // of the player in the list
  };

  void count_free_copies(ItemId item);
  const Pair* find_exception(ItemId item, PlayerId player) const;
  template <class Edit>
  void rewrite(ItemId item, std::span<const PlayerId> players, Edit edit);
  void set_kind(PlayerId player, std::int64_t kind);
  void index_players();
  void find_root_kinds();

  const InstanceData& data_;
  const RootItems& items_;
  const Ranges& ranges_;
  Work& work_;
  Rows<ItemId> by_list_;
  std::vector<ItemBounds> bounds_;
  std::vector<Pair> pairs_;
  std::size_t root_pairs_ = 0;
  bool overdrawn_ = false;
  std::vector<Change> changes_;

  // By player. These are made at first use, which a proof of one linear step never comes to.
  Rows<Seat> seats_;
  std::vector<std::vector<ItemId>> own_;
  std::vector<std::int64_t> kind_;
  std::int64_t kinds_ = 0;
  std::vector<std::pair<PlayerId, std::int64_t>> kind_changes_;

  std::vector<Offer> first_offers_;
  std::vector<Offer> second_offers_;
};

}  // namespace evenhand::checker::v2

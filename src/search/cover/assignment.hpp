#pragma once

#include <span>
#include <vector>

#include "search/item_blocks.hpp"
#include "util/index_set.hpp"

namespace evenhand {

// Who holds each block, and how that compares with what they need: a local search's state.
//
// Bundles, surpluses, room, the deficit and the two sets of players all follow from the owners and
// the needs. A move updates them in constant time, apart from looking up a personal value.
class Assignment {
 public:
  explicit Assignment(const ItemBlocks& blocks);

  // Where a type has too few blocks to match the allocation exactly, it comes as near as it can.
  void load(const Allocation& allocation);
  Allocation allocation() const;
  void aim(std::span<const Units> needs);

  // `player` may be kNobody. Limits are the caller's to keep.
  void move(BlockId block, PlayerId player);

  void prefetch(PlayerId player) const { blocks_.prefetch(owner_, player); }

  const ItemBlocks& blocks() const { return blocks_; }
  PlayerId owner(BlockId block) const { return owner_[block]; }
  std::span<const PlayerId> owners() const { return owner_; }
  std::span<const BlockId> bundle(PlayerId player) const { return bundles_[player]; }
  Units need(PlayerId player) const { return need_[player]; }
  Units surplus(PlayerId player) const { return surplus_[player]; }  // negative if short
  Units received(PlayerId player) const { return need_[player] + surplus_[player]; }
  Count room(PlayerId player) const { return room_[player]; }
  Level level(PlayerId player) const {
    return blocks_.problem().level_of(player, received(player));
  }

  const std::vector<PlayerId>& short_players() const { return short_.members(); }
  const std::vector<PlayerId>& rich_players() const { return rich_.members(); }
  Wide deficit() const { return deficit_; }  // of all short players

 private:
  bool is_consistent() const;
  void choose_owners(const Allocation& allocation);
  void add_surplus(PlayerId player, Units change);

  const ItemBlocks& blocks_;
  std::vector<PlayerId> owner_;
  std::vector<std::int32_t> slot_;  // in the owner's bundle
  std::vector<std::vector<BlockId>> bundles_;
  std::vector<Units> need_;
  std::vector<Units> surplus_;
  std::vector<Count> room_;
  IndexSet short_;
  IndexSet rich_;
  Wide deficit_ = 0;
};

}  // namespace evenhand

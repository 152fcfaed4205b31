#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "search/item_blocks.hpp"

namespace evenhand::general {

// By how much a sum lies outside its range.
inline Units outside(const Range& range, Units sum) {
  return std::max<Units>(0, range.min - sum) + std::max<Units>(0, sum - range.max);
}

// Who has each block, and every sum that a rule limits: a local search's state. It keeps
// eligibility and `fixed`, and measures the rest. Blocks that nobody has lie in the *pool*, which
// is the bundle of kNobody.
//
// A *clash* is a pair of a player's blocks on one apart list, or a copy beyond max_per_player.
class Placement {
 public:
  // What a block adds to a player's sums, apart from its value and its uses.
  struct Effect {
    Count clashes = 0;
    Count kept = 0;  // moves saved
  };

  explicit Placement(const ItemBlocks& blocks);

  // Where a type has too few blocks to match the allocation exactly, it comes as near as it can.
  void load(const Allocation& allocation);
  Allocation allocation() const;
  void move(BlockId block, PlayerId player);

  const ItemBlocks& blocks() const { return blocks_; }
  const Problem& problem() const { return blocks_.problem(); }
  PlayerId owner(BlockId block) const { return owner_[block]; }
  std::span<const PlayerId> owners() const { return owner_; }
  std::int32_t slot(BlockId block) const { return slot_[block]; }  // in its owner's bundle
  bool is_fixed(BlockId block) const { return !fixed_.empty() && fixed_[block] != 0; }
  std::span<const BlockId> bundle(PlayerId player) const { return bundles_[player + 1]; }
  std::span<const Units> received() const { return received_; }
  Units received(PlayerId player) const { return received_[player]; }
  Level level(PlayerId player) const { return problem().level_of(player, received_[player]); }
  std::span<const Units> sums(PlayerId player) const {
    return std::span(sums_).subspan(std::size_t{1} * player * rules_.side_rows, rules_.side_rows);
  }
  Count clashes(PlayerId player) const { return clashes_[player]; }
  Count moves() const { return moves_; }

  bool has_effects() const { return has_effects_; }
  // Beside the player's other blocks, whether or not they have this one now.
  Effect effect(PlayerId player, BlockId block) const {
    return has_effects_ ? find_effect(player, block) : Effect{};
  }
  // For blocks of different types.
  bool clash(BlockId first, BlockId second) const {
    return has_cliques_ && rules_.conflicts.adjacent(blocks_.type(first), blocks_.type(second));
  }

  // Whether the player has as many copies of its type as they may.
  bool is_full_of(PlayerId player, BlockId block) const {
    const TypeId type = blocks_.type(block);
    return rules_.cap[type] < problem().count[type] &&
           other_copies(player, block) >= rules_.cap[type];
  }
  // Calls visit(row, gain) for each side row that changes when one block takes the place of
  // another. Either may be -1, for none.
  template <class Visit>
  void for_each_change(BlockId given, BlockId taken, Visit visit) const {
    auto leaving = given < 0 ? std::span<const Use>() : rules_.uses_of(blocks_.type(given));
    auto coming = taken < 0 ? std::span<const Use>() : rules_.uses_of(blocks_.type(taken));
    while (!leaving.empty() || !coming.empty()) {
      const auto row =
          leaving.empty() || (!coming.empty() && coming[0].measure < leaving[0].measure)
              ? coming[0].measure
              : leaving[0].measure;
      Units gain = 0;
      if (!leaving.empty() && leaving[0].measure == row) {
        gain -= leaving[0].amount * blocks_[given].copies;
        leaving = leaving.subspan(1);
      }
      if (!coming.empty() && coming[0].measure == row) {
        gain += coming[0].amount * blocks_[taken].copies;
        coming = coming.subspan(1);
      }
      if (gain != 0) visit(row, gain);
    }
  }

  // Recomputes the sums, for assertions.
  bool is_consistent() const;

 private:
  Effect find_effect(PlayerId player, BlockId block) const;
  Count other_copies(PlayerId player, BlockId block) const;
  Count neighbours_held(PlayerId player, TypeId type) const;
  void count_in(PlayerId player, BlockId block, int sign);
  void fetch_ahead(std::span<const Grant> coming) const;
  void load_type(TypeId type, std::span<const Grant> grants);

  const ItemBlocks& blocks_;
  const TypeRules& rules_;
  bool has_cliques_;
  bool has_effects_;
  std::vector<PlayerId> owner_;
  std::vector<std::int32_t> slot_;  // in the owner's bundle
  std::vector<char> fixed_;
  std::vector<std::vector<BlockId>> bundles_;  // the pool first
  std::vector<Units> received_;
  std::vector<Units> sums_;  // by player, then side row
  std::vector<Count> clashes_;
  Count moves_ = 0;
};

}  // namespace evenhand::general

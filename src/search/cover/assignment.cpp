#include "search/cover/assignment.hpp"

#include <algorithm>
#include <cassert>

namespace evenhand {

Assignment::Assignment(const ItemBlocks& blocks)
    : blocks_(blocks),
      owner_(blocks.size(), kNobody),
      slot_(blocks.size()),
      bundles_(blocks.problem().player_count()),
      need_(bundles_.size()),
      surplus_(bundles_.size()),
      room_(blocks.problem().limit),
      short_(blocks.problem().player_count()),
      rich_(blocks.problem().player_count()) {}

void Assignment::add_surplus(PlayerId player, Units change) {
  Units& surplus = surplus_[player];
  deficit_ += std::min<Units>(surplus, 0) - std::min<Units>(surplus + change, 0);
  surplus += change;
  short_.set(player, surplus < 0);
  rich_.set(player, surplus > 0);
}

void Assignment::move(BlockId block, PlayerId player) {
  const PlayerId giver = owner_[block];
  if (giver == player) return;
  if (giver != kNobody) {
    auto& bundle = bundles_[giver];
    slot_[bundle.back()] = slot_[block];
    bundle[slot_[block]] = bundle.back();
    bundle.pop_back();
    room_[giver] += blocks_[block].copies;
    add_surplus(giver, -blocks_.value_to(giver, block));
  }
  owner_[block] = player;
  if (player == kNobody) return;
  assert(blocks_.may_have(player, block));
  slot_[block] = static_cast<std::int32_t>(bundles_[player].size());
  bundles_[player].push_back(block);
  room_[player] -= blocks_[block].copies;
  add_surplus(player, blocks_.value_to(player, block));
}

// Each type's blocks go, largest first, to whoever is owed the most copies.
void Assignment::choose_owners(const Allocation& allocation) {
  std::vector<std::pair<Count, PlayerId>> owed;
  auto grant = allocation.begin();
  for (BlockId block = 0; block < blocks_.size();) {
    const TypeId type = blocks_.type(block);
    Count unowned = blocks_.problem().count[type];
    if (unowned == 1) {
      owner_[block++] =
          grant != allocation.end() && grant->item == type ? grant++->player : kNobody;
      continue;
    }
    owed.clear();
    for (; grant != allocation.end() && grant->item == type; ++grant) {
      owed.emplace_back(grant->copies, grant->player);
      unowned -= grant->copies;
    }
    if (unowned > 0) owed.emplace_back(unowned, kNobody);
    std::ranges::make_heap(owed);
    for (; block < blocks_.size() && blocks_.type(block) == type; ++block) {
      std::ranges::pop_heap(owed);
      owner_[block] = owed.back().second;
      owed.back().first -= blocks_[block].copies;
      std::ranges::push_heap(owed);
    }
  }
}

// In passes, as moving one block at a time would wait on memory for each.
void Assignment::load(const Allocation& allocation) {
  choose_owners(allocation);
  struct Tally {
    Units value = 0;
    std::int32_t copies = 0;
    std::int32_t blocks = 0;
  };
  std::vector<Tally> tallies(bundles_.size());
  for (BlockId block = 0; block < blocks_.size(); ++block) {
    if (owner_[block] == kNobody) continue;
    Tally& tally = tallies[owner_[block]];
    tally.value += blocks_.value_to(owner_[block], block);
    tally.copies += blocks_[block].copies;
    slot_[block] = tally.blocks++;
  }
  for (PlayerId player = 0; player < std::ssize(bundles_); ++player) {
    bundles_[player].resize(tallies[player].blocks);
    room_[player] = blocks_.problem().limit[player] - tallies[player].copies;
    add_surplus(player, tallies[player].value - received(player));
  }
  for (BlockId block = 0; block < blocks_.size(); ++block) {
    if (owner_[block] != kNobody) bundles_[owner_[block]][slot_[block]] = block;
  }
  for (PlayerId player = 0; player < std::ssize(room_); ++player) {
    while (room_[player] < 0) move(bundles_[player].back(), kNobody);
  }
}

// Recomputes all that move() keeps up to date.
bool Assignment::is_consistent() const {
  Wide deficit = 0;
  std::int64_t owned = 0;
  for (PlayerId player = 0; player < std::ssize(bundles_); ++player) {
    Units surplus = -need_[player];
    Count room = blocks_.problem().limit[player];
    std::int32_t slot = 0;
    for (const BlockId block : bundles_[player]) {
      if (owner_[block] != player || slot_[block] != slot++) return false;
      surplus += blocks_.value_to(player, block);
      room -= blocks_[block].copies;
    }
    if (surplus != surplus_[player] || room != room_[player] ||
        short_.contains(player) != (surplus < 0) || rich_.contains(player) != (surplus > 0)) {
      return false;
    }
    deficit -= std::min<Units>(surplus, 0);
    owned += slot;
  }
  return deficit == deficit_ && owned + std::ranges::count(owner_, kNobody) == blocks_.size();
}

Allocation Assignment::allocation() const {
  assert(is_consistent());
  Allocation grants;
  grants.reserve(blocks_.size());
  for (BlockId block = 0; block < blocks_.size(); ++block) {
    if (owner_[block] != kNobody)
      grants.push_back({owner_[block], blocks_.type(block), blocks_[block].copies});
  }
  return grants;
}

void Assignment::aim(std::span<const Units> needs) {
  for (PlayerId player = 0; player < std::ssize(need_); ++player) {
    add_surplus(player, need_[player] - needs[player]);
    need_[player] = needs[player];
  }
}

}  // namespace evenhand

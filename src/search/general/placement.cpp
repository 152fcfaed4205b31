#include "search/general/placement.hpp"

#include <cassert>
#include <numeric>
#include <utility>

#include "problem/evaluate.hpp"

namespace evenhand::general {

Placement::Placement(const ItemBlocks& blocks)
    : blocks_(blocks),
      rules_(blocks.problem().rules),
      has_cliques_(!rules_.conflicts.cliques().cells.empty()),
      has_effects_(has_cliques_ || !rules_.held.cells.empty() || rules_.cap != problem().count),
      owner_(blocks.size()),
      slot_(blocks.size()),
      bundles_(problem().player_count() + 1) {
  load({});
}

Count Placement::other_copies(PlayerId player, BlockId block) const {
  const TypeId type = blocks_.type(block);
  const BlockId first = blocks_.first_of(type);
  const BlockId end = blocks_.first_of(type + 1);
  Count copies = 0;
  if (end - first <= std::ssize(bundle(player)) + 8) {
    for (BlockId other = first; other < end; ++other) {
      if (owner_[other] == player && other != block) copies += blocks_[other].copies;
    }
    return copies;
  }
  for (const BlockId other : bundle(player)) {
    if (first <= other && other < end && other != block) copies += blocks_[other].copies;
  }
  return copies;
}

Count Placement::neighbours_held(PlayerId player, TypeId type) const {
  const ConflictGraph& graph = rules_.conflicts;
  if (graph.cliques_of(type).empty()) return 0;
  Count held = 0;
  if (graph.has_neighbours() && 2 * graph.neighbours(type).size() < bundle(player).size()) {
    for (const TypeId other : graph.neighbours(type)) {
      held += std::count(owner_.begin() + blocks_.first_of(other),
                         owner_.begin() + blocks_.first_of(other + 1), player);
    }
    return held;
  }
  for (const BlockId block : bundle(player)) {
    const TypeId other = blocks_.type(block);
    held += other != type && graph.adjacent(type, other) ? 1 : 0;
  }
  return held;
}

Placement::Effect Placement::find_effect(PlayerId player, BlockId block) const {
  const TypeId type = blocks_.type(block);
  const Holding held = rules_.holding(player, type);
  const Count cap = rules_.cap[type];
  const Count before =
      cap < problem().count[type] || held.copies > 0 ? other_copies(player, block) : 0;
  const Count after = before + blocks_[block].copies;
  return {neighbours_held(player, type) + std::max(after, cap) - std::max(before, cap),
          held.weight * (std::min(after, held.copies) - std::min(before, held.copies))};
}

void Placement::count_in(PlayerId player, BlockId block, int sign) {
  if (player == kNobody) return;
  received_[player] += sign * blocks_.value_to(player, block);
  for (const auto& [row, amount] : rules_.uses_of(blocks_.type(block))) {
    sums_[std::size_t{1} * player * rules_.side_rows + row] +=
        sign * amount * blocks_[block].copies;
  }
  const auto [clashes, kept] = effect(player, block);
  clashes_[player] += sign * clashes;
  moves_ -= sign * kept;
}

void Placement::move(BlockId block, PlayerId player) {
  assert(!is_fixed(block) && (player == kNobody || blocks_.may_have(player, block)));
  const PlayerId giver = owner_[block];
  count_in(giver, block, -1);
  auto& from = bundles_[giver + 1];
  slot_[from.back()] = slot_[block];
  from[slot_[block]] = from.back();
  from.pop_back();
  owner_[block] = player;
  slot_[block] = static_cast<std::int32_t>(bundle(player).size());
  bundles_[player + 1].push_back(block);
  count_in(player, block, 1);
}

// Fixed copies take the smallest blocks. The others go, largest first, to whoever is owed the most.
void Placement::load_type(TypeId type, std::span<const Grant> grants) {
  BlockId end = blocks_.first_of(type + 1);
  for (const auto& [player, copies] : rules_.fixed_of(type)) {
    for (Count copy = 0; copy < copies; ++copy) {
      move(--end, player);
      fixed_[end] = 1;
    }
  }
  if (end - blocks_.first_of(type) == 1 && grants.size() == 1 && rules_.fixed_of(type).empty()) {
    return move(end - 1, grants[0].player);
  }
  Allocation tidied(grants.begin(), grants.end());
  tidy(tidied);
  std::vector<std::pair<Count, PlayerId>> owed;
  for (const Grant& grant : tidied)
    owed.emplace_back(grant.copies - rules_.fixed_to(grant.player, type), grant.player);
  std::ranges::make_heap(owed);
  for (BlockId block = blocks_.first_of(type); block < end && !owed.empty(); ++block) {
    if (owed.front().first < blocks_[block].copies) continue;
    std::ranges::pop_heap(owed);
    move(block, owed.back().second);
    owed.back().first -= blocks_[block].copies;
    std::ranges::push_heap(owed);
  }
}

// On a large problem, what a move changes of its taker is in several places far from the cache.
void Placement::fetch_ahead(std::span<const Grant> coming) const {
  constexpr std::size_t kAhead = 8;
  if (blocks_.fits_in_cache() || coming.size() <= 2 * kAhead) return;
  const PlayerId later = coming[2 * kAhead].player;
  fetch_early(&bundles_[later + 1]);
  fetch_early(&received_[later]);
  fetch_early(&clashes_[later]);
  fetch_early(sums(later).data());
  const auto sooner = bundle(coming[kAhead].player);
  fetch_early(sooner.data() + sooner.size());
}

void Placement::load(const Allocation& allocation) {
  const PlayerId players = problem().player_count();
  for (auto& bundle : bundles_) bundle.clear();
  std::ranges::fill(owner_, kNobody);
  std::iota(slot_.begin(), slot_.end(), 0);
  bundles_[0] = slot_;
  fixed_.assign(rules_.fixed.cells.empty() ? 0 : blocks_.size(), 0);
  received_.assign(players, 0);
  sums_.assign(std::size_t{1} * players * rules_.side_rows, 0);
  clashes_.assign(players, 0);
  moves_ = rules_.all_held;
  if (allocation.empty() && fixed_.empty()) return;
  auto grant = allocation.begin();
  for (TypeId type = 0; type < problem().type_count(); ++type) {
    const auto first = grant;
    for (; grant != allocation.end() && grant->item == type; ++grant)
      fetch_ahead({grant, allocation.end()});
    load_type(type, {first, grant});
  }
}

Allocation Placement::allocation() const {
  Allocation grants;
  grants.reserve(blocks_.size());
  for (BlockId block = 0; block < blocks_.size(); ++block) {
    if (owner_[block] != kNobody)
      grants.push_back({owner_[block], blocks_.type(block), blocks_[block].copies});
  }
  return grants;
}

bool Placement::is_consistent() const {
  const Allocation grants = allocation();
  Placement fresh(blocks_);
  for (BlockId block = 0; block < blocks_.size(); ++block) {
    if (!is_fixed(block)) fresh.move(block, owner_[block]);
  }
  return problem().received(grants) == received_ && side_sums(problem(), grants) == sums_ &&
         fresh.clashes_ == clashes_ && fresh.moves_ == moves_;
}

}  // namespace evenhand::general

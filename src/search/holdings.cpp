#include "search/holdings.hpp"

#include <algorithm>
#include <cassert>

namespace evenhand {

Holdings::Holdings(const Lots& lots)
    : lots_(lots),
      owner_(lots.size(), kNobody),
      slot_(lots.size()),
      bundles_(lots.problem().player_count()),
      need_(bundles_.size()),
      surplus_(bundles_.size()),
      room_(lots.problem().limit),
      short_(lots.problem().player_count()),
      rich_(lots.problem().player_count()) {}

void Holdings::add_surplus(PlayerId player, Units change) {
  Units& surplus = surplus_[player];
  deficit_ += std::min<Units>(surplus, 0) - std::min<Units>(surplus + change, 0);
  surplus += change;
  short_.set(player, surplus < 0);
  rich_.set(player, surplus > 0);
}

void Holdings::move(LotId lot, PlayerId player) {
  const PlayerId giver = owner_[lot];
  if (giver == player) return;
  if (giver != kNobody) {
    auto& bundle = bundles_[giver];
    slot_[bundle.back()] = slot_[lot];
    bundle[slot_[lot]] = bundle.back();
    bundle.pop_back();
    room_[giver] += lots_[lot].copies;
    add_surplus(giver, -lots_.value_to(giver, lot));
  }
  owner_[lot] = player;
  if (player == kNobody) return;
  assert(lots_.may_have(player, lot));
  slot_[lot] = static_cast<std::int32_t>(bundles_[player].size());
  bundles_[player].push_back(lot);
  room_[player] -= lots_[lot].copies;
  add_surplus(player, lots_.value_to(player, lot));
}

// Each kind's lots go, largest first, to whoever is owed the most copies.
void Holdings::choose_owners(const Allocation& allocation) {
  std::vector<std::pair<Count, PlayerId>> owed;
  auto grant = allocation.begin();
  for (LotId lot = 0; lot < lots_.size();) {
    const KindId kind = lots_.kind(lot);
    Count unowned = lots_.problem().count[kind];
    if (unowned == 1) {
      owner_[lot++] = grant != allocation.end() && grant->item == kind ? grant++->player : kNobody;
      continue;
    }
    owed.clear();
    for (; grant != allocation.end() && grant->item == kind; ++grant) {
      owed.emplace_back(grant->copies, grant->player);
      unowned -= grant->copies;
    }
    if (unowned > 0) owed.emplace_back(unowned, kNobody);
    std::ranges::make_heap(owed);
    for (; lot < lots_.size() && lots_.kind(lot) == kind; ++lot) {
      std::ranges::pop_heap(owed);
      owner_[lot] = owed.back().second;
      owed.back().first -= lots_[lot].copies;
      std::ranges::push_heap(owed);
    }
  }
}

// In passes, as moving one lot at a time would wait on memory for each.
void Holdings::load(const Allocation& allocation) {
  choose_owners(allocation);
  struct Tally {
    Units value = 0;
    std::int32_t copies = 0;
    std::int32_t lots = 0;
  };
  std::vector<Tally> tallies(bundles_.size());
  for (LotId lot = 0; lot < lots_.size(); ++lot) {
    if (owner_[lot] == kNobody) continue;
    Tally& tally = tallies[owner_[lot]];
    tally.value += lots_.value_to(owner_[lot], lot);
    tally.copies += lots_[lot].copies;
    slot_[lot] = tally.lots++;
  }
  for (PlayerId player = 0; player < std::ssize(bundles_); ++player) {
    bundles_[player].resize(tallies[player].lots);
    room_[player] = lots_.problem().limit[player] - tallies[player].copies;
    add_surplus(player, tallies[player].value - received(player));
  }
  for (LotId lot = 0; lot < lots_.size(); ++lot) {
    if (owner_[lot] != kNobody) bundles_[owner_[lot]][slot_[lot]] = lot;
  }
  for (PlayerId player = 0; player < std::ssize(room_); ++player) {
    while (room_[player] < 0) move(bundles_[player].back(), kNobody);
  }
}

Allocation Holdings::allocation() const {
  Allocation grants;
  grants.reserve(lots_.size());
  for (LotId lot = 0; lot < lots_.size(); ++lot) {
    if (owner_[lot] != kNobody) grants.push_back({owner_[lot], lots_.kind(lot), lots_[lot].copies});
  }
  return grants;
}

void Holdings::aim(std::span<const Units> needs) {
  for (PlayerId player = 0; player < std::ssize(need_); ++player) {
    add_surplus(player, need_[player] - needs[player]);
    need_[player] = needs[player];
  }
}

}  // namespace evenhand

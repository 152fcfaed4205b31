#include "approx/thin_items.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace evenhand::approx {

namespace {
constexpr std::size_t kShortList = 8;
constexpr std::size_t kCandidates = 64;  // owned pieces to choose the largest from
}  // namespace

ThinItems::ThinItems(const Resources& resources, Units small, graph::Pacer& pacer)
    : resources_(resources), pacer_(pacer), from_short_lists_(resources.player_count()) {
  pieces_.reserve(resources.types.cells.size());
  zones_.reserve(resources.list_count() + 1);
  for (ListId list = 0; list < resources.list_count(); ++list) cut_pieces(list, small);
  zones_.push_back({.edge = {static_cast<PieceId>(pieces_.size())}, .supply = {}});
  order_.resize(pieces_.size());
  std::iota(order_.begin(), order_.end(), 0);
  place_ = order_;
  long_lists_of_ = Rows<ListId>::gather(resources.player_count(), [&](auto put) {
    for (ListId list = 0; list < resources.list_count(); ++list) {
      if (is_short(list) || of_list(list).empty()) continue;
      pacer.spend(std::ssize(resources.players[list]));
      for (const PlayerId player : resources.players[list]) put(player, list);
    }
  });
}

// Each of a list's k players ties up less than 2 small in an edge that they own, and as much in
// one that waits. With (4 k + 1) small on the list they always find a free edge, so they never
// take a blocked one and never get a budget. More pieces than that cannot matter.
void ThinItems::cut_pieces(ListId list, Units small) {
  const Wide plenty = Wide{small} * (4 * std::ssize(resources_.players[list]) + 1);
  const auto first = static_cast<PieceId>(pieces_.size());
  Units total = 0;
  for (auto at = resources_.types.begin[list]; at < resources_.types.begin[list + 1]; ++at) {
    pacer_.spend();
    const ResourceType& type = resources_.types.cells[at];
    if (type.value >= small) continue;
    const Count pack = type.copies == 1 ? 1 : std::max<Count>(1, (small - 1) / 4 / type.value);
    for (Count left = type.copies; left > 0 && total < plenty; left -= pack) {
      pieces_.push_back({std::min(pack, left) * type.value, list, static_cast<std::int32_t>(at)});
      total += pieces_.back().value;
    }
  }
  const auto end = static_cast<PieceId>(pieces_.size());
  zones_.push_back({.edge = {first, end, end}, .supply = {}});
  add_supply(list, {total, total});
}

ThinItems::Zone ThinItems::zone_of(const Piece& piece) {
  if (piece.locks > 0) return kLocked;
  return piece.owner == kNobody ? kFree : kOwned;
}

bool ThinItems::is_short(ListId list) const {
  return resources_.players[list].size() <= kShortList;
}

std::span<const ThinItems::Piece> ThinItems::of_list(ListId list) const {
  return {pieces_.data() + zones_[list].edge[kFree], pieces_.data() + zones_[list + 1].edge[kFree]};
}

Units ThinItems::value_of(const Bundle& bundle) const {
  Units total = 0;
  for (const PieceId piece : bundle) total += pieces_[piece].value;
  return total;
}

ThinItems::Supply ThinItems::supply(PlayerId player) const {
  Supply total = from_short_lists_[player];
  pacer_.spend(std::ssize(long_lists_of_[player]));
  for (const ListId list : long_lists_of_[player]) {
    total.free += zones_[list].supply.free;
    total.active += zones_[list].supply.active;
  }
  return total;
}

void ThinItems::add_supply(ListId list, Supply change) {
  const auto add_to = [&](Supply& supply) {
    supply.free += change.free;
    supply.active += change.active;
  };
  if (is_short(list)) {
    for (const PlayerId player : resources_.players[list]) add_to(from_short_lists_[player]);
  } else {
    add_to(zones_[list].supply);
  }
}

Bundle ThinItems::pick(PlayerId player, Units goal) const {
  Bundle bundle;
  Units missing = goal;
  const auto take = [&](PieceId piece) {
    bundle.push_back(piece);
    missing -= pieces_[piece].value;
  };
  for (const ListId list : resources_.lists_of[player]) {
    if (missing <= 0) break;
    pacer_.spend();
    const auto& edge = zones_[list].edge;
    for (auto at = edge[kOwned]; at > edge[kFree] && missing > 0;) take(order_[--at]);
  }
  if (missing > 0) {
    for (const PieceId piece : owned_candidates(player, missing)) {
      if (missing > 0) take(piece);
    }
  }
  assert(missing <= 0);
  trim(bundle, goal);
  return bundle;
}

// Largest first, so that an edge has few blockers.
Bundle ThinItems::owned_candidates(PlayerId player, Units goal) const {
  Bundle candidates;
  const auto wants_more = [&] { return goal > 0 || candidates.size() < kCandidates; };
  for (const ListId list : resources_.lists_of[player]) {
    const auto& edge = zones_[list].edge;
    for (auto at = edge[kLocked]; at > edge[kOwned] && wants_more();) {
      candidates.push_back(order_[--at]);
      goal -= pieces_[candidates.back()].value;
    }
  }
  std::ranges::sort(candidates, {},
                    [&](PieceId piece) { return std::pair(-pieces_[piece].value, piece); });
  return candidates;
}

void ThinItems::trim(Bundle& bundle, Units goal) const {
  Units spare = value_of(bundle) - goal;
  for (auto at = bundle.size(); at-- > 0;) {
    if (pieces_[bundle[at]].value > spare) continue;
    spare -= pieces_[bundle[at]].value;
    bundle[at] = bundle.back();
    bundle.pop_back();
  }
}

void ThinItems::lock(const Bundle& bundle) {
  for (const PieceId piece : bundle) {
    const Zone from = zone_of(pieces_[piece]);
    ++pieces_[piece].locks;
    move_to_zone(piece, from);
  }
}

void ThinItems::unlock(const Bundle& bundle) {
  for (const PieceId piece : bundle) {
    assert(pieces_[piece].locks > 0);
    --pieces_[piece].locks;
    move_to_zone(piece, kLocked);
  }
}

void ThinItems::set_owner(const Bundle& bundle, PlayerId owner) {
  for (const PieceId piece : bundle) {
    assert((pieces_[piece].owner == kNobody) != (owner == kNobody));
    const Zone from = zone_of(pieces_[piece]);
    pieces_[piece].owner = owner;
    move_to_zone(piece, from);
  }
}

void ThinItems::move_to_zone(PieceId piece, Zone from) {
  pacer_.spend();
  const Piece& moved = pieces_[piece];
  const Zone to = zone_of(moved);
  if (to == from) return;
  const auto swap_into = [&](std::int32_t at) {
    const PieceId other = std::exchange(order_[at], piece);
    order_[place_[piece]] = other;
    std::swap(place_[piece], place_[other]);
  };
  auto& edge = zones_[moved.list].edge;
  for (int zone = from; zone < to; ++zone) swap_into(--edge[zone + 1]);
  for (int zone = from; zone > to; --zone) swap_into(edge[zone]++);
  const auto counted = [&](bool counts) { return counts ? moved.value : 0; };
  add_supply(moved.list, {.free = counted(to == kFree) - counted(from == kFree),
                          .active = counted(to != kLocked) - counted(from != kLocked)});
}

}  // namespace evenhand::approx

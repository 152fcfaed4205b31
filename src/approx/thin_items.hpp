#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "approx/resources.hpp"

namespace evenhand::approx {

using PieceId = std::int32_t;
using Bundle = std::vector<PieceId>;

// The thin resources at one target, who owns them, and which are active, that is, not locked by
// an edge that the search is working on. No operation walks a long list of players or of items.
//
// A resource is a piece: one copy, or a pack of copies worth less than lambda T / 4 together.
class ThinItems {
 public:
  struct Piece {
    Units value = 0;
    ListId list = 0;
    std::int32_t type = 0;  // an index into Resources::types.cells
    PlayerId owner = kNobody;
    std::int32_t locks = 0;
  };

  // What is active among the pieces that a player desires.
  struct Supply {
    Units free = 0;
    Units active = 0;  // free or owned
  };

  ThinItems(const Resources& resources, Units small, graph::Pacer& pacer);

  const Piece& operator[](PieceId piece) const { return pieces_[piece]; }
  std::span<const Piece> of_list(ListId list) const;
  Units value_of(const Bundle& bundle) const;
  Supply supply(PlayerId player) const;

  // A bundle of the player's active pieces that is minimal for `goal`, and free if it can be.
  // Their active supply must reach the goal.
  Bundle pick(PlayerId player, Units goal) const;
  // Drops pieces, last first, until the bundle is minimal for `goal`.
  void trim(Bundle& bundle, Units goal) const;

  void lock(const Bundle& bundle);
  void unlock(const Bundle& bundle);
  void set_owner(const Bundle& bundle, PlayerId owner);

 private:
  enum Zone { kFree, kOwned, kLocked };

  // A list's pieces lie in `order_` in three zones, each from its edge to the next.
  struct ListZones {
    std::array<std::int32_t, 3> edge = {};
    Supply supply;
  };

  static Zone zone_of(const Piece& piece);
  bool is_short(ListId list) const;
  void cut_pieces(ListId list, Units small);
  void add_supply(ListId list, Supply change);
  void move_to_zone(PieceId piece, Zone from);
  Bundle owned_candidates(PlayerId player, Units goal) const;

  const Resources& resources_;
  graph::Pacer& pacer_;
  std::vector<Piece> pieces_;
  std::vector<PieceId> order_;
  std::vector<std::int32_t> place_;  // by piece, in order_
  std::vector<ListZones> zones_;     // by list, and one more
  // A short list tells its players of each change; the players of a long one come and ask.
  std::vector<Supply> from_short_lists_;
  Rows<ListId> long_lists_of_;
};

}  // namespace evenhand::approx

#pragma once

#include <span>
#include <vector>

#include "instance/instance_data.hpp"
#include "proof/proof.hpp"

namespace evenhand::checker::v1 {

// The instance seen from its eligibility lists, so that no step costs players x items.
class Catalogue {
 public:
  struct Seat {
    ListId list = 0;
    std::int32_t position = 0;  // of the player in the list
  };

  Catalogue(const InstanceData& data, const Proof& proof);

  // Leaves out the items that have no copies in any branch.
  std::span<const ItemId> items(ListId list) const { return items_[list]; }

  // Only lists with items count.
  std::span<const Seat> seats(PlayerId player);

  // Equal only for players who are offered the same items at the same values.
  PlayerId profile(PlayerId player);

 private:
  const InstanceData& data_;
  Rows<ItemId> items_;
  // These two are made at first use, which a proof by one large group never comes to.
  Rows<Seat> seats_;
  std::vector<PlayerId> profiles_;
};

}  // namespace evenhand::checker::v1

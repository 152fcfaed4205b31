#pragma once

#include <span>
#include <vector>

#include "instance/instance_data.hpp"

// The figures behind an explanation: what players need, and what is open to them. All in units.
namespace evenhand {

// By player: the worth of items that it takes to get above `bound`.
std::vector<Wide> needs_to_beat(const InstanceData& data, const Number& bound);

// By player: the worth of all items open to them, or 0 if they may take none.
std::vector<Units> worth_open_to_each(const InstanceData& data);

// The worth of the best items that the player may take within max_items.
Units best_bundle_worth(const InstanceData& data, PlayerId player);

// To any player who is eligible.
Units least_value(const InstanceData& data, ItemId item);

struct Supply {
  Count copies = 0;    // of items that are worth something to a member who may have them
  Units worth = 0;     // of those, each at its greatest value to such a member
  Units usable = 0;    // as `worth`, but no item counts for more than its member needs
  Count oversize = 0;  // the copies that this makes count for less
  Wide needed = 0;
};

Supply supply_for(const InstanceData& data, std::span<const PlayerId> group,
                  const std::vector<Wide>& needs);

// The group without those whose needs are met by items that are open to no other member.
std::vector<PlayerId> without_self_sufficient(const InstanceData& data, std::vector<PlayerId> group,
                                              const std::vector<Wide>& needs);

}  // namespace evenhand

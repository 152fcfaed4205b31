#pragma once

#include <vector>

#include "graph/pacer.hpp"
#include "instance/instance_data.hpp"
#include "util/rows.hpp"

namespace evenhand::approx {

// Equal resources: the copies of one item, or a player's start.
struct ResourceType {
  static constexpr ItemId kStart = -1;

  Units value = 0;
  ItemId item = kStart;
  std::int32_t copies = 1;
};

// The paper's set R for a restricted instance: resources of positive value, grouped by the list of
// players who desire them. A start has a list of one. Nobody desires what is worth 0 to them.
struct Resources {
  Resources(const InstanceData& instance, graph::Pacer& pacer);

  PlayerId player_count() const { return lists_of.size(); }
  ListId list_count() const { return types.size(); }

  Rows<ResourceType> types;  // by list
  Rows<PlayerId> players;    // by list
  Rows<ListId> lists_of;     // by player: the lists that have types, shortest first
};

}  // namespace evenhand::approx

#pragma once

#include <span>
#include <vector>

#include "solver/diagnosis/rule.hpp"

namespace evenhand::diagnosis {

// By item: whether these rules could call for it to be handed out. All others can be left over.
std::vector<bool> items_at_stake(const InstanceData& data, std::span<const Rule> rules);

// An instance with some rules alone, and only the items at stake. It has no names.
struct Relaxation {
  Relaxation(const InstanceData& whole, std::span<const Rule> rules);

  InstanceData data;
  std::vector<ItemId> original;  // by item
};

}  // namespace evenhand::diagnosis

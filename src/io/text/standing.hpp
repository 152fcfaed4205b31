#pragma once

#include <optional>
#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

namespace evenhand {

// The players' figures under one allocation, each by player.
struct Standing {
  std::vector<Number> totals;
  std::vector<Number> levels;
  std::vector<Count> copies;
  std::vector<MeasureSums> measures;
};

// For a result that has an allocation.
Standing standing_after(const InstanceData& data, const Result& result);
// Empty if nobody holds anything.
std::optional<Standing> standing_today(const InstanceData& data);

// An item with its holder today, who need not be eligible. A personal value that is not given is 0.
std::vector<Grant> grants_today(const InstanceData& data);
Units value_to_holder(const InstanceData& data, PlayerId player, ItemId item);

}  // namespace evenhand

#pragma once

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

namespace evenhand::general {

// Fills in what follows from the result's allocation of items: the leftovers with their reasons,
// the measures and the moves.
void describe(const InstanceData& instance, Result& result);

}  // namespace evenhand::general

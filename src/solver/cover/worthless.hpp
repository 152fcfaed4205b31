#pragma once

#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

namespace evenhand {

// Call once nothing is left that a player with room would value. Spreads the rest evenly by count,
// and returns what still has no taker. `grants` is in order of item, then player, and stays so.
std::vector<Leftover> spread_worthless(const InstanceData& instance, std::vector<Grant>& grants);

}  // namespace evenhand

#pragma once

#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

// What a run came to, in printable sentences.
namespace evenhand {

std::string verdict_of(const InstanceData& data, const Result& result);
// Empty if nothing is left over for that reason.
std::string leftovers_for(const InstanceData& data, const Result& result, LeftoverReason reason);
// Why the run stopped, and what is and is not proved.
std::vector<std::string> remarks_on(const InstanceData& data, const Result& result);

}  // namespace evenhand

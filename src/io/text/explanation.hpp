#pragma once

#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

namespace evenhand {

struct Explanation {
  std::string text;                  // one paragraph
  std::vector<PlayerId> bottleneck;  // who cannot all get above the bound, unless that is everyone
};

// Puts a valid certificate into words. Every figure is worked out from the instance.
Explanation explain_bound(const InstanceData& data, const Certificate& certificate);

}  // namespace evenhand

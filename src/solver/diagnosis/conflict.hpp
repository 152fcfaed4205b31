#pragma once

#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "util/deadline.hpp"

namespace evenhand::diagnosis {

struct Conflict {
  std::vector<CitedRule> rules;
  bool is_minimal = true;  // without any one player's rule or required item, the rest can be kept
};

// For an instance that the certificate proves infeasible.
Conflict find_conflict(const InstanceData& data, const Certificate& certificate,
                       Deadline& deadline);

}  // namespace evenhand::diagnosis

#pragma once

#include <vector>

#include "problem/level.hpp"
#include "proof/proof.hpp"

namespace evenhand {

// No allocation beats `bound`.
struct Refutation {
  Level bound;
  std::vector<Step> steps;
  bool of_items = false;  // otherwise the steps' items are types
};

}  // namespace evenhand

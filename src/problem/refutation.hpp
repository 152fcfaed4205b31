#pragma once

#include <vector>

#include "problem/level.hpp"
#include "proof/proof.hpp"

namespace evenhand {

// No allocation beats `bound`.
struct Refutation {
  Level bound;
  std::vector<Step> steps;
  bool of_items = false;  // otherwise the steps' items are types, and their levels are in units
  std::vector<v2::Step> steps_v2 = {};  // in place of `steps`, outside the cover shape
};

}  // namespace evenhand

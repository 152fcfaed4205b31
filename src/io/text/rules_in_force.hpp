#pragma once

#include <string>
#include <vector>

#include "io/text/phrases.hpp"

namespace evenhand {

// A printable sentence for each kind of rule that the instance has.
std::vector<std::string> rules_in_force(const Phrases& say);

// The objective, the reading options and the rules, as on a command line. Printable.
std::string options_in_force(const InstanceData& data, Objective objective);

}  // namespace evenhand

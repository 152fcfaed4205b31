#pragma once

#include <functional>
#include <vector>

#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

// The rules and the objectives taken word for word, with dense tables, for small instances.
namespace evenhand::test {

using Copies = std::vector<std::vector<Count>>;  // an allocation, by player and item

Copies copies_of(const InstanceData& data, const std::vector<Grant>& allocation);

bool keeps_rules(const InstanceData& data, Objective objective, const Copies& copies);
// Whether a copy that is left over, with its together list, could be given to somebody.
bool could_give_more(const InstanceData& data, Objective objective, const Copies& copies);

Count moves_of(const InstanceData& data, const Copies& copies);
// Lowest first, or highest first where low is best.
std::vector<Number> levels_of(const InstanceData& data, Objective objective, const Copies& copies);
Number value_of(const InstanceData& data, Objective objective, const Copies& copies);

// Visits each allocation that keeps the rules.
void for_each_allocation(const InstanceData& data, Objective objective,
                         const std::function<void(const Copies&)>& visit);

// A true account of any allocation, even one that breaks rules, beside the certificate's bound.
Result result_of(const InstanceData& data, const Copies& copies, const Certificate& certificate);

}  // namespace evenhand::test

#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "evenhand/options.hpp"
#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"
#include "proof/proof.hpp"
#include "util/deadline.hpp"

namespace evenhand::approx {

// The ratio that the options' algorithm proves; kAuto counts as kLayered. Throws InputError for a
// delta or a framework that proves none.
double guaranteed_ratio(const Options& options);

// Whether value * ratio >= bound, decided exactly.
bool within_ratio(const Options& options, Units value, Units bound);

// Where the search over targets reports, as soon as it finds something.
struct Listener {
  std::function<void(std::vector<Grant>)> on_allocation;  // may leave items out
  std::function<void(Units bound, PricesStep)> on_bound;
  std::function<bool()> satisfied;  // asked between targets; true ends the search
};

using Counters = std::vector<std::pair<std::string, Number>>;

// Bisects the targets up to `bound`, which is already proved, on a restricted instance. Unless it
// is stopped, the best allocation and bound are then within the guaranteed ratio.
Counters search_targets(const InstanceData& instance, const Options& options, Units bound,
                        const Listener& listener, Deadline& deadline);

}  // namespace evenhand::approx

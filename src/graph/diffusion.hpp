#pragma once

#include <cstdint>
#include <span>

#include "util/incidence.hpp"
#include "util/rows.hpp"
#include "util/work.hpp"

namespace evenhand::graph {

// Where clients are linked only to their neighbours, as on a map, pushing flow from one to the next
// takes far more than linear time. This moves `flows` most of the way to meeting the demands all at
// once, as currents would flow in a network of resistors. The arguments are those of Transport.
//
// The result is only a start: it is not negative, but may pass a supply or a demand. Returns false,
// with nothing changed, if the network's paths are short or its lists are long.
bool diffuse(const Rows<std::int32_t>& lists, const Rows<Incidence>& links,
             std::span<const std::int64_t> supply, std::span<const std::int64_t> demand,
             std::span<std::int64_t> flows, Work& work);

}  // namespace evenhand::graph

#pragma once

#include <cstdint>
#include <span>

#include "util/incidence.hpp"
#include "util/rows.hpp"
#include "util/work.hpp"

namespace evenhand::graph {

// Where sinks are linked only to their neighbours, as on a map, pushing flow from one to the next
// takes far more than linear time. This moves `flows` most of the way to meeting the demands all at
// once, by an electrical flow. The arguments are those of Transport.
//
// A source with supply s and k sinks joins each pair of them by a conductance s / k^2. A step
// solves L p = deficits for the Laplacian L, then adds (s / k) (p - the list's mean p) to each arc,
// cuts it off at 0 and rescales to s. There are a few steps, each linear in the sum of k^2.
//
// The result is only a start: it is not negative, but may pass a supply or a demand. Returns false,
// with nothing changed, if the network's paths are short or its lists are long.
bool diffuse(const Rows<std::int32_t>& lists, const Rows<Incidence>& incidences,
             std::span<const std::int64_t> supply, std::span<const std::int64_t> demand,
             std::span<std::int64_t> flows, Work& work);

}  // namespace evenhand::graph

#pragma once

#include <span>

#include "bounds/general/assignment_lp.hpp"

namespace evenhand::general {

// Rounds a vertex of the assignment LP as Lenstra, Shmoys and Tardos (1990) do. Whole copies stay.
// The cut ones form a graph with no more edges than nodes, so they can be matched to classes, one
// each. Each class then deals its copies to its lowest member, that one last.
//
// If the totals' ceilings are the only limits, everyone ends below their ceiling plus one item that
// fits under it, and so at most twice as high. With other rules the result may break them.
Allocation round_vertex(const Subproblem& sub, std::span<const AssignmentLp::Amount> amounts,
                        Work& work);

}  // namespace evenhand::general

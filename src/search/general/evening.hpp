#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "problem/goal.hpp"
#include "search/item_blocks.hpp"
#include "util/work.hpp"

namespace evenhand::general {

// All players' levels as scores, worst first: negated if low is best. Comparing two of these
// compares in leximin or leximax order.
std::vector<Level> ranked_scores(const Problem& problem, std::span<const Units> received,
                                 bool low_is_best);

// Lets pairs of players even out between them within the rules, until a round gains next to
// nothing. The allocation keeps the goal's rules, and stays as it is or gets better in that order.
void even_out_pairs(const ItemBlocks& blocks, const Goal& goal, Allocation& allocation,
                    std::uint64_t seed, Work& work);

// Gives out every copy that some player could still take without breaking a rule, each to the
// lowest. That harms no max-min objective and makes no move.
void fill_up(const Problem& problem, Allocation& allocation);

}  // namespace evenhand::general

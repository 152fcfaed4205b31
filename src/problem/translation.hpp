#pragma once

#include <span>
#include <vector>

#include "evenhand/result.hpp"
#include "problem/problem.hpp"
#include "problem/refutation.hpp"

// Between the problem's types and the user's items.
namespace evenhand {

// In order of item, then player.
std::vector<Grant> grants_of_items(const InstanceData& instance, const Problem& problem,
                                   const Allocation& allocation);

// Grants that are worth nothing to their players are dropped.
Allocation grants_of_types(const InstanceData& instance, const Problem& problem,
                           std::span<const Grant> grants);

// A type's price goes on each of its items. A proof that hands out copies first merges the items
// of every type. A refutation with `of_items` set needs neither.
Proof proof_of(const InstanceData& instance, const Problem& problem, Refutation refutation);

}  // namespace evenhand

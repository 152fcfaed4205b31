#pragma once

#include <span>

#include "approx/partial_allocation.hpp"
#include "proof/proof.hpp"

// A stuck search's dual of the configuration LP, as a step that refutes its target. `reached` is
// the paper's P+, and the locked pieces are the thin resources that get a price. Both functions
// verify in integers that nobody reached could still form an edge, which makes the dual feasible,
// and that the budgets exceed the prices. They throw std::logic_error otherwise.
namespace evenhand::approx {

struct Refutation {
  Units bound = 0;  // below the target
  PricesStep step;
};

Refutation layered_dual(const PartialAllocation& allocation, std::span<const PlayerId> reached);
Refutation afs_dual(const PartialAllocation& allocation, std::span<const PlayerId> reached);

}  // namespace evenhand::approx

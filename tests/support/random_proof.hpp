#pragma once

#include <optional>

#include "evenhand/instance.hpp"
#include "evenhand/result.hpp"
#include "proof/proof.hpp"
#include "util/random.hpp"

namespace evenhand::test {

Certificate certificate_of(const Number& bound, std::vector<Step> steps);

// A tree of all rules whose leaves hold, or nothing if the attempt fails. Each inner step
// ignores its rule's conditions with probability `cheating`.
std::optional<Proof> random_proof(const Instance& instance, const Number& bound, Random& random,
                                  double cheating = 0);

// Changes a number, or drops, repeats or moves a step. Every step stays well formed.
void mutate(Proof& proof, const Instance& instance, Random& random);

// The greatest level below `level` that some total gives some player. `level` is above 0.
Number level_below(const Instance& instance, const Number& level);

}  // namespace evenhand::test

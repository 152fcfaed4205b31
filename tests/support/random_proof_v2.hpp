#pragma once

#include <optional>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/result.hpp"
#include "proof/proof.hpp"
#include "support/plain_branch_v2.hpp"
#include "util/random.hpp"

namespace evenhand::test {

// Without a bound, it claims that there is no allocation.
Certificate claim_of(Objective objective, const std::optional<Number>& bound,
                     std::vector<v2::Step> steps = {});
Certificate with_steps(Certificate claim, std::vector<v2::Step> steps);

// A false claim that is as near to the truth as can be, if there is one.
std::optional<Certificate> nearest_lie(const Instance& instance, Objective objective,
                                       const Number& optimum);

// Small multipliers on limits that exist. Players often share them, in all or in all but the total.
std::vector<v2::Multipliers> random_groups(const PlainBranchV2& branch, Random& random);

// Random prices and hints, and for each player the greatest budget that holds.
v2::PricesStep random_prices(const PlainBranchV2& branch, Random& random);

// A tree of all rules whose leaves hold, or nothing if the attempt fails. Each step ignores one of
// its rule's conditions with probability `cheating`.
std::optional<std::vector<v2::Step>> random_steps(const Instance& instance,
                                                  const Certificate& claim, Random& random,
                                                  double cheating = 0);

// Changes a number, or drops, repeats or moves a step. Every step stays well formed.
void mutate(std::vector<v2::Step>& steps, const Instance& instance, Random& random);

}  // namespace evenhand::test

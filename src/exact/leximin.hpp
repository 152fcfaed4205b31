#pragma once

#include <functional>
#include <span>
#include <vector>

#include "exact/outcome.hpp"
#include "problem/problem.hpp"
#include "util/work.hpp"

namespace evenhand {

// What the exact leximin search asks of a shape. For leximax, levels and needs are negated, so that
// a need is a ceiling.
struct LeximinOracle {
  int sign = 1;
  // By player: the last one before them with whom they are interchangeable, or kNobody.
  std::vector<PlayerId> twin_before;
  // Can every player receive their need? Sets the allocation if so.
  std::function<Outcome(std::span<const Units> needs, Allocation& found)> decide;
};

// Improves the allocation in leximin order. Once no allocation is better, it returns the needs of
// every way to give players the best levels, up to twins. Empty if the oracle ran out of work.
//
// With the k lowest levels known, it asks whether all other players can beat the next. Who stands
// on those k levels is not known, so it keeps every ranking that some allocation allows, and asks
// of each. Interchangeable players, and the order within a tie, make no new ranking.
//
// `lowest_is_best` saves asking about the first level.
std::vector<std::vector<Units>> perfect_leximin(const Problem& problem, const LeximinOracle& oracle,
                                                Allocation& allocation, bool lowest_is_best);

// For the cover shape. True once no allocation is better.
bool perfect_leximin(const Problem& problem, Allocation& allocation, bool lowest_is_best,
                     Work& work);

template <class Class>
std::vector<PlayerId> twins_in(const std::vector<Class>& classes, PlayerId players) {
  std::vector<PlayerId> twin_before(players, kNobody);
  for (const Class& one : classes) {
    for (std::size_t at = 1; at < one.members.size(); ++at)
      twin_before[one.members[at]] = one.members[at - 1];
  }
  return twin_before;
}

}  // namespace evenhand

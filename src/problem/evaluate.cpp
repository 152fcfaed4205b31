#include "problem/evaluate.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <utility>

namespace evenhand {
namespace {

// Eligibility, quantities, `required`, `max_per_player` and `fixed`. Counts the moves too.
bool keeps_item_rules(const Problem& problem, const Rows<Grant>& by_type, Count& moves) {
  const TypeRules& rules = problem.rules;
  std::vector<Count> copies(problem.player_count());
  moves = rules.all_held;
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    Count left = problem.count[type];
    for (const Grant& grant : by_type[type]) {
      left -= grant.copies;
      if ((copies[grant.player] += grant.copies) > rules.cap[type] || grant.copies < 0 ||
          problem.position_of(grant.player, problem.list[type]) < 0)
        return false;
    }
    if (left < 0 || (left > 0 && rules.required[type] != 0)) return false;
    for (const auto& [player, least] : rules.fixed_of(type)) {
      if (copies[player] < least) return false;
    }
    for (const Holding& held : rules.held_of(type))
      moves -= held.weight * std::min(held.copies, copies[held.player]);
    for (const Grant& grant : by_type[type]) copies[grant.player] = 0;
  }
  return true;
}

bool keeps_apart(const Problem& problem, const Rows<Grant>& by_type) {
  const Rows<TypeId>& cliques = problem.rules.conflicts.cliques();
  std::vector<std::int32_t> last_clique(problem.player_count(), -1);
  for (std::int32_t clique = 0; clique < cliques.size(); ++clique) {
    for (const TypeId type : cliques[clique]) {
      for (const Grant& grant : by_type[type]) {
        if (grant.copies > 0 && std::exchange(last_clique[grant.player], clique) == clique)
          return false;
      }
    }
  }
  return true;
}

bool keeps_side_rows(const Problem& problem, const Allocation& allocation) {
  const auto sums = side_sums(problem, allocation);
  auto sum = sums.begin();
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    for (const Range& range : problem.rules.limits(player)) {
      if (!range.holds(*sum++)) return false;
    }
  }
  return true;
}

[[maybe_unused]] bool keeps_cover_rules(const Problem& problem, const Allocation& allocation) {
  auto left = problem.count;
  auto room = problem.limit;
  return std::ranges::all_of(allocation, [&](const Grant& grant) {
    return (left[grant.item] -= grant.copies) >= 0 && (room[grant.player] -= grant.copies) >= 0 &&
           problem.position_of(grant.player, problem.list[grant.item]) >= 0;
  });
}

}  // namespace

std::vector<Units> side_sums(const Problem& problem, const Allocation& allocation) {
  const std::size_t rows = problem.rules.side_rows;
  std::vector<Units> sums(rows * problem.player_count());
  for (const Grant& grant : allocation) {
    for (const auto& [row, amount] : problem.rules.uses_of(grant.item)) {
      sums[grant.player * rows + row] += grant.copies * amount;
    }
  }
  return sums;
}

std::optional<Tally> tally_within_rules(const Problem& problem, const Allocation& allocation) {
  assert(std::ranges::is_sorted(allocation, {}, &Grant::item));
  Tally tally;
  if (problem.shape ==
      Shape::kCover) {  // whose methods cannot break a rule, and are many times quicker
    assert(keeps_cover_rules(problem, allocation));
  } else {
    const auto by_type = Rows<Grant>::gather(problem.type_count(), [&](auto put) {
      for (const Grant& grant : allocation) put(grant.item, grant);
    });
    if (problem.rules.unplaceable || !keeps_item_rules(problem, by_type, tally.moves) ||
        !keeps_apart(problem, by_type) || !keeps_side_rows(problem, allocation))
      return std::nullopt;
  }
  tally.received = problem.received(allocation);
  return tally;
}

}  // namespace evenhand

#include "bounds/cover/counting_bound.hpp"

#include <algorithm>
#include <numeric>

namespace evenhand {

namespace {

// A type among a player's favourites, with the sums up to and including it.
struct Tier {
  Units each = 0;
  Units value = 0;
  Count copies = 0;
};

void add_tiers(const Problem& problem, PlayerId player, Units need, Rows<Tier>& tiers, Work& work) {
  std::vector<std::pair<Units, Count>> open;
  problem.for_each_type(
      player, [&](TypeId type, Units value) { open.emplace_back(value, problem.count[type]); });
  work.spend(15 * std::ssize(open));
  std::ranges::make_heap(open);
  for (Tier tier; tier.value < need && !open.empty(); open.pop_back()) {
    std::ranges::pop_heap(open);
    const auto [each, copies] = open.back();
    tier = {each, tier.value + each * copies, tier.copies + copies};
    tiers.cells.push_back(tier);
  }
  tiers.close_row();
}

// Where no bundle is enough any budget holds, so that counts as `too_many`.
Count fewest_copies(std::span<const Tier> tiers, Units need, Count too_many) {
  if (need == 0) return 0;
  const auto last = std::ranges::lower_bound(tiers, need, {}, &Tier::value);
  return last == tiers.end() ? too_many : last->copies - (last->value - need) / last->each;
}

}  // namespace

std::optional<Refutation> bound_by_counting(const Problem& problem, const LevelGrid& grid,
                                            Level low, Level high, Work& work) {
  Rows<Tier> tiers;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    if (!work.in_time()) return std::nullopt;
    add_tiers(problem, player, problem.need_to_beat(high, player), tiers, work);
  }
  const Count supply = std::reduce(problem.count.begin(), problem.count.end());
  const auto budget = [&](PlayerId player, Level level) {
    return fewest_copies(tiers[player], problem.need_to_beat(level, player), supply + 1);
  };
  const auto bound = grid.lowest_where(low, high, 0.5, [&](Level level) {
    Count wanted = 0;
    for (PlayerId player = 0; player < problem.player_count(); ++player) {
      wanted += budget(player, level);
    }
    return wanted > supply;
  });
  if (!bound) return std::nullopt;
  PricesStep step;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    if (const Count copies = budget(player, *bound); copies > 0) {
      step.budgets.emplace_back(player, copies);
    }
  }
  for (TypeId type = 0; type < problem.type_count(); ++type) step.prices.emplace_back(type, 1);
  return Refutation{*bound, {std::move(step)}};
}

}  // namespace evenhand

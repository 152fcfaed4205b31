#include "bounds/cover/pooled_relaxation.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace evenhand {

namespace {

constexpr std::size_t kMostPools = 400;
constexpr std::size_t kMostSortsOfPlayer = 16;

// In rising order, ending in the greatest.
std::vector<Units> pool_values(std::vector<Units> values) {
  std::ranges::sort(values);
  values.erase(std::ranges::unique(values).begin(), values.end());
  if (values.size() <= kMostPools) return values;
  std::vector<Units> kept;
  for (std::size_t pool = 1; pool <= kMostPools; ++pool)
    kept.push_back(values[pool * values.size() / kMostPools - 1]);
  return kept;
}

}  // namespace

std::optional<PooledRelaxation> PooledRelaxation::of(const Problem& problem,
                                                     const FeasibilityProblem& whole) {
  std::vector<Units> values;
  values.reserve(whole.types.size());
  for (const TypeId type : whole.types) values.push_back(problem.value[type]);
  const auto pools = pool_values(values);
  PooledRelaxation pooled;
  FeasibilityProblem& question = pooled.question;
  question.types.resize(pools.size());  // pools are no types, and never stand in a proof
  question.supply.resize(pools.size());
  for (ItemIndex item = 0; item < whole.item_count(); ++item) {
    pooled.pool_of.push_back(
        static_cast<ItemIndex>(std::ranges::lower_bound(pools, values[item]) - pools.begin()));
    question.supply[pooled.pool_of.back()] += whole.supply[item];
  }
  std::map<std::tuple<std::int64_t, Units, Count>, PlayerClass> sorts;
  for (const PlayerClass& player_class : whole.classes) {
    const PlayerId first = player_class.members.front();
    PlayerClass& sort = sorts[{problem.share[first], problem.start[first], player_class.limit}];
    if (sorts.size() > kMostSortsOfPlayer) return std::nullopt;
    sort.members.insert(sort.members.end(), player_class.members.begin(),
                        player_class.members.end());
    sort.need = player_class.need;
    sort.limit = player_class.limit;
  }
  for (auto& [key, sort] : sorts) {
    for (ItemIndex pool = 0; pool < question.item_count(); ++pool)
      sort.arcs.push_back({pool, pools[pool], question.supply[pool]});
    question.classes.push_back(std::move(sort));
  }
  return pooled;
}

std::vector<Price> PooledRelaxation::prices_of_true_items(std::span<const Price> prices) const {
  std::vector<Price> spread;
  spread.reserve(pool_of.size());
  for (const ItemIndex pool : pool_of) spread.push_back(prices[pool]);
  return spread;
}

}  // namespace evenhand

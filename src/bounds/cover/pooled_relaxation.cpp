#include "bounds/cover/pooled_relaxation.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace evenhand {

namespace {

struct PoolingParams {
  std::size_t most_values = 400;  // with more distinct values, they are rounded up to this many
  std::size_t most_classes = 16;  // of players who differ in share, start or limit
};
constexpr PoolingParams kPooling;

// In rising order, ending in the greatest.
std::vector<Units> pool_values(std::vector<Units> values) {
  std::ranges::sort(values);
  values.erase(std::ranges::unique(values).begin(), values.end());
  if (values.size() <= kPooling.most_values) return values;
  std::vector<Units> kept;
  for (std::size_t pool = 1; pool <= kPooling.most_values; ++pool)
    kept.push_back(values[pool * values.size() / kPooling.most_values - 1]);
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
  std::map<std::tuple<std::int64_t, Units, Count>, PlayerClass> merged_classes;
  for (const PlayerClass& player_class : whole.classes) {
    const PlayerId first = player_class.members.front();
    PlayerClass& merged =
        merged_classes[{problem.share[first], problem.start[first], player_class.limit}];
    if (merged_classes.size() > kPooling.most_classes) return std::nullopt;
    merged.members.insert(merged.members.end(), player_class.members.begin(),
                          player_class.members.end());
    merged.need = player_class.need;
    merged.limit = player_class.limit;
  }
  for (auto& [key, merged] : merged_classes) {
    for (ItemIndex pool = 0; pool < question.item_count(); ++pool)
      merged.arcs.push_back({pool, pools[pool], question.supply[pool]});
    question.classes.push_back(std::move(merged));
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

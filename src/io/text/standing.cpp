#include "io/text/standing.hpp"

#include <algorithm>

namespace evenhand {

namespace {

Standing standing_of(const InstanceData& data, const std::vector<Grant>& grants,
                     std::vector<Number> totals, std::vector<MeasureSums> measures) {
  Standing standing{
      std::move(totals), {}, std::vector<Count>(data.player_count()), std::move(measures)};
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    standing.levels.push_back(standing.totals.at(player) /
                              (Number(data.share[player]) * data.share_unit));
  }
  for (const Grant& grant : grants) standing.copies.at(grant.player) += grant.copies;
  return standing;
}

}  // namespace

Units value_to_holder(const InstanceData& data, PlayerId player, ItemId item) {
  if (data.personal_values(item).empty()) return data.value[item];
  return std::max<Units>(0, data.value_to(player, item));
}

std::vector<Grant> grants_today(const InstanceData& data) {
  std::vector<Grant> grants;
  for (ItemId item = 0; item < data.rules.current.size(); ++item) {
    for (const PlayerCopies& held : data.rules.current[item])
      grants.push_back({held.player, item, held.copies});
  }
  return grants;
}

Standing standing_after(const InstanceData& data, const Result& result) {
  return standing_of(data, result.allocation, result.totals, result.measures);
}

std::optional<Standing> standing_today(const InstanceData& data) {
  const RuleData& rules = data.rules;
  if (!rules.has_current()) return std::nullopt;
  const auto grants = grants_today(data);
  std::vector<Units> worth = data.start;
  std::vector<std::vector<Units>> used(rules.measure_count(), std::vector<Units>(worth.size()));
  for (const auto& [player, item, copies] : grants) {
    worth[player] += copies * value_to_holder(data, player, item);
    for (const Use& use : rules.uses_of(item)) used[use.measure][player] += copies * use.amount;
  }
  std::vector<Number> totals;
  totals.reserve(worth.size());
  for (const Units total : worth) totals.push_back(data.amount(total));
  std::vector<MeasureSums> measures(rules.measure_count());
  for (MeasureId measure = 0; measure < rules.measure_count(); ++measure) {
    measures[measure].name = rules.measure_names[measure];
    for (const Units sum : used[measure])
      measures[measure].sums.push_back(Number(sum) * rules.measure_unit[measure]);
  }
  return standing_of(data, grants, std::move(totals), std::move(measures));
}

}  // namespace evenhand

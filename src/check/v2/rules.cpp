#include <algorithm>
#include <vector>

#include "check/v2/holdings.hpp"

namespace evenhand::checker::v2 {

namespace {

void check_player(const Holdings& holdings, PlayerId player) {
  const InstanceData& data = holdings.data;
  const RuleData& rules = data.rules;
  const auto name = data.player_names[player];
  if (holdings.sum(player, kCountRow) < rules.min_items_of(player)) {
    reject(R"("{}" gets fewer items than their min_items, {})", name, rules.min_items_of(player));
  }
  const Units total = holdings.tally.total[player];
  if (const Range range = rules.total_of(player); !range.holds(total)) {
    reject(R"(the total of "{}" is {}, which is {})", name, data.amount(total).to_string(),
           total < range.min ? "below their min_total" : "above their max_total");
  }
  for (const auto& [measure, range] : rules.limits_of(player)) {
    const Units sum = holdings.measured[measure][player];
    if (range.holds(sum)) continue;
    reject(R"("{}" has {} of "{}", which is {} their limits)", name,
           (Number(sum) * rules.measure_unit[measure]).to_string(), rules.measure_names[measure],
           sum < range.min ? "below" : "above");
  }
}

void check_item(const Holdings& holdings, Objective objective, ItemId item) {
  const InstanceData& data = holdings.data;
  const auto name = data.item_names[item];
  for (const auto& [player, copies] : holdings.by_item[item]) {
    if (copies <= data.rules.max_per_player_of(item)) continue;
    reject(R"("{}" gets {} copies of "{}", whose max_per_player is {})", data.player_names[player],
           copies, name, data.rules.max_per_player_of(item));
  }
  for (const auto& [player, copies] : data.rules.fixed_of(item)) {
    if (holdings.copies(player, item) >= copies) continue;
    reject(R"("{}" gets {} of "{}", and not the {} fixed to them)", data.player_names[player],
           holdings.copies(player, item), name, copies);
  }
  if (holdings.tally.left[item] > 0 && must_be_placed(data, objective, item)) {
    reject(R"("{}" is required{}, but is not handed out in full)", name,
           data.rules.is_required(item) ? "" : " under this objective");
  }
}

void check_together(const Holdings& holdings, std::span<const ItemId> list) {
  const InstanceData& data = holdings.data;
  const auto is_placed = [&](ItemId item) { return !holdings.by_item[item].empty(); };
  const auto placed = std::ranges::find_if(list, is_placed);
  if (placed == list.end()) return;
  const PlayerId owner = holdings.by_item[*placed].front().player;
  for (const ItemId item : list) {
    if (holdings.copies(owner, item) == data.quantity[item]) continue;
    reject(R"("{}" gets "{}" but not all of "{}", which must stay together)",
           data.player_names[owner], data.item_names[*placed], data.item_names[item]);
  }
}

void check_apart(const Holdings& holdings, Work& work) {
  const InstanceData& data = holdings.data;
  std::vector<std::pair<std::int32_t, ItemId>> last(data.player_count(), {-1, 0});  // list and item
  for (std::int32_t list = 0; list < data.rules.apart.size(); ++list) {
    for (const ItemId item : data.rules.apart[list]) {
      work.spend(holdings.by_item[item].size());
      for (const auto& [player, copies] : holdings.by_item[item]) {
        const auto name = data.player_names[player];
        if (copies > 1) {
          reject(R"("{}" gets {} copies of "{}", which must stay apart)", name, copies,
                 data.item_names[item]);
        }
        if (last[player].first == list) {
          reject(R"("{}" gets both "{}" and "{}", which must stay apart)", name,
                 data.item_names[last[player].second], data.item_names[item]);
        }
        last[player] = {list, item};
      }
    }
  }
}

}  // namespace

void check_rules(const Holdings& holdings, Objective objective, Work& work) {
  const InstanceData& data = holdings.data;
  for (ItemId item = 0; item < data.item_count(); ++item) check_item(holdings, objective, item);
  for (std::int32_t list = 0; list < data.rules.together.size(); ++list) {
    check_together(holdings, data.rules.together[list]);
  }
  check_apart(holdings, work);
  for (PlayerId player = 0; player < data.player_count(); ++player) check_player(holdings, player);
}

}  // namespace evenhand::checker::v2

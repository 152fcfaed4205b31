#include "instance/fields.hpp"

namespace evenhand {

namespace {

std::optional<Count> stated_count(Count limit) {
  return limit == kNoLimit ? std::nullopt : std::optional(limit);
}

Limit stated_limit(Range range, const Number& unit) {
  Limit limit;
  if (range.min != 0) limit.min = Number(range.min) * unit;
  if (range.max != Range::kUnlimited) limit.max = Number(range.max) * unit;
  return limit;
}

std::vector<std::string> name_per_copy(const InstanceData& data,
                                       std::span<const PlayerCopies> holders) {
  std::vector<std::string> names;
  for (const auto& [player, copies] : holders) {
    names.insert(names.end(), copies, std::string(data.player_names[player]));
  }
  return names;
}

}  // namespace

std::vector<std::string_view> player_keys(std::vector<std::string_view> first) {
  visit_player_fields([&](std::string_view key) { first.push_back(key); });
  return first;
}

std::vector<std::string_view> item_keys(std::vector<std::string_view> first) {
  visit_item_fields([&](std::string_view key) { first.push_back(key); });
  return first;
}

Player player_fields(const InstanceData& data, PlayerId player) {
  const RuleData& rules = data.rules;
  const Limit total = stated_limit(rules.total_of(player), data.unit);
  Player fields = {.name = {},
                   .share = Number(data.share[player]) * data.share_unit,
                   .start = data.amount(data.start[player]),
                   .max_items = stated_count(data.max_items[player]),
                   .min_items = rules.min_items_of(player),
                   .min_total = total.min,
                   .max_total = total.max};
  for (const auto& [measure, range] : rules.limits_of(player)) {
    fields.limits.emplace_back(rules.measure_names[measure],
                               stated_limit(range, rules.measure_unit[measure]));
  }
  return fields;
}

Item item_fields(const InstanceData& data, ItemId item) {
  const RuleData& rules = data.rules;
  Item fields = {.name = {},
                 .quantity = data.quantity[item],
                 .max_per_player = stated_count(rules.max_per_player_of(item)),
                 .required = rules.is_required(item),
                 .fixed = name_per_copy(data, rules.fixed_of(item)),
                 .current = name_per_copy(data, rules.current_of(item))};
  for (const auto& [measure, amount] : rules.uses_of(item)) {
    fields.uses.emplace_back(rules.measure_names[measure],
                             Number(amount) * rules.measure_unit[measure]);
  }
  return fields;
}

}  // namespace evenhand

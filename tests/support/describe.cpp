#include <fmt/core.h>

#include <string>

#include "instance/instance_data.hpp"
#include "support/random_instance.hpp"

// Not by to_json(), as the solver's tests are also built without src/io.
namespace evenhand::test {

namespace {

void append(std::string& list, const std::string& entry, const char* separator = ", ") {
  list += (list.empty() ? "" : separator) + entry;
}

std::string describe_range(Range range, const Number& unit, const char* suffix) {
  const auto limit = [&](const char* side, Units units) {
    return fmt::format(R"("{}{}": {})", side, suffix, (Number(units) * unit).to_string());
  };
  std::string text;
  if (range.min > 0) append(text, limit("min", range.min));
  if (range.max != Range::kUnlimited) append(text, limit("max", range.max));
  return text;
}

std::string describe_player(const InstanceData& data, PlayerId player) {
  const RuleData& rules = data.rules;
  std::string text =
      fmt::format(R"("name": "{}", "share": "{}", "start": {})", data.player_names[player],
                  (Number(data.share[player]) * data.share_unit).to_string(),
                  data.amount(data.start[player]).to_string());
  const Count most = data.max_items[player];
  const Range count{rules.min_items_of(player), most == kNoLimit ? Range::kUnlimited : most};
  if (count != Range{}) append(text, describe_range(count, 1, "_items"));
  const Range total = rules.total_of(player);
  if (total != Range{}) append(text, describe_range(total, data.unit, "_total"));
  std::string limits;
  for (const auto& [measure, range] : rules.limits_of(player)) {
    append(limits, fmt::format(R"("{}": {{{}}})", rules.measure_names[measure],
                               describe_range(range, rules.measure_unit[measure], "")));
  }
  if (!limits.empty()) append(text, R"("limits": {)" + limits + "}");
  return "{" + text + "}";
}

std::string describe_item(const InstanceData& data, ItemId item) {
  const RuleData& rules = data.rules;
  std::string values;
  for (const PlayerId player : data.eligible(item)) {
    append(values, fmt::format(R"("{}": {})", data.player_names[player],
                               data.amount(data.value_to(player, item)).to_string()));
  }
  std::string text = fmt::format(R"("name": "{}", "quantity": {}, "values": {{{}}})",
                                 data.item_names[item], data.quantity[item], values);
  if (rules.is_required(item)) append(text, R"("required": true)");
  if (const Count most = rules.max_per_player_of(item); most != kNoLimit) {
    append(text, fmt::format(R"("max_per_player": {})", most));
  }
  std::string uses;
  for (const auto& [measure, amount] : rules.uses_of(item)) {
    append(uses, fmt::format(R"("{}": {})", rules.measure_names[measure],
                             (Number(amount) * rules.measure_unit[measure]).to_string()));
  }
  for (MeasureId measure = 0; measure < rules.measure_count(); ++measure) {
    const std::string key = fmt::format(R"("{}": )", rules.measure_names[measure]);
    if (uses.find(key) == std::string::npos) append(uses, key + "0");
  }
  if (!uses.empty()) append(text, R"("uses": {)" + uses + "}");
  const auto add_holders = [&](const char* key, std::span<const PlayerCopies> holders) {
    std::string names;
    for (const auto& [player, copies] : holders) {
      for (Count copy = 0; copy < copies; ++copy) {
        append(names, fmt::format(R"("{}")", data.player_names[player]));
      }
    }
    if (!names.empty()) append(text, fmt::format(R"("{}": [{}])", key, names));
  };
  add_holders("fixed", rules.fixed_of(item));
  add_holders("current", rules.current_of(item));
  return "{" + text + "}";
}

std::string describe_lists(const InstanceData& data, const char* key, const Rows<ItemId>& lists) {
  std::string text;
  for (std::int32_t list = 0; list < lists.size(); ++list) {
    std::string names;
    for (const ItemId item : lists[list])
      append(names, fmt::format(R"("{}")", data.item_names[item]));
    append(text, "[" + names + "]");
  }
  return text.empty() ? "" : fmt::format(",\n \"{}\": [{}]", key, text);
}

}  // namespace

std::string describe(const Instance& instance) {
  const InstanceData& data = instance.data();
  std::string players;
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    append(players, describe_player(data, player), ",\n  ");
  }
  std::string items;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    append(items, describe_item(data, item), ",\n  ");
  }
  const auto& max_moves = data.rules.max_moves;
  return fmt::format("{{\"players\": [\n  {}],\n \"items\": [\n  {}]{}{}{}}}", players, items,
                     describe_lists(data, "together", data.rules.together),
                     describe_lists(data, "apart", data.rules.apart),
                     max_moves ? fmt::format(",\n \"max_moves\": {}", *max_moves) : "");
}

}  // namespace evenhand::test

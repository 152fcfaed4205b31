#include "instance/rule_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "instance/fair_parts.hpp"
#include "instance/message.hpp"

namespace evenhand {

namespace {

Rows<PlayerCopies> holders_by_item(const InstanceData& data,
                                   const std::vector<std::pair<ItemId, PlayerId>>& holdings) {
  Rows<PlayerCopies> counted;
  if (holdings.empty()) return counted;
  auto holders = Rows<PlayerId>::gather(data.item_count(), [&](const auto& put) {
    for (const auto& [item, player] : holdings) {
      put(data.item_order[item], data.player_order[player]);
    }
  });
  counted.begin.reserve(holders.begin.size());
  counted.cells.reserve(holders.cells.size());
  for (ItemId item = 0; item < holders.size(); ++item) {
    std::ranges::sort(holders[item]);
    PlayerId previous = kNobody;
    for (const PlayerId player : holders[item]) {
      if (std::exchange(previous, player) != player) counted.cells.push_back({player, 0});
      ++counted.cells.back().copies;
    }
    counted.close_row();
  }
  return counted;
}

}  // namespace

Count count_limit(std::string_view key, std::optional<Count> limit) {
  if (!limit) return kNoLimit;
  if (*limit < 0) throw InputError(fmt::format("{} is negative", key));
  return std::min(*limit, kNoLimit - 1);
}

void RuleBuilder::add_player(PlayerId player, const PlayerTerms& terms) {
  min_items_.set(player, count_limit("min_items", terms.min_items));
  if (terms.max_total || terms.min_total.value_or(0) != 0) {
    totals_.emplace_back(player, Limit{terms.min_total, terms.max_total});
  }
  measures.add_limits(player, terms.limits);
}

void RuleBuilder::add_item(ItemId item, const ItemTerms& terms) {
  const Count quantity = common.quantity_of(terms);
  has_replaced_quantity_ |= terms.quantity != quantity && terms.quantity != 1;
  if (std::ssize(terms.current) > quantity) {
    throw InputError(fmt::format("there are {} current holders, but the quantity is {}",
                                 terms.current.size(), quantity));
  }
  const Count most = count_limit("max_per_player", terms.max_per_player);
  max_per_player_.set(item, common.distinct ? std::min<Count>(most, 1) : most);
  required_.set(item, static_cast<char>(terms.required || common.require_all));
  measures.add_uses(item, terms.uses);
  for (const PlayerId player : terms.fixed) fixed_.emplace_back(item, player);
  for (const PlayerId player : terms.current) {
    if (player != kNobody) current_.emplace_back(item, player);
  }
}

void RuleBuilder::set_max_moves(std::optional<Count> max_moves) {
  max_moves_ = max_moves ? std::optional(count_limit("max_moves", max_moves)) : std::nullopt;
}

void RuleBuilder::apply_common(InstanceData& data) const {
  RuleData& rules = data.rules;
  if (has_replaced_quantity_) {
    data.source.warn(say("--copies takes the place of the items' own quantities"));
  }
  if (common.max_moves) rules.max_moves = count_limit("max_moves", common.max_moves);
  if (common.movable_part) {
    const Count copies = std::accumulate(data.quantity.begin(), data.quantity.end(), Count{0});
    rules.max_moves = range_within({.max = *common.movable_part * copies}, 1).max;
  }
  if (!requires_eligible && !common.equal_counts) return;
  Count copies = 0;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (data.eligible(item).empty()) continue;
    rules.required.resize(data.item_count());
    rules.required[item] = 1;
    copies += data.quantity[item];
  }
  if (!common.equal_counts) return;
  const FairParts parts(data);
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const Range part = parts.range(player, copies);
    data.max_items[player] = std::min(data.max_items[player], part.max);
    if (part.min <= rules.min_items_of(player)) continue;
    rules.min_items.resize(data.player_count());
    rules.min_items[player] = part.min;
  }
}

void RuleBuilder::build(InstanceData& data, Overflow overflow) && {
  RuleData& rules = data.rules;
  rules.min_items = min_items_.moved_to(data.player_order);
  if (!totals_.empty()) rules.total.resize(data.player_count());
  for (const auto& [player, limit] : totals_) {
    rules.total[data.player_order[player]] = range_within(limit, data.unit);
  }
  rules.max_per_player = max_per_player_.moved_to(data.item_order);
  rules.required = required_.moved_to(data.item_order);
  rules.fixed = holders_by_item(data, fixed_);
  rules.current = holders_by_item(data, current_);
  rules.max_moves = max_moves_;
  apply_common(data);
  std::move(measures).build(data, overflow);
  std::move(lists).build(data);
}

}  // namespace evenhand

#include "check/v2/root_items.hpp"

#include <algorithm>

namespace evenhand::checker::v2 {

namespace {

// Sorts the cells of the row that is still open, and joins those with the same key.
template <class Cell, class Key, class Join>
void close_joined_row(Rows<Cell>& rows, Key Cell::*key, Join join) {
  std::vector<Cell>& cells = rows.cells;
  const std::size_t first = rows.begin.back();
  if (cells.size() > first + 1) {
    std::ranges::sort(std::span(cells).subspan(first), {}, key);
    std::size_t last = first;
    for (std::size_t at = first + 1; at < cells.size(); ++at) {
      if (cells[at].*key == cells[last].*key) {
        join(cells[last], cells[at]);
      } else {
        cells[++last] = cells[at];
      }
    }
    cells.resize(last + 1);
  }
  rows.close_row();
}

}  // namespace

RootItems::RootItems(const InstanceData& data, Objective objective, bool with_held, Work& work)
    : data_(data), with_held_(with_held), work_(work), items_(data.item_count()) {
  const RuleData& rules = data.rules;
  const auto apart_rows = Rows<RowId>::gather(size(), [&](auto put) {
    for (std::int32_t list = 0; list < rules.apart.size(); ++list) {
      for (const ItemId item : rules.apart[list]) put(item, first_apart_row(data) + list);
    }
  });
  std::vector<std::int32_t> together(size(), -1);
  for (std::int32_t list = 0; list < rules.together.size(); ++list) {
    for (const ItemId item : rules.together[list]) together[item] = list;
  }
  if (rules.together.size() > 0) block_.assign(size(), -1);
  for (ItemId item = 0; item < size(); ++item) {
    items_[item] = {.value = data.value[item],
                    .list = data.list[item],
                    .required = must_be_placed(data, objective, item)};
  }
  for (ItemId item = 0; item < size(); ++item) {
    Item& made = items_[item];
    if (together[item] < 0) {
      made.quantity = data.quantity[item];
      made.upper = std::min(made.quantity, rules.max_per_player_of(item));
      add_amounts(item, 1, apart_rows[item]);
      add_pairs(item, false);
    } else if (rules.together[together[item]].front() == item) {
      add_block(rules.together[together[item]], apart_rows);
    }
    close_item(item);
    made.mergeable = together[item] < 0 && apart_rows[item].empty() && pairs(item).empty() &&
                     rules.max_per_player_of(item) == kNoLimit;
  }
}

void RootItems::add_amounts(ItemId item, Count copies, std::span<const RowId> apart_rows) {
  amounts_.cells.push_back({kCountRow, copies});
  for (const auto& [measure, amount] : data_.rules.uses_of(item)) {
    amounts_.cells.push_back({kFirstMeasureRow + measure, copies * amount});
  }
  for (const RowId row : apart_rows) amounts_.cells.push_back({row, copies});
}

void RootItems::add_pairs(ItemId item, bool in_block) {
  for (const auto& [player, copies] : data_.rules.fixed_of(item)) {
    const Count of_block = copies > data_.quantity[item] ? 2 : 1;
    pairs_.cells.push_back({.player = player, .lower = in_block ? of_block : copies});
  }
  if (!with_held_) return;
  for (const auto& [player, copies] : data_.rules.current_of(item)) {
    pairs_.cells.push_back(
        {.player = player, .held = in_block ? 1 : copies, .weight = in_block ? copies : 1});
    held_weight_ += copies;
  }
}

void RootItems::add_block(std::span<const ItemId> members, const Rows<RowId>& apart_rows) {
  std::vector<ItemId> present;
  for (const ItemId item : members) {
    add_pairs(item, true);
    if (data_.quantity[item] > 0) present.push_back(item);
  }
  if (present.empty()) return;
  Item block{.quantity = 1, .upper = 1, .list = common_list(present)};
  bool personal = false;
  for (const ItemId item : present) {
    const Count copies = data_.quantity[item];
    block.value += copies * data_.value[item];
    block.required = block.required || items_[item].required;
    if (copies > data_.rules.max_per_player_of(item)) block.upper = 0;
    personal = personal || !data_.personal_values(item).empty();
    add_amounts(item, copies, apart_rows[item]);
  }
  if (personal) {
    work_.spend(players_on(block.list).size() * present.size());
    for (const PlayerId player : players_on(block.list)) {
      Units& value = block_values_.cells.emplace_back(0);
      for (const ItemId item : present)
        value += data_.quantity[item] * data_.value_to(player, item);
    }
  }
  block_[members.front()] = block_values_.size();
  block_values_.close_row();
  items_[members.front()] = block;
}

ListId RootItems::common_list(std::span<const ItemId> members) {
  std::vector<ListId> lists;
  for (const ItemId item : members) {
    if (std::ssize(data_.eligible(item)) < data_.player_count()) lists.push_back(data_.list[item]);
  }
  std::ranges::sort(lists);
  lists.erase(std::unique(lists.begin(), lists.end()), lists.end());
  if (lists.size() < 2) return lists.empty() ? data_.list[members.front()] : lists.front();
  const auto [known, is_new] = intersections_.emplace(lists, list_count());
  if (!is_new) return known->second;
  const auto length = [&](ListId list) { return data_.lists[list].size(); };
  const auto shortest = data_.lists[std::ranges::min(lists, {}, length)];
  work_.spend(shortest.size() * lists.size());
  for (const PlayerId player : shortest) {
    const auto has = [&](ListId list) {
      return std::ranges::binary_search(data_.lists[list], player);
    };
    if (std::ranges::all_of(lists, has)) block_lists_.cells.push_back(player);
  }
  block_lists_.close_row();
  return known->second;
}

void RootItems::close_item(ItemId item) {
  close_joined_row(amounts_, &Amount::row,
                   [](Amount& sum, const Amount& next) { sum.amount += next.amount; });
  close_joined_row(pairs_, &Pair::player, [](Pair& sum, const Pair& next) {
    sum.lower = std::max(sum.lower, next.lower);
    sum.held = std::max(sum.held, next.held);
    sum.weight += next.weight;
  });
  Count& upper = items_[item].upper;
  for (const auto& [row, amount] : amounts(item)) {
    if (row >= first_apart_row(data_)) upper = std::min<Count>(upper, amount > 1 ? 0 : 1);
  }
  for (Pair& pair : pairs_[item]) {
    pair.upper = value_to(pair.player, item) == InstanceData::kIneligible ? 0 : upper;
  }
}

std::span<const Units> RootItems::personal_values(ItemId item) const {
  return block_.empty() || block_[item] < 0 ? data_.personal_values(item)
                                            : block_values_[block_[item]];
}

Units RootItems::value_to(PlayerId player, ItemId item) const {
  const auto players = players_on(items_[item].list);
  if (std::ssize(players) == data_.player_count()) return value_at(item, player);
  const auto found = std::ranges::lower_bound(players, player);
  if (found == players.end() || *found != player) return InstanceData::kIneligible;
  return value_at(item, found - players.begin());
}

Rows<ItemId> RootItems::by_list() const {
  return Rows<ItemId>::gather(list_count(), [&](auto put) {
    for (ItemId item = 0; item < size(); ++item) {
      if (items_[item].quantity > 0) put(items_[item].list, item);
    }
  });
}

bool RootItems::are_equal(ItemId first, ItemId second) const {
  if (items_[first].list != items_[second].list ||
      items_[first].required != items_[second].required ||
      !std::ranges::equal(amounts(first), amounts(second))) {
    return false;
  }
  std::size_t positions = players_on(items_[first].list).size();
  if (personal_values(first).empty() && personal_values(second).empty()) {
    positions = std::min<std::size_t>(positions, 1);
  }
  work_.spend(positions + amounts(first).size());
  for (std::size_t at = 0; at < positions; ++at) {
    if (value_at(first, at) != value_at(second, at)) return false;
  }
  return true;
}

void RootItems::merge(const MergeStep& step) {
  const ItemId first = step.items.front();
  Count copies = 0;
  for (const ItemId item : step.items) {
    if (!items_[item].mergeable) reject("item {} has a rule of its own", item);
    if (!are_equal(first, item)) reject("items {} and {} are not equal", first, item);
    copies += items_[item].quantity;
    items_[item].quantity = items_[item].upper = 0;
  }
  items_[first].quantity = items_[first].upper = copies;
}

}  // namespace evenhand::checker::v2

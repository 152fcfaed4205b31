#include "instance/list_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"

namespace evenhand {

void ListBuilder::count(std::span<const ItemId> items) const {
  if (together_.size() + apart_.size() == limits::kLists) {
    throw InputError(fmt::format("there are more than {} together and apart lists", limits::kLists),
                     ErrorCode::kTooLarge);
  }
  if (together_.cells.size() + apart_.cells.size() + items.size() > limits::kListEntries) {
    throw InputError(fmt::format("the together and apart lists have more than {} entries in all",
                                 limits::kListEntries),
                     ErrorCode::kTooLarge);
  }
}

void ListBuilder::add_together(std::span<const ItemId> items) {
  if (items.empty()) return;
  count(items);
  together_.add_row(items);
}

void ListBuilder::add_apart(std::span<const ItemId> items, std::string_view reason) {
  if (items.empty()) return;
  count(items);
  apart_.add_row(items);
  reasons_.add(reason);
  has_reasons_ |= !reason.empty();
}

// Union-find, with each set's least item as its root.
void ListBuilder::place_together(InstanceData& data) const {
  constexpr ItemId kUnlisted = -1;
  std::vector<ItemId> parent(data.item_count(), kUnlisted);
  for (const ItemId added : together_.cells)
    parent[data.item_order[added]] = data.item_order[added];
  const auto root_of = [&](ItemId item) {
    while (parent[item] != item) item = parent[item] = parent[parent[item]];
    return item;
  };
  for (std::int32_t list = 0; list < together_.size(); ++list) {
    for (const ItemId added : together_[list]) {
      const ItemId first = root_of(data.item_order[together_[list][0]]);
      const ItemId own = root_of(data.item_order[added]);
      parent[std::max(first, own)] = std::min(first, own);
    }
  }
  std::vector<std::int32_t> row(parent.size());
  std::int32_t rows = 0;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (parent[item] != kUnlisted) row[item] = parent[item] == item ? rows++ : row[root_of(item)];
  }
  data.rules.together = Rows<ItemId>::gather(rows, [&](const auto& put) {
    for (ItemId item = 0; item < data.item_count(); ++item) {
      if (parent[item] != kUnlisted) put(row[item], item);
    }
  });
}

void ListBuilder::place_apart(InstanceData& data) {
  for (ItemId& item : apart_.cells) item = data.item_order[item];
  std::vector<std::span<ItemId>> lists(apart_.size());
  for (std::int32_t list = 0; list < apart_.size(); ++list) {
    const auto items = apart_[list];
    std::ranges::sort(items);
    lists[list] = items.first(items.size() - std::ranges::unique(items).size());
  }
  std::vector<std::int32_t> order(lists.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::int32_t left, std::int32_t right) {
    return std::ranges::lexicographical_compare(lists[left], lists[right]);
  });
  Rows<ItemId>& placed = data.rules.apart;
  for (const std::int32_t list : order) {
    if (placed.size() > 0 && std::ranges::equal(placed[placed.size() - 1], lists[list])) continue;
    placed.add_row(lists[list]);
    if (has_reasons_) data.source.apart_reasons.add(reasons_[list]);
  }
}

void ListBuilder::build(InstanceData& data) && {
  if (together_.size() > 0) place_together(data);
  place_apart(data);
}

}  // namespace evenhand

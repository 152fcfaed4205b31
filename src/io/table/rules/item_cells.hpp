#pragma once

#include <cstdint>
#include <string_view>

#include "io/table/items/entries.hpp"

namespace evenhand::table {

// What a table says of each item, by its place in Entries::items.
class ItemCells {
 public:
  ItemCells(const Table& own_table, const Entries& own_entries)
      : table(own_table), entries(own_entries) {}

  ItemId count() const { return static_cast<ItemId>(entries.items.size()); }
  std::string_view name(ItemId item) const { return entries.names[entries.items[item].name]; }

  // In a table of pairs, any of an item's rows may fill the column, but those that do must agree.
  std::int32_t row(ItemId item, std::int32_t column) const;
  Cell cell(ItemId item, std::int32_t column) const {
    return table.sound_cell(row(item, column), column);
  }
  // What to call the column in a rule: its header, or "column 3".
  std::string title(std::int32_t column) const;

  const Table& table;
  const Entries& entries;
};

}  // namespace evenhand::table

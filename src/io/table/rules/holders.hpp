#pragma once

#include <span>
#include <vector>

#include "io/table/items/eligibility.hpp"
#include "io/table/items/roster.hpp"
#include "io/table/rules/item_cells.hpp"
#include "io/table/rules/rule_columns.hpp"
#include "io/text/presentation.hpp"

namespace evenhand::table {

// The players whom the rule columns name, by row of the sheet.
class NamedPlayers {
 public:
  // Unless the players were `given`, the holders join the roster.
  NamedPlayers(const Table& table, const RuleColumns& columns, bool given, Roster& roster);

  // A holder who has left is kNobody.
  std::span<const PlayerId> current(const ItemCells& items, ItemId item) const {
    return current_.of(items, item);
  }
  std::span<const PlayerId> fixed(const ItemCells& items, ItemId item) const {
    return fixed_.of(items, item);
  }
  // Sorted.
  std::span<const PlayerId> excluded(const ItemCells& items, ItemId item) const {
    return excluded_.of(items, item);
  }
  // What those who have left hold.
  std::vector<LeftBehind> left_behind(const ItemCells& items) const;

 private:
  struct Column {
    std::int32_t column = kNoColumn;
    NameLists lists = {};  // of players, once they are resolved

    std::span<const PlayerId> of(const ItemCells& items, ItemId item) const;
    void resolve(const std::vector<PlayerId>& players);
  };

  Column current_, fixed_, excluded_;
  Rows<std::int32_t> holders_spelt_;  // the lists of current_, as places in its mentions
};

}  // namespace evenhand::table

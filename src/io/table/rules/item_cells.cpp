#include "io/table/rules/item_cells.hpp"

#include "io/table/text.hpp"

namespace evenhand::table {

std::int32_t ItemCells::row(ItemId item, std::int32_t column) const {
  const Sheet& sheet = table.sheet();
  std::int32_t stated = entries.items[item].row;
  for (const auto& [player, other] : entries.pair_rows.row_or_none(item)) {
    const std::string_view text = sheet.at(other, column).text;
    if (sheet.at(stated, column).empty()) {
      stated = other;
    } else if (!text.empty() && text != sheet.at(stated, column).text) {
      table.refuse(
          other, column,
          say("{} has {} on {}; a rule holds for an item, whoever gets it", shown(name(item)),
              shown(sheet.at(stated, column).text), sheet.row_name(stated)));
    }
  }
  return stated;
}

std::string ItemCells::title(std::int32_t column) const {
  const std::string_view header = table.header(column);
  return header.empty() ? "column " + table.label(column) : std::string(header);
}

}  // namespace evenhand::table

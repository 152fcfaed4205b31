#include "io/table/rules/time_notation.hpp"

#include <algorithm>

#include "io/table/text.hpp"

namespace evenhand::table {

Notation time_notation(const Table& table, std::array<std::int32_t, 2> columns) {
  bool all_digital = true;
  bool has_padding = false;
  bool all_serial = true;  // from 1982 to 2064
  std::int32_t fraction_row = kNoRow;
  std::pair<std::int32_t, std::int32_t> like_minutes = {kNoRow, kNoColumn};
  for (const std::int32_t row : table.rows()) {
    for (const std::int32_t column : columns) {
      const std::string_view text = table.sound_cell(row, column).text;
      if (text.empty() || is_placeholder(text)) continue;
      if (text.find_first_not_of("0123456789.,") != kNowhere || std::ranges::count(text, '.') > 1) {
        return Notation::kMoments;
      }
      const std::size_t mark = std::min(text.find_first_of(".,"), text.size());
      all_digital &= text.size() == 4 && mark == 4 && text[2] < '6';
      has_padding |= text[0] == '0';
      all_serial &= mark == 5 && text[0] >= '3' && text[0] <= '5';
      if (mark == text.size()) continue;
      if (fraction_row == kNoRow) fraction_row = row;
      if (is_one_of(text.substr(mark + 1), "10|15|20|30|3|40|45")) like_minutes = {row, column};
    }
  }
  if (all_serial && fraction_row != kNoRow) {
    table.warn(
        fraction_row, kNoColumn,
        "the times are read as a spreadsheet's numbers of days; format them as dates to confirm");
    return Notation::kDays;
  }
  if (const auto [row, column] = like_minutes; row != kNoRow) {
    table.refuse(row, column,
                 say("{} may be hours with decimals or with minutes; write times as in 9:30",
                     shown(table.sheet().at(row, column).text)));
  }
  return has_padding && all_digital ? Notation::kDigits : Notation::kHours;
}

}  // namespace evenhand::table

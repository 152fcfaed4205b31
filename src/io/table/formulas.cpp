#include "io/table/formulas.hpp"

#include <algorithm>

#include "io/table/sheet.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

bool sums_up_column(std::string formula, std::int32_t column) {
  const std::size_t open = formula.find('(');
  if (open == kNowhere || formula.find(')') + 1 != formula.size() ||
      !is_one_of(formula.substr(0, open), "SUM|SUBTOTAL|AVERAGE|MEDIAN")) {
    return false;
  }
  if (formula.find('[') != kNowhere)
    return formula.starts_with("SUBTOTAL") && formula.find_first_of("@#") == kNowhere;
  std::erase_if(formula, [](char c) { return c == '$' || is_digit(c); });
  const std::string letters = column_letters(column);
  const auto ranges = split(std::string_view(formula).substr(open), "(,)");
  return !ranges.empty() &&
         std::ranges::all_of(ranges, [&](auto range) { return range == letters + ":" + letters; });
}

}  // namespace evenhand::table

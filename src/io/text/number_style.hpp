#pragma once

#include <cstdint>
#include <string>

namespace evenhand {

// How a column's numbers were written, so that results can be shown the same way.
struct NumberStyle {
  std::string prefix = {};  // with its space, if it had one: "$" or "CHF "
  std::string suffix = {};  // likewise: " €" or "GB"
  char decimal_mark = '.';
  std::string separator = {};  // between thousands; if empty, the usual one for the decimal mark
  bool percent = false;        // 0.15 was written as 15%
  // For durations, how many of the column's numbers make an hour: 1, 60 or 3600. Otherwise 0.
  std::int32_t per_hour = 0;
  bool in_words = false;  // a duration was written as "12m 17s" rather than "0:12:17"
};

}  // namespace evenhand

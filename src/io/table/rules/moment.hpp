#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

// Dates and times of day as people write them.
namespace evenhand::table {

struct Day {
  // Days of different kinds cannot be compared.
  enum class Kind : std::uint8_t { kNone, kWeekday, kNumber, kYearless, kDate };

  Kind kind = Kind::kNone;
  bool may_swap = false;  // as in 1/3/2027, where `day` and `month` may be the other way round
  std::int32_t year = 0;
  std::int32_t month = 0;
  std::int32_t day = 0;

  // Counted in days, if there is such a date.
  std::optional<std::int64_t> number(bool month_first) const;
};

struct Moment {
  Day day;
  std::optional<std::int64_t> millis;  // since midnight, less any offset from UTC
};

// "9:30", "9am", "Mon 22:00", "1 Mar 2027", "2027-03-01T09:30Z" or "Day 3".
std::optional<Moment> read_moment(std::string_view text);

}  // namespace evenhand::table

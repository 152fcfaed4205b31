#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/table/sheet.hpp"

// A workbook stores times and dates as numbers of days, and only a cell's format tells them apart.
namespace evenhand::table {

inline constexpr std::int64_t kSecondsPerDay = 86'400;

// kNumber, kPercent, kDuration or kDate.
CellKind kind_of_builtin_format(std::int64_t id, bool is_first_reading = false);
CellKind kind_of_format(std::string_view code, bool is_first_reading = false);

// The currency or unit that a number's format shows, and whether it groups thousands.
NumberStyle style_of_format(std::string_view code);

// "2024-03-01" or "2024-03-01 07:30", or nothing if the number is outside the calendar.
std::string date_text(double days, bool since_1904);

// A date, a time or a duration that is written as in ISO 8601: "2024-03-01T07:30:00",
// "07:30:00" or "PT36H30M". `shown_as` is the kind of the cell's format.
Written iso_moment(std::string text, CellKind shown_as = CellKind::kDate);

}  // namespace evenhand::table

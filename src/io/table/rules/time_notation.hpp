#pragma once

#include <array>
#include <cstdint>

#include "io/table/cells/table.hpp"

namespace evenhand::table {

enum class Notation : std::uint8_t {
  kMoments,  // "9:30", for read_moment
  kDigits,   // "0930"
  kHours,    // "9.5"
  kDays,     // "46447.375": a spreadsheet's date that has lost its format
};

// How the columns of begins and ends write their times, decided for both at once.
Notation time_notation(const Table& table, std::array<std::int32_t, 2> columns);

}  // namespace evenhand::table

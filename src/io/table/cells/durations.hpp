#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/table/cells/units.hpp"

// Lengths of time that take more than one number to write.
namespace evenhand::table {

inline constexpr std::int64_t kMillisPerHour = 3'600'000;

// "7:30", "7:30:15" or "7:30:15.25", also after days as programs print them: "1 day, 7:30:00".
std::optional<std::int64_t> clock_millis(std::string_view text);

struct SpeltDuration {
  std::string amount;  // in the smallest unit, as Decimal::parse reads it
  const Unit* smallest = nullptr;
  const Unit* largest = nullptr;  // of those that are not counted 0 times
};

// "1h 30m", "12m17s", "1h30", "2 hours and 5 minutes" or, as in ISO 8601, "PT1H30M".
std::optional<SpeltDuration> spelt_duration(std::string_view text);

}  // namespace evenhand::table

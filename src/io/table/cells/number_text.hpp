#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/table/sheet.hpp"

// One number as people write it. What its marks mean is for its column to decide.
namespace evenhand::table {

inline constexpr std::int64_t kMillisPerHour = 3'600'000;
inline constexpr int kFloatDigits = 15;  // that survive a binary float

struct NumberText {
  std::string_view body;  // digits, marks and exponent: "1,250.5"
  std::string unit;       // "€" or "h", if any
  bool is_currency = false;
  bool negative = false;
  bool percent = false;
  std::optional<std::int64_t> millis;  // of a duration, read as hours:minutes
};

// Takes off the sign and the unit. Gives nothing if the rest cannot be a number.
std::optional<NumberText> take_apart(const Cell& cell);

// The body as Decimal::parse reads it, if it is well formed with this decimal mark.
std::optional<std::string> plain_number(std::string_view body, char mark);

// A cell's number in floating point, durations in hours. For heuristics only.
std::optional<double> rough_number(const Cell& cell, char mark);
bool looks_numeric(const Cell& cell);

}  // namespace evenhand::table

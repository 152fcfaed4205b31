#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/table/cells/durations.hpp"
#include "io/table/cells/units.hpp"
#include "io/table/sheet.hpp"

// One number as people write it. What its marks mean is for its column to decide.
namespace evenhand::table {

inline constexpr int kFloatDigits = 15;  // that survive a binary float

struct NumberText {
  std::string body;       // digits, marks and exponent: "1,250.5"
  bool is_typed = false;  // so that its decimal mark is a point, whatever the column's
  bool negative = false;
  bool percent = false;
  std::optional<std::int64_t> millis;  // of a duration, read as hours:minutes

  std::string currency;  // as currency_named() gives it
  int exponent = 0;      // of a multiplier, as in "$1.5M" or "2 million"
  // What else follows, as written. It is a known unit, or a word such as "pages", or a letter such
  // as "m" whose meaning its column decides.
  std::string word;
  const Unit* unit = nullptr;
  const Unit* largest_unit = nullptr;  // the hours of "1h 30m", which is 90 minutes
  // As written, with their spaces and without a multiplier.
  std::string prefix;
  std::string suffix;
};

// Takes off the sign and the unit. Gives nothing if the rest cannot be a number.
std::optional<NumberText> take_apart(const Cell& cell);

// The body as Decimal::parse reads it, if it is well formed with this decimal mark.
std::optional<std::string> plain_number(std::string_view body, char mark);

// A cell's number in floating point, times in hours and other known units in their family's
// smallest. For heuristics only.
std::optional<double> rough_number(const Cell& cell, char mark);
// Not for a number before an unknown word, which may be a name: "3 Oaks".
bool looks_numeric(const Cell& cell);
// The word after the cell's number, folded and without a plural's "s", or nothing.
std::string unit_written(const Cell& cell);

}  // namespace evenhand::table

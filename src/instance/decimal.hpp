#pragma once

#include <cstdint>
#include <string_view>

#include "evenhand/number.hpp"

namespace evenhand {

// A value as it was written, before the instance's unit is known: digits * 10^exponent.
struct Decimal {
  std::uint64_t digits = 0;
  int exponent = 0;

  // Each throws InputError with the cause, to which the caller adds the place.
  static Decimal parse(std::string_view text);  // "12", "12.5" or "1.25e1"
  static Decimal from(const Number& number);    // whose decimals must end
};

}  // namespace evenhand

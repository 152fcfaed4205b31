#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "evenhand/number.hpp"
#include "instance/source.hpp"

namespace evenhand {

// A value as it was written, before the instance's unit is known: digits * 10^exponent.
struct Decimal {
  std::uint64_t digits = 0;
  int exponent = 0;

  // Each throws InputError with the cause, to which the caller adds the place.
  static Decimal parse(std::string_view text);  // "12", "12.5" or "1.25e1"
  static Decimal from(const Number& number);    // whose decimals must end

  int decimals() const;
  // Counted in the given decimal place and rounded half up, but at most limits::kTotal + 1.
  std::int64_t scaled(int decimals) const;
};

// What to do with amounts whose total does not fit limits::kTotal.
enum class Overflow { kRefuse, kRound };

// The decimal place to count some amounts in, such as "the values": the last one written if their
// total then `fits`, or else an earlier one, with a warning. That is the last place that it tries.
int choose_decimals(std::string_view amounts, int written, const std::function<bool(int)>& fits,
                    Overflow overflow, Source& source);

}  // namespace evenhand

#pragma once

#include <string>
#include <string_view>

#include "evenhand/number.hpp"
#include "io/text/number_style.hpp"

namespace evenhand {

std::size_t decimals_in(std::string_view digits);

// What follows a plain number to say what it counts, as " min" or " GB". Empty for money.
std::string unit_suffix(const NumberStyle& style);

// Writes amounts that are multiples of one unit, and the levels made from them, in a table's style.
class Figures {
 public:
  Figures(NumberStyle style, const Number& unit);

  // Every digit of a number whose decimals end: "$1,250.50" or "7:30".
  std::string exact(const Number& number) const;
  // As exact() if that is short. Otherwise rounded, with `mark` before it.
  std::string brief(const Number& number, std::string_view mark) const;

  const NumberStyle& style() const { return style_; }
  // The decimals that brief() shows.
  std::size_t decimals_for(const Number& number) const;
  // Whether a duration needs its seconds to be shown.
  bool needs_seconds(const Number& number) const;

 private:
  std::string digits_of(const Number& number) const;
  std::string dressed(std::string digits, std::size_t decimals) const;
  bool is_duration(const Number& number) const;
  std::int64_t millis_in(const Number& number) const;
  bool is_exactly(const Number& number, std::int64_t millis) const;
  std::string duration(std::int64_t millis) const;

  NumberStyle style_;
  std::size_t decimals_;
  bool has_seconds_;
};

}  // namespace evenhand

#include "io/text/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "evenhand/io.hpp"
#include "io/table/cells/units.hpp"
#include "io/table/text.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kSecond = 1000;  // in milliseconds
constexpr std::int64_t kMinute = 60 * kSecond;
constexpr std::int64_t kHour = 60 * kMinute;
constexpr std::int64_t kMostHours = 100'000'000;  // a double holds every millisecond up to here

constexpr std::size_t kMostUnitDecimals = 4;  // more are a measurement's noise
constexpr int kLevelDigits = 4;
constexpr int kMeasurementDigits = 6;

// To the nearest, halves up.
std::string rounded(std::string digits, std::size_t decimals) {
  if (decimals_in(digits) <= decimals) return digits;
  const std::size_t point = digits.find('.');
  bool carries = digits[point + 1 + decimals] >= '5';
  digits.resize(decimals == 0 ? point : point + 1 + decimals);
  for (std::size_t at = digits.size(); carries && at-- > 0;) {
    if (digits[at] == '.') continue;
    carries = digits[at] == '9';
    digits[at] = carries ? '0' : static_cast<char>(digits[at] + 1);
  }
  return carries ? "1" + digits : digits;
}

// The decimals that show so many significant digits.
std::size_t decimals_showing(std::string_view digits, int significant) {
  const auto point = static_cast<int>(std::min(digits.find('.'), digits.size()));
  const auto first = static_cast<int>(std::min(digits.find_first_not_of("0."), digits.size()));
  return std::max(0, significant + first - point - (first > point ? 1 : 0));
}

}  // namespace

std::size_t decimals_in(std::string_view digits) {
  const std::size_t point = digits.find('.');
  return point == std::string_view::npos ? 0 : digits.size() - point - 1;
}

std::string unit_suffix(const NumberStyle& style) {
  if (style.per_hour > 0) return style.per_hour == 1 ? " h" : style.per_hour == 60 ? " min" : " s";
  const bool is_money =
      !style.prefix.empty() || !table::currency_named(table::trimmed(style.suffix)).empty();
  return is_money ? "" : printable(style.suffix);
}

Figures::Figures(NumberStyle style, const Number& unit)
    : style_(std::move(style)),
      decimals_(decimals_in(digits_of(unit))),
      has_seconds_(is_duration(unit) && millis_in(unit) % kMinute != 0) {
  const bool is_money = !style_.prefix.empty() || style_.suffix.ends_with("€");
  if (is_money && decimals_ == 1) decimals_ = 2;
  // A space that does not break keeps a figure on one line.
  if (style_.separator.empty()) style_.separator = style_.decimal_mark == ',' ? "." : ",";
  if (style_.separator == " ") style_.separator = "\u00A0";
}

// With a point, and shifted for a percentage.
std::string Figures::digits_of(const Number& number) const {
  std::string digits = number.to_decimal();
  if (!style_.percent) return digits;
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  digits.resize(std::max(digits.size(), point + 2), '0');
  if (digits.size() > point + 2) digits.insert(point + 2, ".");
  return digits.substr(std::min(digits.find_first_not_of('0'), point + 1));
}

std::string Figures::dressed(std::string digits, std::size_t decimals) const {
  const std::size_t point = std::min(digits.find('.'), digits.size());
  std::string text = style_.prefix;
  for (std::size_t at = 0; at < point; ++at) {
    if (at > 0 && (point - at) % 3 == 0) text += style_.separator;
    text += digits[at];
  }
  digits.erase(0, point + 1);
  digits.resize(std::max(digits.size(), decimals), '0');
  if (!digits.empty()) (text += style_.decimal_mark) += digits;
  return text + (style_.percent ? "%" : style_.suffix);
}

bool Figures::is_duration(const Number& number) const {
  return style_.per_hour > 0 && number < Number(kMostHours * style_.per_hour);
}

std::int64_t Figures::millis_in(const Number& number) const {
  return std::llround(number.to_double() * kHour / style_.per_hour);
}

bool Figures::is_exactly(const Number& number, std::int64_t millis) const {
  return Number(Number::Integer{millis} * style_.per_hour, kHour) == number;
}

std::string Figures::duration(std::int64_t millis) const {
  const std::int64_t hours = millis / kHour;
  const std::int64_t minutes = millis % kHour / kMinute;
  std::string seconds = Number(millis % kMinute, kSecond).to_decimal();
  const bool is_one_digit = millis % kMinute < 10 * kSecond;
  std::ranges::replace(seconds, '.', style_.decimal_mark);
  if (!style_.in_words) {
    const std::string clock = fmt::format("{}:{:02}", hours, minutes);
    if (!has_seconds_ && millis % kMinute == 0) return clock;
    return fmt::format("{}:{}{}", clock, is_one_digit ? "0" : "", seconds);
  }
  std::string words;
  if (hours > 0) words += fmt::format(" {}h", hours);
  if (minutes > 0 || (millis == 0 && !has_seconds_)) words += fmt::format(" {}m", minutes);
  if (seconds != "0" || words.empty()) words += fmt::format(" {}s", seconds);
  return words.substr(1);
}

std::string Figures::exact(const Number& number) const {
  if (style_.per_hour == 0) return dressed(digits_of(number), decimals_);
  if (is_duration(number) && is_exactly(number, millis_in(number)))
    return duration(millis_in(number));
  return Figures({.decimal_mark = style_.decimal_mark}, 1).exact(number) + unit_suffix(style_);
}

std::size_t Figures::decimals_for(const Number& number) const {
  const std::string digits = digits_of(number);
  const std::size_t written = decimals_in(digits);
  if (decimals_ > kMostUnitDecimals)
    return std::min(written, decimals_showing(digits, kMeasurementDigits));
  const std::size_t kept = std::max(decimals_, decimals_showing(digits, kLevelDigits));
  return written <= std::max<std::size_t>(kept, 2) ? std::max(written, decimals_) : kept;
}

bool Figures::needs_seconds(const Number& number) const {
  if (has_seconds_ || !is_duration(number)) return has_seconds_;
  return millis_in(number) < 2 * kHour && millis_in(number) % kMinute != 0;
}

std::string Figures::brief(const Number& number, std::string_view mark) const {
  if (style_.per_hour == 0) {
    const std::string digits = digits_of(number);
    const std::size_t decimals = decimals_for(number);
    const bool is_whole = decimals_in(digits) <= decimals;
    return std::string(is_whole ? "" : mark) + dressed(rounded(digits, decimals), decimals);
  }
  if (!is_duration(number)) return exact(number);
  const std::int64_t millis = millis_in(number);
  if (has_seconds_ && is_exactly(number, millis)) return duration(millis);
  const std::int64_t step = millis < kSecond ? 1 : needs_seconds(number) ? kSecond : kMinute;
  const std::int64_t shown = (millis + step / 2) / step * step;
  return std::string(is_exactly(number, shown) ? "" : mark) + duration(shown);
}

}  // namespace evenhand

#include "instance/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"

namespace evenhand {

namespace {

constexpr int kMostDigits = 19;
constexpr int kLargestExponent = 100'000;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

[[noreturn]] void refuse(std::string_view text, const char* cause) {
  throw InputError("\"" + std::string(text) + "\" " + cause);
}

int parse_exponent(std::string_view rest, std::string_view text) {
  const bool negative = rest.starts_with('-');
  if (negative || rest.starts_with('+')) rest.remove_prefix(1);
  if (rest.empty() || !std::ranges::all_of(rest, is_digit)) refuse(text, "is not a number");
  int exponent = 0;
  for (const char c : rest) exponent = std::min(kLargestExponent, exponent * 10 + (c - '0'));
  if (exponent == kLargestExponent) refuse(text, "has too large an exponent");
  return negative ? -exponent : exponent;
}

}  // namespace

Decimal Decimal::parse(std::string_view text) {
  if (text.size() > kLargestExponent) throw InputError("a number has too many digits");
  Decimal result;
  const bool negative = text.starts_with('-');
  int length = 0;
  int zeros = 0;  // held back until a later digit shows that they are significant
  bool any_digit = false;
  bool past_point = false;
  std::size_t at = negative ? 1 : 0;
  for (; at < text.size() && text[at] != 'e' && text[at] != 'E'; ++at) {
    if (text[at] == '.' && !past_point) {
      past_point = true;
      continue;
    }
    if (!is_digit(text[at])) refuse(text, "is not a number");
    any_digit = true;
    if (past_point) --result.exponent;
    if (text[at] == '0') {
      if (length > 0) ++zeros;
      continue;
    }
    length += zeros + 1;
    if (length > kMostDigits) refuse(text, "has more than 19 significant digits");
    for (; zeros > 0; --zeros) result.digits *= 10;
    result.digits = result.digits * 10 + (text[at] - '0');
  }
  if (!any_digit) refuse(text, "is not a number");
  result.exponent += zeros + (at < text.size() ? parse_exponent(text.substr(at + 1), text) : 0);
  if (result.digits == 0) return {};
  if (negative) refuse(text, "is negative");
  return result;
}

Decimal Decimal::from(const Number& number) {
  const std::string text = number.to_string();
  if (text.find('/') != std::string::npos) refuse(text, "is not an exact decimal");
  return parse(text);
}

int Decimal::decimals() const {
  if (digits == 0) return 0;
  int count = -exponent;
  for (std::uint64_t rest = digits; count > 0 && rest % 10 == 0; rest /= 10) --count;
  return std::max(0, count);
}

std::int64_t Decimal::scaled(int decimals) const {
  constexpr std::uint64_t kCeiling = limits::kTotal + 1;  // ten times this still fits
  std::uint64_t whole = digits;
  int shift = exponent + decimals;
  for (; shift > 0 && whole != 0 && whole < kCeiling; --shift) whole *= 10;
  for (; shift < 0 && whole != 0; ++shift) {
    whole = whole / 10 + (shift == -1 && whole % 10 >= 5 ? 1 : 0);
  }
  return static_cast<std::int64_t>(std::min(whole, kCeiling));
}

int choose_decimals(std::string_view amounts, int written, const std::function<bool(int)>& fits,
                    Overflow overflow, Source& source) {
  if (written <= limits::kDecimals && fits(written)) return written;
  if (overflow == Overflow::kRound) {
    for (int decimals = std::min(written - 1, limits::kDecimals); decimals >= 0; --decimals) {
      if (!fits(decimals)) continue;
      source.warn(
          fmt::format("{} were rounded to {} decimals, so that their total has at most 18 digits",
                      amounts, decimals));
      return decimals;
    }
  }
  if (written > limits::kDecimals) {
    throw InputError(fmt::format("one of {} has more than 18 decimals", amounts),
                     ErrorCode::kTooLarge);
  }
  throw InputError(
      fmt::format("{} are too large: their total may be at most 10^{} when they have {} decimals",
                  amounts, limits::kDecimals - written, written),
      ErrorCode::kTooLarge);
}

}  // namespace evenhand

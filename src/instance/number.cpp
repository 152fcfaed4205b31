#include "evenhand/number.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "evenhand/error.hpp"
#include "util/types.hpp"

namespace evenhand {

namespace {

// Leaves room to multiply by 10 in long division.
constexpr Wide kLargest = Wide{10'000'000'000'000'000'000U} * 1'000'000'000'000'000'000;
constexpr int kSignificantDigits = 17;

Wide gcd(Wide a, Wide b) {
  while (b != 0 && ((a | b) >> 64) != 0) a = std::exchange(b, a % b);
  return b == 0 ? a : std::gcd(static_cast<std::uint64_t>(a), static_cast<std::uint64_t>(b));
}

[[noreturn]] void too_long() { throw InputError("a number has too many digits"); }

Wide times(Wide a, Wide b) {
  Wide product = 0;
  if (__builtin_mul_overflow(a, b, &product) || product > kLargest) too_long();
  return product;
}

std::string digits_of(Wide whole) {
  if (whole >> 64 == 0) return std::to_string(static_cast<std::uint64_t>(whole));
  return digits_of(whole / 10) + static_cast<char>('0' + whole % 10);
}

bool decimals_end(Wide denominator) {
  while (denominator % 2 == 0) denominator /= 2;
  while (denominator % 5 == 0) denominator /= 5;
  return denominator == 1;
}

Wide parse_whole(std::string_view digits, std::string_view text) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (digits.empty() || !std::ranges::all_of(digits, is_digit)) {
    const char* cause = text.starts_with('-') ? "\" is negative" : "\" is not a number";
    throw InputError("\"" + std::string(text) + cause);
  }
  Wide whole = 0;
  for (const char c : digits) whole = times(whole, 10) + (c - '0');
  return whole;
}

// Adds the decimals from the last to the first, so that a long tail such as that of 1 / 2^60
// cancels as it goes.
Number parse_decimal(std::string_view part, std::string_view text) {
  const auto mark = std::min(part.find_first_of("eE"), part.size());
  std::string digits(part.substr(0, mark));
  Wide point = static_cast<Wide>(std::min(digits.find('.'), digits.size()));
  digits.erase(static_cast<std::size_t>(point), 1);
  if (digits.empty() || digits.front() == '-') parse_whole(digits, text);
  if (mark < part.size()) {
    auto exponent = part.substr(mark + 1);
    const bool negative = exponent.starts_with('-');
    if (negative || exponent.starts_with('+')) exponent.remove_prefix(1);
    const Wide shift = parse_whole(exponent, text);
    if (shift > 200) too_long();
    point += negative ? -shift : shift;
  }
  if (point < 1) digits.insert(0, static_cast<std::size_t>(1 - point), '0');
  const auto whole_length = static_cast<std::size_t>(std::max<Wide>(point, 1));
  digits.resize(std::max(digits.size(), whole_length), '0');
  const std::string_view all = digits;
  Number tail;
  for (auto at = all.size(); at-- > whole_length;) {
    const Wide digit = parse_whole(all.substr(at, 1), text);
    tail = Number(digit * tail.denominator() + tail.numerator(), tail.denominator() * 10);
  }
  const Wide whole = parse_whole(all.substr(0, whole_length), text);
  return {times(whole, tail.denominator()) + tail.numerator(), tail.denominator()};
}

}  // namespace

Number::Number(Integer numerator, Integer denominator)
    : numerator_(numerator), denominator_(denominator) {
  if (denominator == 0) throw InputError("a fraction has the denominator 0");
  if (numerator < 0 || denominator < 0) throw InputError("a number is negative");
  if (denominator != 1) {
    const Wide common = gcd(numerator, denominator);
    numerator_ /= common;
    denominator_ /= common;
  }
  if (numerator_ > kLargest || denominator_ > kLargest) too_long();
}

Number Number::parse(std::string_view text) {
  const auto slash = text.find('/');
  if (slash == std::string_view::npos) return parse_decimal(text, text);
  return parse_decimal(text.substr(0, slash), text) / parse_decimal(text.substr(slash + 1), text);
}

double Number::to_double() const {
  return static_cast<double>(static_cast<long double>(numerator_) /
                             static_cast<long double>(denominator_));
}

std::string Number::to_string() const {
  if (decimals_end(denominator_)) return to_decimal();
  return digits_of(numerator_) + "/" + digits_of(denominator_);
}

std::string Number::to_decimal() const {
  std::string text = digits_of(numerator_ / denominator_);
  Wide rest = numerator_ % denominator_;
  if (rest == 0) return text;
  const bool ends = decimals_end(denominator_);
  auto significant = text == "0" ? 0 : text.size();
  text += '.';
  do {
    rest *= 10;
    text += static_cast<char>('0' + rest / denominator_);
    rest %= denominator_;
    if (significant > 0 || text.back() != '0') ++significant;
  } while (rest != 0 && (ends || significant < kSignificantDigits));
  return text;
}

// Compares continued fractions, as the cross products may not fit.
std::strong_ordering operator<=>(const Number& left, const Number& right) {
  Wide a = left.numerator_;
  Wide b = left.denominator_;
  Wide c = right.numerator_;
  Wide d = right.denominator_;
  while (b != d) {
    if (a / b != c / d) return a / b <=> c / d;
    a %= b;
    c %= d;
    if (a == 0 || c == 0) break;
    std::swap(a, d);  // a/b < c/d exactly when d/c < b/a
    std::swap(b, c);
  }
  return a <=> c;
}

Number operator*(const Number& left, const Number& right) {
  const Wide first = gcd(left.numerator_, right.denominator_);
  const Wide second = gcd(right.numerator_, left.denominator_);
  return {times(left.numerator_ / first, right.numerator_ / second),
          times(left.denominator_ / second, right.denominator_ / first)};
}

Number operator/(const Number& left, const Number& right) {
  return left * Number(right.denominator_, right.numerator_);
}

}  // namespace evenhand

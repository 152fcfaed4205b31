#include "io/json/scalars.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "instance/nearest.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand {

namespace {

std::int64_t parse_integer(std::string_view text) {
  std::int64_t integer = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), integer);
  const bool whole = end == text.data() + text.size();
  if (whole && error == std::errc()) return integer;
  throw InputError(fmt::format(
      "{:.40} {}", text, whole ? "is too large: the limit is 2^63 - 1" : "is not an integer"));
}

}  // namespace

double read_real(JsonValue value) {
  const std::string_view text = value.number();
  double real = 0;
  if (real_from_chars(text, real).ec != std::errc()) {
    throw InputError(fmt::format("{:.40} is out of range", text));
  }
  return real;
}

std::int64_t read_integer(JsonValue value) { return parse_integer(value.number()); }

std::int64_t read_count(JsonValue value) {
  const std::string_view text = value.number();
  if (text.starts_with('-') && text != "-0") {
    throw InputError(fmt::format("{:.40} is negative", text));
  }
  return parse_integer(text);
}

std::size_t read_word(JsonValue value, std::span<const std::string_view> words) {
  const std::string_view word = value.string();
  const std::size_t position = std::ranges::find(words, word) - words.begin();
  if (position < words.size()) return position;
  throw InputError(
      fmt::format("\"{}\" is unknown{}", word, suggestion(word, {words.begin(), words.end()})));
}

bool agrees(const std::string& written, const Number& exact) {
  constexpr double kLastDigit = 1.01e-14;
  if (exact.to_string().find('/') == std::string::npos) return Number::parse(written) == exact;
  double real = 0;
  real_from_chars(written, real);
  return std::abs(real - exact.to_double()) <= kLastDigit * exact.to_double();
}

}  // namespace evenhand

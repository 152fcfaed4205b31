#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <version>

namespace evenhand {

// What std::from_chars does for a double, which libc++ lacks before version 20. strtod is given
// digits and an exponent alone, so the locale's decimal mark plays no part.
inline std::from_chars_result real_by_strtod(std::string_view text, double& real) {
  const auto digits_from = [&](std::size_t at) {
    return text.substr(at, text.find_first_not_of("0123456789", at) - at);
  };
  const auto is_at = [&](std::size_t at, std::string_view any) {
    return at < text.size() && any.find(text[at]) != std::string_view::npos;
  };
  const bool negative = text.starts_with('-');
  std::size_t at = negative ? 1 : 0;
  if (is_at(at, "iInN")) {  // infinity, or not a number
    const std::string word(text);
    char* end = nullptr;
    const double found = std::strtod(word.c_str(), &end);
    if (end == word.c_str()) return {text.data(), std::errc::invalid_argument};
    real = found;
    return {text.data() + (end - word.c_str()), std::errc()};
  }
  std::string digits(digits_from(at));
  at += digits.size();
  std::int64_t exponent = 0;
  if (is_at(at, ".")) {
    const std::string_view decimals = digits_from(at + 1);
    digits += decimals;
    exponent -= std::ssize(decimals);
    at += 1 + decimals.size();
  }
  if (digits.empty()) return {text.data(), std::errc::invalid_argument};
  if (is_at(at, "eE")) {
    const std::size_t start = at + (is_at(at + 1, "+-") ? 2 : 1);
    const std::string_view written = digits_from(start);
    constexpr std::int64_t kBeyondAnyText = std::int64_t{1} << 50;
    std::int64_t size = 0;
    for (const char digit : written) size = std::min(10 * size + (digit - '0'), kBeyondAnyText);
    exponent += is_at(at + 1, "-") ? -size : size;
    if (!written.empty()) at = start + written.size();
  }
  const double found = std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
  if (std::isinf(found) || (found == 0 && digits.find_first_not_of('0') != std::string::npos)) {
    return {text.data() + at, std::errc::result_out_of_range};
  }
  real = negative ? -found : found;
  return {text.data() + at, std::errc()};
}

// std::from_chars for a double, with any standard library.
inline std::from_chars_result real_from_chars(std::string_view text, double& real) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(text.data(), text.data() + text.size(), real);
#else
  return real_by_strtod(text, real);
#endif
}

}  // namespace evenhand

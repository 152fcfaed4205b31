#include "option_values.hpp"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>

#include "evenhand/error.hpp"

namespace evenhand::cli {

namespace {

template <std::integral T>
std::from_chars_result read_number(const std::string& text, T& number) {
  return std::from_chars(text.data(), text.data() + text.size(), number);
}

// libc++ has no from_chars for a double. strtod alone would also take spaces, a plus and hex.
std::from_chars_result read_number(const std::string& text, double& number) {
  if (text.starts_with('+') || text.find_first_of(" \t\n\v\f\rxX") != std::string::npos) {
    return {text.data(), std::errc::invalid_argument};
  }
  char* end = nullptr;
  errno = 0;
  number = std::strtod(text.c_str(), &end);
  if (errno == ERANGE && (number == 0 || std::isinf(number)))
    return {end, std::errc::result_out_of_range};
  return {end, end == text.data() ? std::errc::invalid_argument : std::errc()};
}

}  // namespace

// CLI11's own conversions read 010 as eight, and wrap -1 round to a huge seed.
template <class T>
T number_in(const std::string& text, const std::string& flag) {
  T number{};
  const char* const end = text.data() + text.size();
  const auto parsed = read_number(text, number);
  if (parsed.ec == std::errc() && parsed.ptr == end && number >= T{0}) return number;
  const std::string kind = std::is_integral_v<T> ? "whole number" : "number";
  throw InputError(flag + (parsed.ec == std::errc::result_out_of_range
                               ? ": " + text + " is out of range"
                               : " takes a " + kind + " from 0 up, not \"" + text + "\""),
                   ErrorCode::kOption);
}

template double number_in(const std::string&, const std::string&);
template int number_in(const std::string&, const std::string&);
template std::int64_t number_in(const std::string&, const std::string&);
template std::uint64_t number_in(const std::string&, const std::string&);

double fraction_in(const std::string& text, const std::string& flag) {
  if (!text.ends_with('%')) return number_in<double>(text, flag);
  return number_in<double>(text.substr(0, text.size() - 1), flag) / 100;
}

int choice_in(const std::string& text, const std::string& flag, std::string_view words) {
  std::string_view rest = words;
  for (int position = 0; !rest.empty(); ++position) {
    const std::string_view word = rest.substr(0, rest.find('|'));
    if (word == text) return position;
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
  }
  throw InputError(flag + " takes " + std::string(words) + ", not \"" + text + "\"",
                   ErrorCode::kOption);
}

}  // namespace evenhand::cli

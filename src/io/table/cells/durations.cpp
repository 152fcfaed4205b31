#include "io/table/cells/durations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/table/text.hpp"
#include "util/types.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestPart = 9;  // digits
constexpr std::size_t kLongestSpelt = 80;

std::int64_t whole_of(std::string_view digits) {
  std::int64_t whole = 0;
  for (const char c : digits) whole = whole * 10 + (c - '0');
  return whole;
}

std::string_view take_run(std::string_view& text, bool of_digits) {
  const auto end = std::ranges::find_if(text, [&](char c) { return is_digit(c) != of_digits; });
  const std::string_view run = text.substr(0, end - text.begin());
  text.remove_prefix(run.size());
  return run;
}

// The unit in what stands between two numbers, such as " hours and ".
const Unit* time_unit_in(std::string_view between) {
  const auto words = split(between, " ,:");
  if (words.empty() || words.size() > 2) return nullptr;
  if (words.size() == 2 && !is_one_of(words[1], "and|und|et|y|&")) return nullptr;
  const Unit* unit = unit_named(words[0], Unit::Family::kTime);
  return unit != nullptr && unit->family == Unit::Family::kTime ? unit : nullptr;
}

// The minutes of "1h30" and the seconds of "1m30".
const Unit* implied_unit(const Unit* before, std::string_view digits) {
  if (before == nullptr || digits.size() != 2 || digits[0] > '5') return nullptr;
  if (before->symbol == "h") return unit_named("min");
  return before->symbol == "min" ? unit_named("s") : nullptr;
}

std::optional<SpeltDuration> added_parts(std::string_view text, int fewest_parts) {
  SpeltDuration duration;
  Wide total = 0;
  std::string_view fraction;
  for (; !text.empty(); --fewest_parts) {
    const std::string_view digits = take_run(text, true);
    if (digits.empty() || digits.size() > kLongestPart || !fraction.empty()) return std::nullopt;
    if (text.size() > 1 && (text[0] == '.' || text[0] == ',') && is_digit(text[1])) {
      text.remove_prefix(1);
      fraction = take_run(text, true);
    }
    const Unit* before = duration.smallest;
    const Unit* unit =
        text.empty() ? implied_unit(before, digits) : time_unit_in(take_run(text, false));
    if (unit == nullptr || (before != nullptr && unit->size >= before->size)) return std::nullopt;
    if (total == 0) duration.largest = unit;
    total = total * (before == nullptr ? 0 : before->size / unit->size) + whole_of(digits);
    duration.smallest = unit;
  }
  if (fewest_parts > 0) return std::nullopt;
  duration.amount = fmt::format("{}{}{}", total, fraction.empty() ? "" : ".", fraction);
  return duration;
}

}  // namespace

std::optional<std::int64_t> clock_millis(std::string_view text) {
  std::string_view hours = take_run(text, true);
  if (hours.empty() || hours.size() > kLongestPart) return std::nullopt;
  std::int64_t millis = 0;
  if (!text.starts_with(':')) {
    if (!is_one_of(trimmed(take_run(text, false)), "day|days|day,|days,")) return std::nullopt;
    millis = whole_of(hours) * 24 * kMillisPerHour;
    hours = take_run(text, true);
    if (hours.empty() || hours.size() > 2) return std::nullopt;
  }
  millis += whole_of(hours) * kMillisPerHour;
  for (const std::int64_t scale : {60'000, 1000}) {
    if (text.size() < 3 || text[0] != ':' || !all_digits(text.substr(1, 2)) || text[1] > '5') break;
    millis += whole_of(text.substr(1, 2)) * scale;
    text.remove_prefix(3);
    if (text.empty()) return millis;
    if (scale == 1000 && (text[0] == '.' || text[0] == ',') && all_digits(text.substr(1))) {
      std::string fraction(text.substr(1));
      if (fraction.find_first_not_of('0', 3) != kNowhere) break;
      fraction.resize(3, '0');
      return millis + whole_of(fraction);
    }
  }
  return std::nullopt;
}

std::optional<SpeltDuration> spelt_duration(std::string_view text) {
  if (text.size() > kLongestSpelt) return std::nullopt;
  if (!text.starts_with('P')) return added_parts(text, 2);
  // Before the T, an M stands for months, which have no one length.
  const std::size_t time = text.find('T');
  if (time == kNowhere || text.find('M') < time) return std::nullopt;
  return added_parts(std::string(text.substr(1, time - 1)).append(text.substr(time + 1)), 1);
}

}  // namespace evenhand::table

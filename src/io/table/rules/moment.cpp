#include "io/table/rules/moment.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <span>
#include <string>
#include <vector>

#include "io/table/cells/number_text.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestMoment = 80;

constexpr std::array<std::string_view, 7> kWeekdays = {
    "monday|mon|mo|montag|lundi|lunes",
    "tuesday|tue|tues|tu|di|dienstag|mardi|martes",
    "wednesday|wed|weds|we|mi|mittwoch|mercredi|miercoles",
    "thursday|thu|thur|thurs|th|do|donnerstag|jeudi|jueves",
    "friday|fri|fr|freitag|vendredi|viernes",
    "saturday|sat|sa|samstag|samedi|sabado",
    "sunday|sun|su|so|sonntag|dimanche|domingo"};

constexpr std::array<std::string_view, 12> kMonths = {
    "january|jan|januar|janvier|enero",
    "february|feb|februar|fevrier|febrero",
    "march|mar|marz|mars|marzo",
    "april|apr|avril|abril",
    "may|mai|mayo",
    "june|jun|juni|juin|junio",
    "july|jul|juli|juillet|julio",
    "august|aug|aout|agosto",
    "september|sep|sept|septembre|septiembre",
    "october|oct|okt|oktober|octobre|octubre",
    "november|nov|novembre|noviembre",
    "december|dec|dez|dezember|decembre|diciembre"};

// From 1, or 0 if the word is none of them.
std::int32_t position_among(std::string_view word, std::span<const std::string_view> all) {
  const auto found = std::ranges::find_if(all, [&](auto names) { return is_one_of(word, names); });
  return found == all.end() ? 0 : static_cast<std::int32_t>(found - all.begin()) + 1;
}

std::int32_t small_number(std::string_view digits) { return std::stoi(std::string(digits)); }

bool take_ending(std::string_view& text, std::string_view endings) {
  for (const std::string_view ending : split(endings, "|")) {
    if (!text.ends_with(ending)) continue;
    const std::string_view before = trimmed(text.substr(0, text.size() - ending.size()));
    if (before.empty() || !is_digit(before.back())) continue;
    text = before;
    return true;
  }
  return false;
}

// "+01:00" or "-0500" after the time of a full date. After a bare time it would be a second time.
std::int64_t take_offset(std::string_view& text) {
  constexpr std::size_t kDateLength = 10;
  if (take_ending(text, "z|utc|gmt")) return 0;
  const std::size_t sign = text.find_last_of("+-");
  if (sign == kNowhere || text.find(':') > sign || text.find(':') < kDateLength) return 0;
  std::string digits(text.substr(sign + 1));
  std::erase(digits, ':');
  if (!all_digits(digits) || (digits.size() != 2 && digits.size() != 4)) return 0;
  digits.resize(4, '0');
  const std::int64_t minutes = small_number(digits) / 100 * 60 + small_number(digits) % 100;
  const bool is_ahead = text[sign] == '+';
  text = trimmed(text.substr(0, sign));
  return (is_ahead ? minutes : -minutes) * 60'000;
}

// Takes a time of day off the end of the text, if there is one. False if it is malformed.
bool take_time(std::string_view& text, std::optional<std::int64_t>& millis) {
  constexpr std::int64_t kLatest = 48 * kMillisPerHour;  // timetables write 25:30 for the night
  const std::int64_t offset = text.find(':') == kNowhere ? 0 : take_offset(text);
  const bool am = take_ending(text, "am|a.m.");
  const bool pm = !am && take_ending(text, "pm|p.m.");
  const bool marked = am || pm || take_ending(text, "h|uhr|hrs");
  const std::size_t begin = text.find_last_not_of("0123456789:.h") + 1;
  std::string clock(text.substr(begin));
  if (clock.empty() || !is_digit(clock[0]) || (!marked && clock.find_first_of(":h") == kNowhere)) {
    return !marked;
  }
  if (all_digits(clock)) clock += ":00";
  clock[clock.find_first_of(":.h")] = ':';
  const auto number = take_apart({.text = clock});
  if (!number || !number->millis || number->body != clock || *number->millis > kLatest)
    return false;
  millis = *number->millis - offset;
  if (am || pm) {
    const std::int64_t hour = *number->millis / kMillisPerHour;
    if (hour > 12) return false;
    *millis += ((pm ? 12 : 0) - (hour == 12 ? 12 : 0)) * kMillisPerHour;
  }
  text = text.substr(0, begin);
  take_ending(text, "t");
  return true;
}

std::int32_t full_year(std::string_view digits) {
  return small_number(digits) + (digits.size() <= 2 ? 2000 : 0);
}

std::optional<Day> calendar_day(std::vector<std::string_view> numbers, std::int32_t month,
                                bool has_dots) {
  const bool year_first = numbers[0].size() == 4;
  if (year_first) std::ranges::reverse(numbers);
  Day day = {.kind = Day::Kind::kDate, .month = month, .day = small_number(numbers[0])};
  if (month == 0) {
    day.month = small_number(numbers[1]);
    day.may_swap = !year_first && !has_dots;
    numbers.erase(numbers.begin() + 1);
  }
  if (numbers.size() > 2) return std::nullopt;
  if (numbers.size() == 1) day.kind = Day::Kind::kYearless;
  day.year = numbers.size() == 1 ? 2001 : full_year(numbers[1]);
  return day.number(false) || day.number(true) ? std::optional(day) : std::nullopt;
}

std::optional<Day> read_day(std::string_view text) {
  const std::string words = bare_words(text);
  std::vector<std::string_view> numbers;
  std::int32_t weekday = 0;
  std::int32_t month = 0;
  for (std::string_view word : split(words, " ")) {
    if (is_digit(word[0]) && !is_digit(word.back())) take_ending(word, "st|nd|rd|th");
    if (all_digits(word) && word.size() <= 6) {
      numbers.push_back(word);
    } else if (month == 0 && position_among(word, kMonths) > 0) {
      month = position_among(word, kMonths);
    } else if (weekday == 0 && position_among(word, kWeekdays) > 0) {
      weekday = position_among(word, kWeekdays);
    } else if (!is_one_of(word, "day|at|of|de")) {
      return std::nullopt;
    }
  }
  if (numbers.empty()) {
    if (month > 0) return std::nullopt;
    return weekday == 0 ? Day{} : Day{.kind = Day::Kind::kWeekday, .day = weekday};
  }
  if (numbers.size() == 1 && month == 0) {
    return Day{.kind = Day::Kind::kNumber, .day = small_number(numbers[0])};
  }
  return calendar_day(std::move(numbers), month, text.find_first_of("/-") == kNowhere);
}

}  // namespace

std::optional<std::int64_t> Day::number(bool month_first) const {
  if (kind < Kind::kYearless) return day;
  const bool swaps = may_swap && month_first;
  if (std::max(day, month) > 31 || year > 9999) return std::nullopt;
  const auto date = std::chrono::year(year) / (swaps ? day : month) / (swaps ? month : day);
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count();
}

std::optional<Moment> read_moment(std::string_view text) {
  if (text.size() > kLongestMoment) return std::nullopt;
  const std::string lower = folded(text);
  std::string_view rest = lower;
  Moment moment;
  if (!take_time(rest, moment.millis) || rest.find(':') != kNowhere) return std::nullopt;
  const auto day = read_day(rest);
  if (!day || (day->kind == Day::Kind::kNone && !moment.millis)) return std::nullopt;
  moment.day = *day;
  return moment;
}

}  // namespace evenhand::table

#include "io/table/xlsx/cell_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <optional>
#include <vector>

#include "io/table/cells/durations.hpp"
#include "io/table/text.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand::table {

namespace {

constexpr double kLastDay = 2'958'465;  // 9999-12-31

// One of a format's sections, which semicolons separate.
struct Section {
  std::string symbols;  // in lower case, without literal text, colours and locales
  bool has_condition = false;
  bool has_elapsed_time = false;
  std::string before;  // the literal text around the digits
  std::string after;

  void add_literal(std::string_view text) {
    (symbols.find_first_of("0#?") == kNowhere && !symbols.ends_with("general") ? before : after) +=
        text;
  }

  void add_bracket(std::string_view inside) {
    if (inside.empty()) return;
    has_condition = has_condition || inside.find_first_of("<=>") == 0;
    if (inside[0] == '$') add_literal(inside.substr(1, inside.find('-') - 1));
    if (inside.find_first_not_of("hHmMsS") != kNowhere) return;
    has_elapsed_time = true;
    symbols += 'h';
  }
};

std::vector<Section> sections_of(std::string_view code) {
  constexpr std::size_t kMostSections = 4;
  std::vector<Section> sections(1);
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    Section& section = sections.back();
    if (c == ';') {
      if (sections.size() == kMostSections) break;
      sections.emplace_back();
    } else if (c == '\\' || c == '_' || c == '*') {
      const std::size_t begin = std::min(++at, code.size());
      while (at + 1 < code.size() && (code[at + 1] & 0xC0) == 0x80) ++at;
      if (c == '\\') section.add_literal(code.substr(begin, at + 1 - begin));
    } else if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      c == '"' ? section.add_literal(inside) : section.add_bracket(inside);
      at = end;
    } else {
      if (c == '$' || c == ' ' || (c & 0x80) != 0) section.add_literal(code.substr(at, 1));
      section.symbols += is_letter(c) ? static_cast<char>(c | 0x20) : c;
    }
  }
  return sections;
}

CellKind kind_of_symbols(std::string_view symbols) {
  const auto has = [&](const char* some) { return symbols.find_first_of(some) != kNowhere; };
  if (has("%")) return CellKind::kPercent;
  // Places for digits mark a number, whatever letters follow, as in `0.00 USD`. Only the fraction
  // of a second has them too.
  const bool has_digits = has("0#?") && symbols.find("s.0") == kNowhere;
  if (has_digits || symbols.find("general") != kNowhere || symbols == "standard") {
    return CellKind::kNumber;
  }
  if (has("yd")) return CellKind::kDate;
  if (has("hs")) return CellKind::kDuration;
  return has("m") ? CellKind::kDate : CellKind::kNumber;
}

CellKind kind_of_section(const Section& section) {
  const std::string_view symbols = section.symbols;
  if (section.has_elapsed_time || symbols.find("ss,0") != kNowhere) return CellKind::kDuration;
  // Days before hours, with no month or weekday, are a length of time: `d "days" h:mm`.
  const std::size_t hours = symbols.find('h');
  if (hours != kNowhere && symbols.find('d') < hours && symbols.find_first_of("my") > hours &&
      symbols.find("ddd") == kNowhere && symbols.find_first_of("ya") == kNowhere) {
    return CellKind::kDuration;
  }
  // The years of an era, and the Japanese day of the week.
  const bool is_era = !symbols.empty() && symbols.find_first_not_of("gebar ") == kNowhere &&
                      symbols.find_first_not_of(' ') != kNowhere;
  return is_era ? CellKind::kDate : kind_of_symbols(symbols);
}

// Of "07:29:59.9999999999968025".
std::optional<double> seconds_of_day(std::string_view time) {
  const std::size_t point = std::min(time.find('.'), time.size());
  const auto millis = clock_millis(time.substr(0, point));
  if (!millis || (point < time.size() && !all_digits(time.substr(point + 1)))) return std::nullopt;
  double fraction = 0;
  real_from_chars("0" + std::string(time.substr(point)), fraction);
  return static_cast<double>(*millis) / 1000 + fraction;
}

// Of "PT36H30M0S" or "P1D".
std::optional<double> seconds_of_duration(std::string text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative) text.erase(0, 1);
  if (!text.starts_with('P')) return std::nullopt;
  if (text.starts_with("P0Y0M")) text.erase(1, 4);
  const auto spelt = spelt_duration(text.find('T') == kNowhere ? text + 'T' : text);
  if (!spelt) return std::nullopt;
  double amount = 0;
  real_from_chars(spelt->amount, amount);
  return (is_negative ? -amount : amount) * static_cast<double>(spelt->smallest->size) / 1e9;
}

// Of "2024-03-01", counted from 30 December 1899.
std::optional<std::int64_t> day_of(std::string_view date) {
  const auto parts = split(date, "-");
  if (date.size() != 10 || parts.size() != 3 || !std::ranges::all_of(parts, all_digits) ||
      parts[0].size() != 4 || parts[1].size() != 2) {
    return std::nullopt;
  }
  namespace chrono = std::chrono;
  const auto part = [&](int at) { return std::stoi(std::string(parts[at])); };
  const auto day = chrono::year(part(0)) / part(1) / part(2);
  if (!day.ok()) return std::nullopt;
  return (chrono::sys_days(day) - chrono::sys_days(chrono::year(1899) / 12 / 30)).count();
}

}  // namespace

CellKind kind_of_builtin_format(std::int64_t id, bool is_first_reading) {
  const auto within = [&](int first, int last) { return id >= first && id <= last; };
  if (within(9, 10)) return CellKind::kPercent;
  if (within(18, 21) || within(32, 33) || within(45, 47)) return CellKind::kDuration;
  if (within(14, 22) || within(27, 36) || within(50, 58)) return CellKind::kDate;
  if (is_first_reading) return CellKind::kNumber;
  // The Thai ones.
  if (within(67, 68)) return CellKind::kPercent;
  if (within(75, 76) || within(78, 80)) return CellKind::kDuration;
  return within(71, 81) ? CellKind::kDate : CellKind::kNumber;
}

// The first section is for positive numbers, unless conditions choose among them.
CellKind kind_of_format(std::string_view code, bool is_first_reading) {
  const auto sections = sections_of(code);
  if (is_first_reading) return kind_of_symbols(sections[0].symbols);
  if (std::ranges::none_of(sections, &Section::has_condition)) return kind_of_section(sections[0]);
  for (const CellKind kind : {CellKind::kDuration, CellKind::kDate, CellKind::kPercent}) {
    if (std::ranges::count(sections, kind, kind_of_section) > 0) return kind;
  }
  return CellKind::kNumber;
}

NumberStyle style_of_format(std::string_view code) {
  constexpr std::size_t kLongestAffix = 24;
  const Section section = sections_of(code)[0];
  const std::size_t last_digit = section.symbols.find_last_of("0#?");
  NumberStyle style;
  if (section.symbols.find(',') < last_digit && last_digit != kNowhere) style.separator = ",";
  const std::string_view before = trimmed(section.before);
  const std::string_view after = trimmed(section.after);
  // After the digits, commas show thousands or millions, and the text says which.
  const bool is_scaled = section.has_condition || section.symbols.find(',', last_digit) != kNowhere;
  if (!before.empty() && before.size() <= kLongestAffix &&
      !(is_scaled && currency_named(before).empty())) {
    style.prefix = std::string(before) + (section.before.ends_with(' ') ? " " : "");
  }
  if (!after.empty() && after.size() <= kLongestAffix &&
      !(is_scaled && currency_named(after).empty())) {
    style.suffix = (section.after.starts_with(' ') ? " " : "") + std::string(after);
  }
  return style;
}

std::string date_text(double days, bool since_1904) {
  if (!(days >= 0 && days <= kLastDay)) return {};
  const std::int64_t seconds = std::llround(days * kSecondsPerDay);
  std::int64_t day = seconds / kSecondsPerDay;
  // The usual count includes a 29 February 1900, which never was.
  day += since_1904 ? 1462 : (day < 61 ? 1 : 0);
  namespace chrono = std::chrono;
  const chrono::year_month_day date =
      chrono::sys_days(chrono::year(1899) / 12 / 30) + chrono::days(day);
  std::string text =
      fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                  static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  const std::int64_t time = seconds % kSecondsPerDay;
  if (time != 0) text += fmt::format(" {:02}:{:02}", time / 3600, time / 60 % 60);
  if (time % 60 != 0) text += fmt::format(":{:02}", time % 60);
  return text;
}

Written iso_moment(std::string text, CellKind shown_as) {
  if (text.ends_with('Z')) text.pop_back();
  if (text.starts_with('T')) text.erase(0, 1);
  if (const auto seconds = seconds_of_duration(text)) return written_duration(*seconds);
  if (const auto seconds = seconds_of_day(text)) return written_duration(*seconds);
  const std::size_t end = std::min(text.find('T'), text.size());
  const auto day = day_of(text.substr(0, end));
  const auto time = end == text.size() ? std::optional(0.0) : seconds_of_day(text.substr(end + 1));
  constexpr std::int64_t kFirstTrueDay = 61;  // 1 March 1900
  if (day && time && shown_as == CellKind::kDuration && *day >= 0 && *day < kFirstTrueDay) {
    // A time alone stands on day 0. Excel's is 31 December, and it counts on from there.
    const std::int64_t days = std::max<std::int64_t>(*day - 1, 0);
    return written_duration(static_cast<double>(days * kSecondsPerDay) + *time);
  }
  const std::string date =
      day && time && *day >= kFirstTrueDay
          ? date_text(static_cast<double>(*day) + *time / kSecondsPerDay, false)
          : "";
  std::ranges::replace(text, 'T', ' ');
  return {date.empty() ? text : date, CellKind::kDate};
}

}  // namespace evenhand::table

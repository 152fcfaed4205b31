// The timing files that are plain lists of names and seconds.
#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "instance/message.hpp"
#include "io/json/document.hpp"
#include "io/table/text.hpp"
#include "io/timings/timing.hpp"

namespace evenhand::timings {

namespace {

struct LogLine {
  std::string_view name;
  std::string_view time;  // empty, or a number with either decimal mark
};

std::optional<LogLine> log_line(std::string_view line) {
  const std::size_t colon = line.rfind(':');
  if (colon == table::kNowhere) return std::nullopt;
  const LogLine parts = {table::trimmed(line.substr(0, colon)),
                         table::trimmed(line.substr(colon + 1))};
  const bool has_time = seconds_in(parts.time, '.') || seconds_in(parts.time, ',');
  if (parts.name.empty() || (!has_time && !parts.time.empty())) return std::nullopt;
  return parts;
}

// That of the first time which is a number with one mark only, or else '\0'.
char mark_shown(const std::vector<std::string_view>& lines) {
  for (const std::string_view line : lines) {
    const std::string_view time = log_line(line).value_or(LogLine{}).time;
    const bool with_point = seconds_in(time, '.').has_value();
    if (with_point != seconds_in(time, ',').has_value()) return with_point ? '.' : ',';
  }
  return '\0';
}

// Programs write a point, and do not group thousands. People may do either with a comma.
std::optional<Decimal> logged_seconds(std::string_view time, char mark) {
  if (time.empty()) return std::nullopt;
  if (mark == '\0' && time.find(',') != table::kNowhere) {
    throw InputError(
        say("the comma in {} may group thousands (--decimal=point) or not "
            "(--decimal=comma)",
            table::shown(time)));
  }
  if (const auto seconds = seconds_in(time, mark == ',' ? ',' : '.')) return seconds;
  throw InputError(say("{} has another decimal mark than {}", table::shown(time),
                       mark == ',' ? "the comma" : "the point"));
}

bool holds_no_timing(std::string_view line, bool is_first) {
  line = table::trimmed(line);
  const std::size_t colon = line.rfind(':');
  const bool is_header =
      is_first && colon != table::kNowhere &&
      table::is_one_of(table::trimmed(line.substr(colon + 1)),
                       "seconds|secs|time|duration|runtime|Seconds|Time|Duration|Runtime");
  return line.empty() || line.starts_with("# ") || is_header;
}

// As the rows "Mop,1:30" and "Shift 9:30,8" of a table do.
bool ends_with_clock(std::string_view line) {
  const std::size_t colon = line.rfind(':');
  const std::string_view before = line.substr(0, colon);
  const std::size_t start = before.find_last_not_of("0123456789:") + 1;
  return line.size() - colon >= 3 && table::all_digits(line.substr(colon + 1, 2)) &&
         (line.size() - colon == 3 || line[colon + 3] == ',' ||
          before.find(':', start) != table::kNowhere) &&
         start < before.size() &&
         (start == 0 || std::string_view(",;|\t ").find(before[start - 1]) != table::kNowhere);
}

// The text after the first key of an object.
std::string_view after_first_string(std::string_view text) {
  std::size_t end = text.find('"') + 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  return text.substr(std::min(end + 1, text.size()));
}

void add_json_time(std::string_view test, JsonValue value, Timings& timings) {
  within(table::shown(test), [&] {
    if (value.kind() == JsonValue::Kind::kNull) return timings.add_named(test, std::nullopt);
    const std::string_view number = value.number();
    const auto seconds = seconds_in(number, '.');
    timings.add_named(test, seconds ? *seconds : Decimal::parse(number));
  });
}

}  // namespace

// An instance opens with a list or with text, unless its first key is "max_moves".
bool is_json_map(std::string_view bytes) {
  std::string text = opening_of(bytes);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; });
  if (!text.starts_with("{\"") || text.starts_with("{\"max_moves\"")) return false;
  const std::string_view rest = after_first_string(text);
  const std::string_view key = std::string_view(text).substr(2, text.size() - rest.size() - 3);
  // With a key like a test's, a value that is no number is a fault in a file of timings.
  const bool has_number = rest.size() > 1 && rest[0] == ':' &&
                          (table::is_digit(rest[1]) || rest[1] == '-' || rest[1] == 'n' ||
                           key.find_first_of("/.:") != table::kNowhere);
  const bool is_instance = text.find("\"items\":[") != table::kNowhere ||
                           text.find("\"players\":[") != table::kNowhere ||
                           table::is_one_of(key, "players|items|together|apart|$schema");
  return has_number && !is_instance;
}

void read_json_map(std::string text, const std::string& name, Timings& timings) {
  JsonDocument document(std::move(text));
  try {
    document.members(
        [&](std::string_view test, JsonValue value) { add_json_time(test, value, timings); });
  } catch (const InputError& error) {
    throw document.located(name, error);
  }
}

// The first line must be one, as a table's header is not, and so must most of the next.
bool is_log(std::string_view bytes) {
  constexpr std::size_t kSampled = 100;
  const std::string text = opening_of(bytes);
  std::int64_t timed = 0;
  std::int64_t clocks = 0;
  std::int64_t others = 0;
  bool is_first = true;
  for (const std::string_view line : table::lines_of(text, kSampled)) {
    if (holds_no_timing(line, std::exchange(is_first, false))) continue;
    const auto parts = log_line(line);
    if (!parts && timed == 0) return false;
    if (!parts) ++others;
    if (!parts || parts->time.empty()) continue;
    ++timed;
    clocks += ends_with_clock(table::trimmed(line)) ? 1 : 0;
  }
  // A few lines such as "Year: 2024" may stand above a table.
  return timed > (others > 1 ? 10 * others : others) && 2 * clocks < timed;
}

void read_log(std::string_view text, const std::string& name, char mark, Timings& timings) {
  const auto lines = table::lines_of(text);
  if (mark == '\0') mark = mark_shown(lines);
  std::int64_t number = 0;
  bool is_first = true;
  for (const std::string_view line : lines) {
    ++number;
    if (table::trimmed(line).empty() || holds_no_timing(line, std::exchange(is_first, false))) {
      continue;
    }
    try {
      const auto parts = log_line(line);
      if (!parts) {
        throw InputError(table::shown(line) + " is not a name, a colon and a number of seconds");
      }
      if (table::is_one_of(parts->name, "Total|total|TOTAL|Sum|sum")) {
        throw InputError(table::shown(line) + " looks like the sum of the others; delete the line");
      }
      timings.add_named(parts->name, logged_seconds(parts->time, mark));
    } catch (const InputError& error) {
      throw in_context(fmt::format("{}, line {}", name, number), error, {name, number});
    }
  }
}

}  // namespace evenhand::timings

// The timing files that are plain lists of names and seconds.
#include <fmt/core.h>

#include <algorithm>

#include "io/json/document.hpp"
#include "io/table/text.hpp"
#include "io/timings/timing.hpp"

namespace evenhand::timings {

namespace {

struct LogLine {
  std::string_view name;
  std::optional<Decimal> seconds;
};

std::optional<LogLine> log_line(std::string_view line) {
  const std::size_t colon = line.rfind(':');
  if (colon == table::kNowhere) return std::nullopt;
  const std::string_view time = table::trimmed(line.substr(colon + 1));
  // Programs do not group thousands in a log, so a lone comma is a decimal mark.
  const bool has_comma = std::ranges::count(time, ',') == 1 && time.find('.') == table::kNowhere;
  const LogLine parts = {table::trimmed(line.substr(0, colon)),
                         seconds_in(time, has_comma ? ',' : '.')};
  if (parts.name.empty() || (!parts.seconds && !time.empty())) return std::nullopt;
  return parts;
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

// As a table's row "Mop,1:30" does.
bool ends_with_clock(std::string_view line) {
  const std::size_t colon = line.rfind(':');
  const std::string_view before = line.substr(0, colon);
  const std::size_t start = before.find_last_not_of("0123456789:") + 1;
  return line.size() - colon >= 3 && table::all_digits(line.substr(colon + 1, 2)) &&
         (line.size() - colon == 3 || before.find(':', start) != table::kNowhere) &&
         start < before.size() &&
         (start == 0 || std::string_view(",;|\t ").find(before[start - 1]) != table::kNowhere);
}

}  // namespace

// An instance opens with a list or with text, unless its first key is "max_moves".
bool is_json_map(std::string_view bytes) {
  std::string text = opening_of(bytes);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; });
  if (!text.starts_with("{\"") || text.starts_with("{\"max_moves\"")) return false;
  std::size_t end = 2;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  const std::string_view rest = std::string_view(text).substr(std::min(end, text.size()));
  const bool has_number = rest.size() > 2 && rest.starts_with("\":") &&
                          (table::is_digit(rest[2]) || rest[2] == '-' || rest[2] == 'n');
  const std::string_view key = std::string_view(text).substr(2, end - 2);
  const bool is_instance = text.find("\"items\":[") != table::kNowhere ||
                           text.find("\"players\":[") != table::kNowhere ||
                           table::is_one_of(key, "players|items|together|apart|$schema");
  return has_number && !is_instance;
}

void read_json_map(std::string text, const std::string& name, Timings& timings) {
  JsonDocument document(std::move(text));
  try {
    document.members([&](std::string_view test, JsonValue value) {
      within(table::shown(test), [&] {
        if (value.kind() == JsonValue::Kind::kNull) return timings.add_named(test, std::nullopt);
        const std::string_view number = value.number();
        const auto seconds = seconds_in(number, '.');
        timings.add_named(test, seconds ? *seconds : Decimal::parse(number));
      });
    });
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
    if (!parts || !parts->seconds) continue;
    ++timed;
    clocks += ends_with_clock(table::trimmed(line)) ? 1 : 0;
  }
  return timed > others && 2 * clocks < timed;
}

void read_log(std::string_view text, const std::string& name, Timings& timings) {
  std::int64_t number = 0;
  bool is_first = true;
  for (const std::string_view line : table::lines_of(text)) {
    ++number;
    if (table::trimmed(line).empty() || holds_no_timing(line, std::exchange(is_first, false)))
      continue;
    const auto parts = log_line(line);
    if (!parts) {
      throw InputError(fmt::format("{}, line {}: {} is not a name, a colon and a number of seconds",
                                   name, number, table::shown(line)),
                       ErrorCode::kInvalid, {name, number});
    }
    timings.add_named(parts->name, parts->seconds);
  }
}

}  // namespace evenhand::timings

#include "io/table/rules/rule_options.hpp"

#include <algorithm>

#include "instance/limits.hpp"
#include "instance/message.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

[[noreturn]] void refuse_value(std::string_view option, std::string_view wanted,
                               std::string_view text) {
  throw InputError(say("{} takes {}, not {}", flag_for(option), wanted, shown(text)),
                   ErrorCode::kOption);
}

std::optional<Number> number_from(std::string_view text) {
  try {
    return Number::parse(trimmed(text));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// Of "10%" or "0.1".
std::optional<Number> fraction_from(std::string_view text) {
  if (!text.ends_with('%')) return number_from(text);
  const auto percent = number_from(text.substr(0, text.size() - 1));
  return percent ? std::optional(*percent / 100) : std::nullopt;
}

std::optional<Count> count_in(std::string_view option, std::string_view text,
                              std::string_view wanted = "a whole number from 0 up") {
  if (text.empty()) return std::nullopt;
  const auto number = number_from(text);
  if (!number || number->denominator() != 1) refuse_value(option, wanted, text);
  return static_cast<Count>(std::min<Wide>(number->numerator(), limits::kTotal));
}

std::optional<Number> clock_hours(std::string_view text) {
  const auto number = take_apart({.text = text});
  if (!number || !number->millis || number->body != text) return std::nullopt;
  return Number(*number->millis, kMillisPerHour);
}

// "40h" or "1800 GB".
std::optional<NumberText> with_a_unit(std::string_view text) {
  auto number = take_apart({.text = trimmed(text)});
  const bool is_plain = number && number->unit != nullptr && !number->negative &&
                        number->exponent == 0 && number->currency.empty();
  return is_plain ? number : std::nullopt;
}

std::optional<Number> total_in(std::string_view option, std::string_view text) {
  if (text.empty()) return std::nullopt;
  if (const auto hours = clock_hours(text)) return hours;
  const auto written = with_a_unit(text);
  if (const auto number = number_from(written ? written->body : text)) return number;
  refuse_value(option, "a number from 0 up, such as 1250.5, 40h or 37:30", text);
}

std::optional<std::int64_t> millis_in_unit(std::string_view unit) {
  if (is_one_of(unit, "d|day|days")) return 24 * kMillisPerHour;
  if (is_one_of(unit, "h|hr|hrs|hour|hours")) return kMillisPerHour;
  if (is_one_of(unit, "m|min|mins|minute|minutes")) return 60'000;
  if (is_one_of(unit, "s|sec|secs|second|seconds")) return 1000;
  return std::nullopt;
}

// "11", "11h" or "1h 30m". A bare number is in hours, or after those in minutes.
std::optional<std::int64_t> spelt_millis(std::string_view text) {
  constexpr std::int64_t kLongest = 1'000'000;  // of any unit
  std::int64_t millis = 0;
  for (std::int64_t bare = kMillisPerHour; !text.empty();) {
    const auto letters = std::ranges::find_if(text, is_letter);
    const auto next = std::find_if_not(letters, text.end(), is_letter);
    const auto amount = number_from({text.begin(), letters});
    const auto unit = letters == next ? std::optional(bare) : millis_in_unit({letters, next});
    if (!amount || *amount > kLongest || unit.value_or(0) == 0) return std::nullopt;
    const Number part = *amount * *unit;
    millis += static_cast<std::int64_t>(divide_up(part.numerator(), part.denominator()));
    if (millis > kLongest * kMillisPerHour) return std::nullopt;
    bare = unit == kMillisPerHour ? 60'000 : 0;
    text = trimmed({next, text.end()});
  }
  return millis;
}

}  // namespace

CommonRules common_rules(const ReadOptions& options) {
  CommonRules rules;
  rules.player.min_items = count_in("min_items", options.min_items).value_or(0);
  rules.player.max_items = count_in("max_items", options.max_items);
  rules.player.min_total = total_in("min_total", options.min_total);
  rules.player.max_total = total_in("max_total", options.max_total);
  rules.copies = count_in("copies", options.copies);
  rules.distinct = options.distinct == "true" || rules.copies;
  rules.require_all = options.require_all == "true";
  rules.equal_counts = options.equal_counts == "true";
  constexpr std::string_view kMoves = "a whole number, or a percentage up to 100%";
  if (options.max_moves.ends_with('%')) {
    rules.movable_part = fraction_from(options.max_moves);
    if (rules.movable_part.value_or(2) > 1) refuse_value("max_moves", kMoves, options.max_moves);
  } else {
    rules.max_moves = count_in("max_moves", options.max_moves, kMoves);
  }
  return rules;
}

void require_totals_in(const Unit* unit, const ReadOptions& options) {
  for (const auto& [option, text] :
       {std::pair("min_total", options.min_total), std::pair("max_total", options.max_total)}) {
    const auto written = with_a_unit(text);
    if (!written || written->unit == unit) continue;
    if (unit == nullptr) refuse_value(option, "a bare number, as the values name no unit", text);
    refuse_value(option, fmt::format("a number in {} for these values", unit->symbol), text);
  }
}

std::int64_t rest_in(const ReadOptions& options) {
  if (const auto hours = clock_hours(options.rest)) {
    return static_cast<std::int64_t>((*hours * kMillisPerHour).numerator());
  }
  if (const auto millis = spelt_millis(folded(options.rest))) return *millis;
  refuse_value("rest", "a duration, such as 11h, 30min or 1:30", options.rest);
}

Number tolerance_in(std::string_view text) {
  const auto tolerance = fraction_from(text);
  if (!tolerance || *tolerance > 1) refuse_value("even", "a tolerance such as 5% or 0.05", text);
  return *tolerance;
}

}  // namespace evenhand::table

#include "io/table/cells/number_column.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr int kMostDigits = 19;

// Cuts the digits that a Decimal cannot hold. The last one kept stays above zero, so that the
// instance's own rounding sees the excess and reports it.
void shorten(std::string& plain) {
  int digits = 0;
  char* last = nullptr;
  for (char& c : plain) {
    if (c == 'e' || c == 'E') break;
    if (!is_digit(c) || (digits == 0 && c == '0')) continue;
    if (++digits == kMostDigits) last = &c;
    if (digits <= kMostDigits || c == '0') continue;
    c = '0';
    if (*last == '0') *last = '1';
  }
}

// Programs print the binary float nearest to 0.3 as 0.30000000000000004. Gives the short decimal
// behind such a number, and leaves all others as written.
std::optional<Decimal> without_float_noise(Decimal number) {
  constexpr std::uint64_t kFloatLimit = 1'000'000'000'000'000;
  if (number.digits < kFloatLimit || number.exponent > -6) return std::nullopt;
  std::uint64_t scale = 1;
  for (; number.digits / scale >= kFloatLimit; scale *= 10) ++number.exponent;
  number.digits = (number.digits + scale / 2) / scale;
  if (scale > 100 || number.digits % 10'000 != 0) return std::nullopt;
  return number;
}

// What stands between the thousands, if anything does.
std::string_view separator_in(std::string_view body, char mark) {
  const auto begin = std::ranges::find_if_not(body, is_digit);
  const std::string_view between(begin, std::find_if(begin, body.end(), is_digit));
  const bool is_other = between.empty() || between[0] == mark || is_letter(between[0]);
  return is_other ? std::string_view() : between;
}

bool is_fraction(const Cell& cell) {
  const auto parts = split(cell.text, "/");
  return parts.size() == 2 && all_digits(parts[0]) && all_digits(parts[1]);
}

}  // namespace

NumberColumn::NumberColumn(const Table& table, const std::vector<std::int32_t>& columns,
                           NumberRules rules)
    : table_(&table), rules_(rules), units_(table) {
  std::vector<bool> wanted(table.column_count());
  for (const std::int32_t column : columns) {
    if (column != kNoColumn) wanted[column] = true;
  }
  if (std::ranges::count(columns, kNoColumn) == std::ssize(columns)) return;
  for (const std::int32_t row : table.rows()) {
    for (std::int32_t index = 0; index < table.sheet().cell_count(row); ++index) {
      const Cell cell = table.sheet().nth(row, index);
      if (wanted[cell.column] && !is_absent(cell)) survey({row, cell});
    }
  }
  units_.settle();
  decide_mark();
  if (duration_) settle_clocks();
  check_mixtures();
}

bool NumberColumn::is_absent(const Cell& cell) const {
  return cell.empty() || (rules_.may_be_absent && !is_digit(cell.text[0]) &&
                          !cell.text.starts_with('#') && is_placeholder(cell.text));
}

void NumberColumn::survey(const Sighting& here) {
  if (rules_.may_be_fraction && is_fraction(here.cell)) return;
  const auto number = take_apart(here.cell);
  if (!number) {
    table_->sound_cell(here.row, here.cell.column);
    refuse(here, here.cell.kind == CellKind::kDate ? "is a date, not a number" : "is not a number");
  }
  const bool zero = std::ranges::none_of(number->body, [](char c) { return c > '0' && c <= '9'; });
  if (number->negative && !zero) refuse(here, "is negative");
  if (number->millis) return survey_clock(here, *number);
  if (!number->is_typed && !all_digits(number->body)) survey_marks(here, number->body);
  if (zero) return;
  if (!plain_) plain_ = here;
  survey_size(here, *number);
  units_.survey(here, *number);
}

void NumberColumn::survey_clock(const Sighting& here, const NumberText& number) {
  const std::int64_t millis = number.millis.value_or(0);
  if (!duration_) duration_ = here;
  time_unit_ = std::max(time_unit_, unit_for(millis));
  if (number.is_typed) return;
  if (number.unit != nullptr && !here.cell.is_first_reading) {
    if (clock_unit_ != nullptr && number.unit != clock_unit_) {
      refuse_unit(*table_, here, with_clock_unit_);
    }
    clock_unit_ = number.unit;
    with_clock_unit_ = here;
    return;
  }
  const auto colons = std::ranges::count(number.body, ':');
  if (!like_minutes_ && colons == 1 && millis < 60 * kMillisPerHour) like_minutes_ = here;
  if (!with_hours_ && colons == 2 && millis >= kMillisPerHour && millis % 60'000 != 0) {
    with_hours_ = here;
  }
}

void NumberColumn::survey_marks(const Sighting& here, std::string_view body) {
  const auto with_point = plain_number(body, '.');
  const auto with_comma = plain_number(body, ',');
  if (!with_point && !with_comma) refuse(here, "is not a number");
  if (!grouped_ && !separator_in(body, with_point ? '.' : ',').empty()) grouped_ = here;
  if (with_point == with_comma) return;
  has_padded_group_ = has_padded_group_ || (with_point && with_comma && body.ends_with('0'));
  Sighting& first = with_point && with_comma ? ambiguous_ : with_point ? point_ : comma_;
  // Of the ambiguous cells, one with a comma is the graver case.
  const auto has_comma = [](const Cell& cell) { return cell.text.find(',') != kNowhere; };
  if (!first || (&first == &ambiguous_ && has_comma(here.cell) && !has_comma(first.cell))) {
    first = here;
  }
  if (!noisy_ && body.size() > kFloatDigits && body.find_first_of("eE") == kNowhere &&
      without_float_noise(cut_and_parsed(with_point ? *with_point : *with_comma))) {
    noisy_ = here;
  }
}

void NumberColumn::survey_size(const Sighting& here, const NumberText& number) {
  if (number.percent || here.cell.kind == CellKind::kPercent) {
    if (!percent_) percent_ = here;
  } else if (!above_one_ && rough_number(here.cell, '.').value_or(0) > 1) {
    above_one_ = here;
  }
  if (!number.is_typed && all_digits(number.body)) {
    widest_whole_ = std::max(widest_whole_, number.body.size());
  }
}

void NumberColumn::decide_mark() {
  if (point_ && comma_) {
    const auto [first, second] =
        point_.row <= comma_.row ? std::pair(point_, comma_) : std::pair(comma_, point_);
    refuse(second,
           fmt::format("has another decimal mark than {}; write both the same way", where(first)));
  }
  if (point_ || comma_) {
    mark_ = point_ ? '.' : ',';
    if (rules_.mark_binds && rules_.mark != '\0' && rules_.mark != mark_) {
      refuse(point_ ? point_ : comma_, say(point_ ? "is not a number with --decimal=comma"
                                                  : "is not a number with --decimal=point"));
    }
  } else if (ambiguous_) {
    mark_ = rules_.mark;
    if (mark_ == '\0') settle_ambiguity();
  }
}

// Beside "950", "12,400" has its thousands grouped. A format with three decimals would show
// "950,000", and one that shows only those needed "12,4". True if that leaves no doubt.
bool NumberColumn::settle_by_whole_numbers(bool has_comma) {
  const bool has_semicolons = table_->page().delimiter == ';';
  if (has_comma == has_semicolons || widest_whole_ < 2 || widest_whole_ > 3) return false;
  const bool is_clear = widest_whole_ == 3 && has_padded_group_;
  if (has_comma || is_clear) mark_ = has_comma ? '.' : ',';
  return has_comma && is_clear;
}

// Every mark has three digits after it. A point is the usual decimal mark, except in the countries
// whose spreadsheets put semicolons between cells. A comma may be either, but in dollars, pounds
// and yen it nearly always groups thousands.
void NumberColumn::settle_ambiguity() {
  const std::string body = take_apart(ambiguous_.cell).value_or(NumberText{}).body;
  const bool has_comma = body.find(',') != kNowhere;
  if (settle_by_whole_numbers(has_comma)) return;
  const std::string with_point = plain_number(body, '.').value_or("");
  const std::string with_comma = plain_number(body, ',').value_or("");
  const auto tidy = [](const std::string& plain) { return Number::parse(plain).to_string(); };
  const bool groups_by_comma = is_one_of(units_.currency(), "$|£|¥|jpy|円|₹");
  if (mark_ == '\0' && ((has_comma && !groups_by_comma) || table_->page().delimiter == ';')) {
    refuse(ambiguous_, say("may be {} (--decimal=point) or {} (--decimal=comma)", tidy(with_point),
                           tidy(with_comma)));
  }
  if (mark_ == '\0') mark_ = '.';
  const Message by_point = say("{} (--decimal=point)", tidy(with_point));
  const Message by_comma = say("{} (--decimal=comma)", tidy(with_comma));
  ambiguous_.warn(*table_, say("is read as {}, but may be {}", mark_ == '.' ? by_point : by_comma,
                               mark_ == '.' ? by_comma : by_point));
}

// Times in words convert to a clock's, unless "1:30" may as well be minutes and seconds.
void NumberColumn::settle_clocks() {
  if (!units_.first()) return;
  const bool is_hours = clock_unit_ == nullptr || clock_unit_->symbol == "h";
  const bool converts = unit() == "h" || (rules_.may_mix_times && !units_.bare() &&
                                          (unit() == "min" || (unit() == "s" && !like_minutes_)));
  if (!is_hours || !converts || !units_.currency().empty()) {
    refuse_unit(*table_, units_.first(), duration_);
  }
  plain_unit_ = static_cast<TimeUnit>(kNanosPerHour / units_.unit()->size);
  time_unit_ = std::max(time_unit_, plain_unit_);
}

void NumberColumn::check_mixtures() const {
  const auto warn = [&](const Sighting& sighting, const std::string& text) {
    sighting.warn(*table_, text);
  };
  if (duration_ && units_.bare()) {
    warn(units_.bare(), fmt::format("is read as hours, beside {}", where(duration_)));
  }
  if (like_minutes_ && with_hours_) {
    warn(like_minutes_, fmt::format("is read as hours and minutes, beside {}; for minutes and "
                                    "seconds, write 0:{}",
                                    where(with_hours_), like_minutes_.cell.text));
  }
  if (percent_ && above_one_) {
    warn(above_one_, fmt::format("is not read as a percentage, though {} is one", where(percent_)));
  }
  if (noisy_) warn(noisy_, "looks like a binary float, and is read at 15 significant digits");
}

Decimal NumberColumn::amount(std::int32_t row, const Cell& cell, TimeUnit unit) const {
  const auto number = take_apart(cell);
  if (!number) refuse({row, cell}, "is not a number");
  if (number->millis) return duration_in(*number->millis, unit);
  auto plain = plain_number(number->body, number->is_typed || mark_ == '\0' ? '.' : mark_);
  if (!plain) refuse({row, cell}, "is not a number");
  Decimal result;
  try {
    result = cut_and_parsed(std::move(*plain));
  } catch (const InputError& error) {
    table_->refuse(row, cell.column, error);
  }
  if (noisy_) result = without_float_noise(result).value_or(result);
  if (number->percent) result.exponent -= 2;
  return recounted(units_.converted(result, *number), plain_unit_, unit);
}

NumberStyle NumberColumn::style() const {
  NumberStyle style = {.decimal_mark = mark_ == '\0' ? '.' : mark_,
                       .percent = percent_ && !above_one_};
  for (const Sighting& sighting : {grouped_, ambiguous_}) {
    if (!sighting || !style.separator.empty()) continue;
    const std::string body = take_apart(sighting.cell).value_or(NumberText{}).body;
    style.separator = separator_in(body, style.decimal_mark);
  }
  if (duration_) {
    style.per_hour = static_cast<std::int32_t>(time_unit_);
  } else {
    units_.describe(style);
  }
  return style;
}

Count NumberColumn::whole(std::int32_t row, const Cell& cell) const {
  if (duration_) refuse(duration_, "is not a whole number");
  auto [digits, exponent] = amount(row, cell);
  if (digits == 0) return 0;
  for (; exponent < 0 && digits % 10 == 0; ++exponent) digits /= 10;
  if (exponent < 0) refuse({row, cell}, "is not a whole number");
  for (; exponent > 0 && digits <= limits::kTotal; --exponent) digits *= 10;
  if (digits > limits::kTotal) refuse({row, cell}, "is too large");
  return static_cast<Count>(digits);
}

Number NumberColumn::fraction(std::int32_t row, const Cell& cell) const {
  std::string text;
  if (is_fraction(cell)) {
    const auto parts = split(cell.text, "/");
    text = fmt::format("{}/{}", parts[0], parts[1]);
  } else if (const auto number = take_apart(cell); number && number->millis) {
    return {*number->millis, kMillisPerHour};
  } else {
    const Decimal decimal = amount(row, cell);
    text = fmt::format("{}e{}", decimal.digits, decimal.exponent);
  }
  try {
    return Number::parse(text);
  } catch (const InputError& error) {
    table_->refuse(row, cell.column, error);
  }
}

Decimal cut_and_parsed(std::string plain) {
  if (plain.size() > kMostDigits) shorten(plain);
  return Decimal::parse(plain);
}

Decimal recounted(Decimal amount, TimeUnit from, TimeUnit to) {
  if (from == to) return amount;
  return times(amount, {static_cast<std::uint64_t>(to) / static_cast<std::uint64_t>(from), 0});
}

Decimal duration_in(std::int64_t millis, TimeUnit unit) {
  const auto whole = static_cast<std::uint64_t>(millis);
  if (unit == TimeUnit::kHours) return {whole / 36'000, -2};
  return unit == TimeUnit::kMinutes ? Decimal{whole / 60'000, 0} : Decimal{whole, -3};
}

TimeUnit unit_for(std::int64_t millis) {
  if (millis % 180'000 == 0) return TimeUnit::kHours;
  return millis % 60'000 == 0 ? TimeUnit::kMinutes : TimeUnit::kSeconds;
}

std::optional<Number> recounted(const std::optional<Number>& hours, TimeUnit unit) {
  return hours ? std::optional(*hours * static_cast<int>(unit)) : std::nullopt;
}

char mark_from(std::string_view option) {
  if (option.empty()) return '\0';
  if (is_one_of(folded(option), "point|dot|.")) return '.';
  if (is_one_of(folded(option), "comma|,")) return ',';
  throw InputError(say("--decimal takes point or comma, not {}", shown(option)),
                   ErrorCode::kOption);
}

}  // namespace evenhand::table

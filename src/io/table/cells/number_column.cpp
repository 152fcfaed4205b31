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

Decimal parsed(std::string plain) {
  if (plain.size() > kMostDigits) shorten(plain);
  return Decimal::parse(plain);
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

bool is_fraction(const Cell& cell) {
  const auto parts = split(cell.text, "/");
  return parts.size() == 2 && all_digits(parts[0]) && all_digits(parts[1]);
}

}  // namespace

NumberColumn::NumberColumn(const Table& table, const std::vector<std::int32_t>& columns,
                           NumberRules rules)
    : table_(&table), rules_(rules) {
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
  decide_mark();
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
  if (number->millis) {
    if (!duration_) duration_ = here;
    time_unit_ = std::max(time_unit_, unit_for(*number->millis));
    return;
  }
  if (here.cell.kind == CellKind::kText && !all_digits(number->body)) {
    survey_marks(here, number->body);
  }
  if (zero) return;
  if (!plain_) plain_ = here;
  survey_unit(here, *number);
}

void NumberColumn::survey_marks(const Sighting& here, std::string_view body) {
  const auto with_point = plain_number(body, '.');
  const auto with_comma = plain_number(body, ',');
  if (!with_point && !with_comma) refuse(here, "is not a number");
  if (with_point == with_comma) return;
  Sighting& first = with_point && with_comma ? ambiguous_ : with_point ? point_ : comma_;
  // Of the ambiguous cells, one with a comma is the graver case.
  const auto has_comma = [](const Cell& cell) { return cell.text.find(',') != kNowhere; };
  if (!first || (&first == &ambiguous_ && has_comma(here.cell) && !has_comma(first.cell))) {
    first = here;
  }
  if (!noisy_ && body.size() > kFloatDigits && body.find_first_of("eE") == kNowhere &&
      without_float_noise(parsed(with_point ? *with_point : *with_comma))) {
    noisy_ = here;
  }
}

void NumberColumn::survey_unit(const Sighting& here, const NumberText& number) {
  if (number.percent || here.cell.kind == CellKind::kPercent) {
    if (!percent_) percent_ = here;
  } else if (!above_one_ && rough_number(here.cell, '.').value_or(0) > 1) {
    above_one_ = here;
  }
  if (number.unit.empty()) {
    if (!bare_) bare_ = here;
  } else if (!with_unit_) {
    with_unit_ = here;
    unit_ = number.unit;
    unit_is_currency_ = number.is_currency;
  } else if (number.unit != unit_) {
    refuse(here, fmt::format("is in another unit than {}; write all in one", where(with_unit_)));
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

// Every mark has three digits after it. A point is the usual decimal mark, except in the countries
// whose spreadsheets put semicolons between cells. A comma may be either, but in dollars, pounds
// and yen it nearly always groups thousands.
void NumberColumn::settle_ambiguity() {
  const std::string_view body = take_apart(ambiguous_.cell).value_or(NumberText{}).body;
  const std::string with_point = plain_number(body, '.').value_or("");
  const std::string with_comma = plain_number(body, ',').value_or("");
  const auto tidy = [](const std::string& plain) { return Number::parse(plain).to_string(); };
  const bool groups_by_comma = is_one_of(folded(unit_), "$|us$|usd|£|gbp|¥|jpy|₹|inr");
  if ((body.find(',') != kNowhere && !groups_by_comma) || table_->page().delimiter == ';') {
    refuse(ambiguous_, say("may be {} (--decimal=point) or {} (--decimal=comma)", tidy(with_point),
                           tidy(with_comma)));
  }
  mark_ = '.';
  table_->warn(ambiguous_.row, ambiguous_.cell.column,
               say("{} is read as {} (--decimal=point), but may be {} (--decimal=comma)",
                   shown(ambiguous_.cell.text), tidy(with_point), tidy(with_comma)));
}

void NumberColumn::check_mixtures() const {
  const auto warn = [&](const Sighting& sighting, const std::string& text) {
    table_->warn(sighting.row, sighting.cell.column, shown(sighting.cell.text) + " " + text);
  };
  if (with_unit_ && bare_ && !unit_is_currency_) {
    warn(bare_, fmt::format("is taken to be in the unit of {}", where(with_unit_)));
  }
  if (duration_ && with_unit_ && unit_ != "h") {
    refuse(with_unit_,
           fmt::format("is in another unit than {}; write all in one", where(duration_)));
  }
  if (duration_ && plain_)
    warn(plain_, fmt::format("is read as hours, beside {}", where(duration_)));
  if (percent_ && above_one_) {
    warn(above_one_, fmt::format("is not read as a percentage, though {} is one", where(percent_)));
  }
  if (noisy_) warn(noisy_, "looks like a binary float, and is read at 15 significant digits");
}

Decimal NumberColumn::amount(std::int32_t row, const Cell& cell, TimeUnit unit) const {
  const auto number = take_apart(cell);
  if (!number) refuse({row, cell}, "is not a number");
  if (number->millis) return duration_in(*number->millis, unit);
  const bool typed = cell.kind != CellKind::kText;
  auto plain = plain_number(number->body, typed || mark_ == '\0' ? '.' : mark_);
  if (!plain) refuse({row, cell}, "is not a number");
  Decimal result;
  try {
    result = parsed(std::move(*plain));
  } catch (const InputError& error) {
    table_->refuse(row, cell.column, error);
  }
  if (noisy_) result = without_float_noise(result).value_or(result);
  if (number->percent) result.exponent -= 2;
  return recounted(result, TimeUnit::kHours, unit);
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

std::string NumberColumn::where(const Sighting& sighting) const {
  return fmt::format("{} on {}", shown(sighting.cell.text), table_->sheet().row_name(sighting.row));
}

void NumberColumn::refuse(const Sighting& sighting, const Message& cause) const {
  table_->refuse(sighting.row, sighting.cell.column,
                 say("{} {}", shown(sighting.cell.text), cause));
}

Decimal recounted(Decimal amount, TimeUnit from, TimeUnit to) {
  if (from == to) return amount;
  Wide digits = Wide{amount.digits} * (static_cast<int>(to) / static_cast<int>(from));
  for (; digits >> 63 != 0; digits /= 10) ++amount.exponent;
  return {static_cast<std::uint64_t>(digits), amount.exponent};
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

#include "io/table/rules/timetable.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "io/table/rules/moment.hpp"
#include "io/table/rules/time_notation.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::int64_t kMillisPerDay = 24 * kMillisPerHour;

struct Booking {
  std::int32_t row = kNoRow;
  Moment begin;
  Moment end;
};

class TimetableReader {
 public:
  TimetableReader(const Table& table, const RuleColumns& columns, char mark)
      : table_(table),
        columns_(columns),
        notation_(time_notation(table, {columns.begin, columns.end})) {
    if (notation_ != Notation::kHours && notation_ != Notation::kDays) return;
    numbers_.emplace(table, std::vector{columns.begin, columns.end},
                     NumberRules{.mark = mark, .mark_binds = false, .may_be_absent = true});
  }

  Timetable read() && {
    std::vector<std::int32_t> untimed;
    for (const std::int32_t row : table_.rows()) {
      if (is_blank(row, columns_.begin) && is_blank(row, columns_.end)) {
        untimed.push_back(row);
      } else {
        bookings_.push_back(booking_in(row));
      }
    }
    warn(untimed, "has no times, and so clashes with nothing");
    require_comparable_days();
    const bool month_first = is_month_first();
    Timetable timetable;
    timetable.periods.resize(table_.sheet().row_count());
    std::vector<std::int32_t> instants;
    for (const Booking& booking : bookings_) {
      const Period period = period_of(booking, month_first);
      timetable.periods[booking.row] = period;
      timetable.unit = std::max(timetable.unit, unit_for(period.end - period.begin));
      if (period.end == period.begin) instants.push_back(booking.row);
    }
    warn(instants,
         "ends as it begins, and so takes no time; for a whole day, end at 24:00 or later");
    return timetable;
  }

 private:
  std::string_view text_at(std::int32_t row, std::int32_t column) const {
    return table_.sound_cell(row, column).text;
  }

  bool is_blank(std::int32_t row, std::int32_t column) const {
    return text_at(row, column).empty() || is_placeholder(text_at(row, column));
  }

  void warn(const std::vector<std::int32_t>& rows, std::string_view doubt) const {
    if (rows.empty()) return;
    table_.warn(rows[0], kNoColumn, say("this row{} {}", and_more(std::ssize(rows)), doubt));
  }

  [[noreturn]] void refuse(std::int32_t row, std::int32_t column, std::string_view cause) const {
    table_.refuse(row, column, say("{} {}", shown(text_at(row, column)), cause));
  }

  Moment moment_at(std::int32_t row, std::int32_t column) const {
    constexpr std::int64_t kMostHours = 100'000'000'000;
    if (is_blank(row, column)) table_.refuse(row, column, "the time is missing");
    std::string text(text_at(row, column));
    if (numbers_) {
      const Number hours = numbers_->fraction(row, table_.sheet().at(row, column)) *
                           (notation_ == Notation::kDays ? 24 : 1);
      if (hours > kMostHours) refuse(row, column, "is too large for a number of hours");
      // To the nearest second, as a spreadsheet cuts a third of a day short.
      const Number halves = hours * 7200;
      return {{},
              static_cast<std::int64_t>(halves.numerator() / halves.denominator() + 1) / 2 * 1000};
    }
    if (notation_ == Notation::kDigits) text.insert(2, ":");
    const auto moment = read_moment(all_digits(text) && text.size() <= 2 ? text + ":00" : text);
    if (!moment || (!moment->millis && moment->day.kind == Day::Kind::kNumber)) {
      refuse(row, column, "is not a time such as 09:30, 5 pm or 2027-03-01 09:30");
    }
    return *moment;
  }

  Booking booking_in(std::int32_t row) const {
    Booking booking = {row, moment_at(row, columns_.begin), moment_at(row, columns_.end)};
    if (columns_.date == kNoColumn || booking.begin.day.kind != Day::Kind::kNone) return booking;
    if (is_blank(row, columns_.date)) table_.refuse(row, columns_.date, "the date is missing");
    const auto date = read_moment(text_at(row, columns_.date));
    if (!date || date->day.kind == Day::Kind::kNone) {
      refuse(row, columns_.date, "is not a day such as 2027-03-01, Monday or 3");
    }
    booking.begin.day = date->day;
    return booking;
  }

  void require_comparable_days() const {
    std::array<bool, 13> has_month = {};
    for (const auto& [row, begin, end] : bookings_) {
      const Day::Kind kind = bookings_[0].begin.day.kind;
      if (begin.day.kind != kind || (end.day.kind != kind && end.day.kind != Day::Kind::kNone)) {
        table_.refuse(row, kNoColumn,
                      say("a day is written unlike the one that begins {}; write all in one way",
                          table_.sheet().row_name(bookings_[0].row)));
      }
      if (kind != Day::Kind::kYearless || begin.day.may_swap) continue;
      has_month[begin.day.month] = true;
      if (has_month[1] && has_month[12]) {
        table_.refuse(row, kNoColumn, "there are days in December and January; add their years");
      }
    }
  }

  // The days from the first to the last, if all are dates when they are read so.
  std::optional<std::int64_t> span(bool month_first) const {
    std::int64_t first = std::numeric_limits<std::int32_t>::max();
    std::int64_t last = -first;
    for (const auto& [row, begin, end] : bookings_) {
      for (const Day& day : {begin.day, end.day}) {
        if (day.kind == Day::Kind::kNone) continue;
        const auto number = day.number(month_first);
        if (!number) return std::nullopt;
        first = std::min(first, *number);
        last = std::max(last, *number);
      }
    }
    return last - first;
  }

  bool is_month_first() const {
    const auto open = std::ranges::find_if(bookings_, [](const Booking& one) {
      return one.begin.day.may_swap || one.end.day.may_swap;
    });
    if (open == bookings_.end()) return false;
    const auto by_day = span(false);
    const auto by_month = span(true);
    if (!by_day && !by_month) {
      table_.refuse(open->row, kNoColumn,
                    "some dates have the day first and some the month; write them as 2027-03-01");
    }
    const bool month_first = !by_day || (by_month && *by_month < *by_day);
    if (by_day && by_month && *by_day > 0) {
      table_.warn(open->row, kNoColumn,
                  say("the dates are read with the {} first, which puts them nearest together; "
                      "written as 2027-03-01 they leave no doubt",
                      month_first ? "month" : "day"));
    }
    return month_first;
  }

  // A day without a time counts as a whole, at either end.
  Period period_of(const Booking& booking, bool month_first) const {
    const auto& [row, begin, end] = booking;
    const bool is_dated = end.day.kind != Day::Kind::kNone;
    const auto midnight = [&](const Day& day) {
      return day.number(month_first).value_or(0) * kMillisPerDay;
    };
    Period period = {midnight(begin.day) + begin.millis.value_or(0),
                     midnight(is_dated ? end.day : begin.day) + end.millis.value_or(kMillisPerDay)};
    const auto is_backward = [&] { return period.end - (end.millis ? 0 : 1) < period.begin; };
    const bool is_by_clock = !is_dated && begin.millis.value_or(0) <= kMillisPerDay;
    if (is_backward() && is_by_clock) period.end += kMillisPerDay;
    if (is_backward() && end.day.kind == Day::Kind::kWeekday) period.end += 7 * kMillisPerDay;
    if (is_backward()) refuse(row, columns_.end, "is before the begin");
    return period;
  }

  const Table& table_;
  const RuleColumns& columns_;
  Notation notation_;
  std::optional<NumberColumn> numbers_;
  std::vector<Booking> bookings_;
};

}  // namespace

Timetable read_timetable(const Table& table, const RuleColumns& columns, char mark) {
  return columns.has_times() ? TimetableReader(table, columns, mark).read() : Timetable{};
}

}  // namespace evenhand::table

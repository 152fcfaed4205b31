#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "instance/decimal.hpp"
#include "io/table/cells/column_units.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/cells/table.hpp"
#include "util/types.hpp"

namespace evenhand::table {

// What durations are counted in, as parts of an hour: the coarsest in which all are exact decimals.
enum class TimeUnit : std::uint16_t { kHours = 1, kMinutes = 60, kSeconds = 3600 };

// `to` is no coarser than `from`.
Decimal recounted(Decimal amount, TimeUnit from, TimeUnit to);
std::optional<Number> recounted(const std::optional<Number>& hours, TimeUnit unit);
TimeUnit unit_for(std::int64_t millis);
// `unit` is no coarser than unit_for(millis).
Decimal duration_in(std::int64_t millis, TimeUnit unit);

// As Decimal::parse, without the digits beyond those that a Decimal holds.
Decimal cut_and_parsed(std::string plain);

struct NumberRules {
  char mark = '\0';            // the decimal mark, if it is known
  bool mark_binds = true;      // else it only settles what the cells leave open
  bool may_be_absent = false;  // placeholders such as "-" count as empty cells
  bool may_be_fraction = false;
  bool may_mix_times = true;  // "45 min" beside "1:30"; amount() then needs time_unit() or finer
};

// The numbers of one column, or of several that belong together. How they are written is decided
// for all of them at once, and whatever is malformed or stays ambiguous is refused.
class NumberColumn {
 public:
  NumberColumn(const Table& table, const std::vector<std::int32_t>& columns, NumberRules rules);

  char mark() const { return mark_; }  // or '\0' when no cell needs one
  bool has_durations() const { return duration_.row != kNoRow; }
  bool has_plain_numbers() const { return plain_.row != kNoRow; }  // zeros aside
  // The known unit that the cells are written with, or the smallest of several: "min".
  std::string_view unit() const { return units_.unit() == nullptr ? "" : units_.unit()->symbol; }
  const ColumnUnits& units() const { return units_; }
  TimeUnit time_unit() const { return time_unit_; }  // of durations written as "7:30"
  NumberStyle style() const;

  bool is_absent(const Cell& cell) const;
  // Numbers that are not durations are taken as hours, if the unit is another.
  Decimal amount(std::int32_t row, const Cell& cell, TimeUnit unit = TimeUnit::kHours) const;
  Count whole(std::int32_t row, const Cell& cell) const;
  Number fraction(std::int32_t row, const Cell& cell) const;

 private:
  void survey(const Sighting& here);
  void survey_marks(const Sighting& here, std::string_view body);
  void survey_clock(const Sighting& here, const NumberText& number);
  void survey_size(const Sighting& here, const NumberText& number);
  void decide_mark();
  bool settle_by_whole_numbers(bool has_comma);
  void settle_ambiguity();
  void settle_clocks();
  void check_mixtures() const;
  std::string where(const Sighting& sighting) const { return sighting.where(*table_); }
  [[noreturn]] void refuse(const Sighting& sighting, const Message& cause) const {
    sighting.refuse(*table_, cause);
  }

  const Table* table_;
  NumberRules rules_;
  ColumnUnits units_;
  char mark_ = '\0';
  TimeUnit time_unit_ = TimeUnit::kHours;
  TimeUnit plain_unit_ = TimeUnit::kHours;  // of the other numbers beside those
  const Unit* clock_unit_ = nullptr;        // as in "1:30 min"
  std::size_t widest_whole_ = 0;            // the most digits of a number without marks
  bool has_padded_group_ = false;           // whether an ambiguous cell ends in 0, as "12,400" does
  // The first cell of each sort.
  Sighting point_, comma_, ambiguous_, grouped_, duration_, plain_, percent_, above_one_, noisy_;
  Sighting with_clock_unit_;
  Sighting like_minutes_, with_hours_;  // "59:30" and "1:02:10"
};

// The `decimal` option as a mark, or '\0'.
char mark_from(std::string_view option);

}  // namespace evenhand::table

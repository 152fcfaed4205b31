#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "instance/decimal.hpp"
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

struct NumberRules {
  char mark = '\0';            // the decimal mark, if it is known
  bool mark_binds = true;      // else it only settles what the cells leave open
  bool may_be_absent = false;  // placeholders such as "-" count as empty cells
  bool may_be_fraction = false;
};

// The numbers of one column, or of several that belong together. How they are written is decided
// for all of them at once, and whatever is malformed or stays ambiguous is refused.
class NumberColumn {
 public:
  NumberColumn(const Table& table, const std::vector<std::int32_t>& columns, NumberRules rules);

  char mark() const { return mark_; }  // or '\0' when no cell needs one
  bool has_durations() const { return duration_.row != kNoRow; }
  bool has_plain_numbers() const { return plain_.row != kNoRow; }  // zeros aside
  const std::string& unit() const { return unit_; }  // that the cells are written with: "min"
  TimeUnit time_unit() const { return time_unit_; }

  bool is_absent(const Cell& cell) const;
  // Numbers that are not durations are taken as hours, if the unit is another.
  Decimal amount(std::int32_t row, const Cell& cell, TimeUnit unit = TimeUnit::kHours) const;
  Count whole(std::int32_t row, const Cell& cell) const;
  Number fraction(std::int32_t row, const Cell& cell) const;

 private:
  struct Sighting {
    std::int32_t row = kNoRow;
    Cell cell;

    explicit operator bool() const { return row != kNoRow; }
  };

  void survey(const Sighting& here);
  void survey_marks(const Sighting& here, std::string_view body);
  void survey_unit(const Sighting& here, const NumberText& number);
  void decide_mark();
  void settle_ambiguity();
  void check_mixtures() const;
  std::string where(const Sighting& sighting) const;
  [[noreturn]] void refuse(const Sighting& sighting, const Message& cause) const;

  const Table* table_;
  NumberRules rules_;
  char mark_ = '\0';
  TimeUnit time_unit_ = TimeUnit::kHours;
  std::string unit_;
  bool unit_is_currency_ = false;
  // The first cell of each sort.
  Sighting point_, comma_, ambiguous_, duration_, plain_, with_unit_, bare_, percent_, above_one_,
      noisy_;
};

// The `decimal` option as a mark, or '\0'.
char mark_from(std::string_view option);

}  // namespace evenhand::table

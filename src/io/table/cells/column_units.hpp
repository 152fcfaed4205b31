#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "instance/decimal.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/cells/table.hpp"
#include "io/text/number_style.hpp"
#include "util/types.hpp"

namespace evenhand::table {

// A cell that a message may speak of.
struct Sighting {
  std::int32_t row = kNoRow;
  Cell cell;

  explicit operator bool() const { return row != kNoRow; }
  std::string where(const Table& table) const;  // `"2 h" on line 3`
  // Each puts the cell's text before the words.
  [[noreturn]] void refuse(const Table& table, const Message& cause) const;
  void warn(const Table& table, const Message& text) const;
};

// Refuses the later of two cells.
[[noreturn]] void refuse_unit(const Table& table, const Sighting& one, const Sighting& other);

// The currency and the units of a column. It has one currency, and is counted in the smallest unit
// that it names. Units that do not convert are refused.
class ColumnUnits {
 public:
  explicit ColumnUnits(const Table& table) : table_(&table) {}

  // For each number but 0, and then settle() once.
  void survey(const Sighting& here, const NumberText& number);
  void settle();

  // The amount that was written in `number`, in the column's unit.
  Decimal converted(Decimal amount, const NumberText& number) const;

  const std::string& currency() const { return currency_; }
  const Unit* unit() const { return counted_; }  // or null, if it is none of the known ones
  // The first number without a unit, unless the header gives it one.
  Sighting bare() const { return bare_unit_ == nullptr ? wordless_ : Sighting{}; }
  bool converts() const { return converts_; }
  // The first cell with a currency or a unit.
  const Sighting& first() const { return words_.empty() ? priced_ : words_[0].first; }
  void describe(NumberStyle& style) const;

 private:
  struct Word {
    std::string text;
    Sighting first;
    const Unit* unit = nullptr;
    bool is_priced = false;
    int exponent = 0;  // if it turns out to be a multiplier
  };

  void survey_currency(const Sighting& here, const std::string& currency);
  void survey_format(const Sighting& here);
  void interpret_letters();
  void require_one_unit();
  void require_no_unit_beside_prices() const;
  void interpret_bare_numbers();
  void warn_of_conventions() const;

  const Table* table_;
  std::vector<Word> words_;  // each spelling once
  std::string currency_;
  const Unit* counted_ = nullptr;
  const Unit* bare_unit_ = nullptr;  // that the header gives to numbers without one
  bool converts_ = false;
  bool has_fractional_b_ = false;
  NumberStyle written_;
  const Unit* formatted_unit_ = nullptr;
  std::vector<bool> formats_seen_;
  // The first cell of each sort.
  Sighting priced_, multiplied_, unmultiplied_, wordless_, with_days_, formatted_;
};

// Each cuts off the digits that a Decimal cannot hold.
Decimal cut_to_decimal(Wide digits, int exponent);
Decimal times(Decimal amount, Decimal factor);

}  // namespace evenhand::table

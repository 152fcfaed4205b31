#include "io/table/cells/column_units.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kMostSpellings = 100;

bool counts_days(const Unit* unit) {
  return unit != nullptr && unit->family == Unit::Family::kTime && unit->size > kNanosPerHour;
}

}  // namespace

std::string Sighting::where(const Table& table) const {
  return fmt::format("{} on {}", shown(cell.text), table.sheet().row_name(row));
}

void Sighting::refuse(const Table& table, const Message& cause) const {
  table.refuse(row, cell.column, say("{} {}", shown(cell.text), cause));
}

void Sighting::warn(const Table& table, const Message& text) const {
  table.warn(row, cell.column, say("{} {}", shown(cell.text), text));
}

void refuse_unit(const Table& table, const Sighting& one, const Sighting& other) {
  const auto [first, second] = other.row <= one.row ? std::pair(other, one) : std::pair(one, other);
  second.refuse(table, say("is in another unit than {}; write all in one", first.where(table)));
}

void ColumnUnits::survey(const Sighting& here, const NumberText& number) {
  if (here.cell.format != 0) survey_format(here);
  if (!number.currency.empty()) survey_currency(here, number.currency);
  if (written_.prefix.empty() && written_.suffix.empty()) {
    written_.prefix = number.prefix;
    written_.suffix = number.suffix;
  }
  if (number.exponent != 0 && !multiplied_) multiplied_ = here;
  if (number.word.empty()) {
    if (!wordless_) wordless_ = here;
    if (!unmultiplied_ && number.exponent == 0) unmultiplied_ = here;
    return;
  }
  converts_ = converts_ || number.largest_unit != nullptr;
  if (!with_days_ && (counts_days(number.unit) || counts_days(number.largest_unit))) {
    with_days_ = here;
  }
  const std::size_t point = number.body.find('.');
  if (number.word == "B" && point != kNowhere && number.body.size() != point + 4) {
    has_fractional_b_ = true;
  }
  if (std::ranges::count(words_, number.word, &Word::text) > 0) return;
  words_.push_back({number.word, here, number.unit, !number.currency.empty()});
  if (words_.size() > kMostSpellings) {
    settle();
    refuse_unit(*table_, here, words_[0].first);
  }
}

void ColumnUnits::survey_currency(const Sighting& here, const std::string& currency) {
  if (!priced_) {
    priced_ = here;
    currency_ = currency;
  } else if (currency != currency_) {
    here.refuse(*table_, say("is in {}, another unit than the {} of {}; write all in one currency",
                             currency, currency_, priced_.where(*table_)));
  }
}

// A workbook shows a currency or a unit by the cell's format, and stores the bare number.
void ColumnUnits::survey_format(const Sighting& here) {
  formats_seen_.resize(std::max<std::size_t>(formats_seen_.size(), here.cell.format + 1));
  if (formats_seen_[here.cell.format]) return;
  formats_seen_[here.cell.format] = true;
  const NumberStyle& format = table_->sheet().format_of(here.cell);
  if (written_.prefix.empty() && written_.suffix.empty()) written_ = format;
  if (here.cell.is_first_reading) return;
  for (const std::string_view affix : {trimmed(format.prefix), trimmed(format.suffix)}) {
    if (const std::string currency = currency_named(affix); !currency.empty()) {
      survey_currency(here, currency);
    } else if (const Unit* unit = unit_named(affix); unit != nullptr && !formatted_) {
      formatted_ = here;
      formatted_unit_ = unit;
    } else if (unit != nullptr && unit != formatted_unit_) {
      here.refuse(*table_, say("is shown in {}, another unit than the {} of {}; write all in one",
                               unit->symbol, formatted_unit_->symbol, formatted_.where(*table_)));
    }
  }
}

void ColumnUnits::settle() {
  interpret_letters();
  require_one_unit();
  require_no_unit_beside_prices();
  interpret_bare_numbers();
  warn_of_conventions();
}

// An "m" is minutes beside hours, metres beside kilometres, and millions beside thousands.
void ColumnUnits::interpret_letters() {
  const auto sure = std::ranges::find_if(words_, &Word::unit);
  const auto has = [&](std::string_view letters) {
    return std::ranges::any_of(words_, [&](auto& word) { return is_one_of(word.text, letters); });
  };
  const bool has_multiples = priced_ || multiplied_ || has_fractional_b_ || has("k|K|M");
  const auto family = sure != words_.end() ? sure->unit->family
                      : has("mm")          ? Unit::Family::kLength
                                           : Unit::Family::kNone;
  for (Word& word : words_) {
    if (word.unit != nullptr) continue;
    if (sure == words_.end() && has_multiples) {
      word.exponent = multiplier_named(word.text).value_or(0);
    } else {
      word.unit = unit_named(word.text, family);
    }
  }
}

void ColumnUnits::require_one_unit() {
  const Word* first = nullptr;
  for (const Word& word : words_) {
    if (word.exponent != 0) {
      if (!wordless_) wordless_ = word.first;
      if (!multiplied_) multiplied_ = word.first;
      continue;
    }
    if (first == nullptr) first = &word;
    const bool agrees = word.unit != nullptr && first->unit != nullptr
                            ? word.unit->family == first->unit->family
                            : is_same_noun(word.text, first->text);
    if (!agrees) refuse_unit(*table_, word.first, first->first);
    if (word.unit == nullptr) continue;
    converts_ = converts_ || word.unit != first->unit;
    if (counted_ == nullptr || word.unit->size < counted_->size) counted_ = word.unit;
  }
}

// "30p" beside "£5" is not in pounds.
void ColumnUnits::require_no_unit_beside_prices() const {
  for (const Word& word : words_) {
    if (priced_ && word.exponent == 0 && !word.is_priced) refuse_unit(*table_, word.first, priced_);
  }
}

void ColumnUnits::interpret_bare_numbers() {
  if (!wordless_) return;
  const std::string_view header =
      wordless_.cell.is_first_reading ? "" : table_->header(wordless_.cell.column);
  if (multiplied_ && unmultiplied_ && header_has_multiplier(header)) {
    unmultiplied_.refuse(*table_,
                         say("may be scaled as the header says, and {} not; write all alike",
                             multiplied_.where(*table_)));
  }
  const auto word = std::ranges::find(words_, 0, &Word::exponent);
  if (word == words_.end()) return;
  const Unit* named = unit_in_header(header);
  if (named != nullptr && counted_ != nullptr && named->family == counted_->family) {
    bare_unit_ = named;
    converts_ = converts_ || named != counted_;
    if (named->size < counted_->size) counted_ = named;
    if (!with_days_ && counts_days(named)) with_days_ = wordless_;
    return;
  }
  const std::string other = word->first.where(*table_);
  if (converts_) {
    wordless_.refuse(*table_,
                     say("has no unit, and the column has several, as in {}; add one", other));
  }
  if (word->unit == nullptr && is_one_of(folded(word->text), "m|mm|b|t|mil")) {
    word->first.refuse(*table_, say("may be a multiple or have a unit, beside {}; write it in full",
                                    wordless_.where(*table_)));
  }
  wordless_.warn(*table_, say("is taken to be in the unit of {}", other));
}

void ColumnUnits::warn_of_conventions() const {
  if (converts_ && with_days_) {
    with_days_.warn(*table_,
                    "is counted with 24 hours to a day and 7 days to a week; for working days, "
                    "write hours");
  }
  for (const Word& word : words_) {
    if (word.exponent != 0 && is_one_of(word.text, "m|mm|b|B|t|T")) {
      word.first.warn(*table_,
                      say("is read as {} times 10^{}; if the letter is a unit, spell it out",
                          take_apart(word.first.cell).value_or(NumberText{}).body, word.exponent));
      return;
    }
    if (converts_ && counted_->family == Unit::Family::kBytes &&
        is_one_of(word.text, "k|K|M|G|T")) {
      word.first.warn(*table_, "is counted in steps of 1000; for 1024, write Ki, Mi, Gi and Ti");
      return;
    }
  }
}

Decimal ColumnUnits::converted(Decimal amount, const NumberText& number) const {
  if (amount.digits == 0) return amount;
  amount.exponent += number.exponent;
  const Unit* unit = bare_unit_;
  const auto word = std::ranges::find(words_, number.word, &Word::text);
  if (word != words_.end()) {
    amount.exponent += word->exponent;
    if (word->exponent == 0) unit = word->unit;
  }
  if (unit == nullptr || unit == counted_) return amount;
  // Only bytes have sizes that do not divide one another, and those are powers of 2 and 10.
  Wide scaled = unit->size;
  int exponent = 0;
  for (; scaled % counted_->size != 0 && scaled >> 120 == 0; scaled *= 10) --exponent;
  return times(amount, cut_to_decimal(scaled / counted_->size, exponent));
}

void ColumnUnits::describe(NumberStyle& style) const {
  style.prefix = written_.prefix;
  if (style.separator.empty() && style.decimal_mark == '.') style.separator = written_.separator;
  const bool is_multiplier = std::ranges::any_of(words_, [&](const Word& word) {
    return word.exponent != 0 && word.text == trimmed(written_.suffix);
  });
  if (!is_multiplier) style.suffix = written_.suffix;
  if (!converts_) return;
  style.suffix = " " + std::string(counted_->symbol);
  if (is_one_of(counted_->symbol, "h|min|s")) {
    style.per_hour = static_cast<std::int32_t>(kNanosPerHour / counted_->size);
    style.in_words = true;
    style.suffix = {};
  }
}

Decimal cut_to_decimal(Wide digits, int exponent) {
  for (; digits >> 63 != 0; digits /= 10) ++exponent;
  return {static_cast<std::uint64_t>(digits), exponent};
}

Decimal times(Decimal amount, Decimal factor) {
  return cut_to_decimal(Wide{amount.digits} * factor.digits, amount.exponent + factor.exponent);
}

}  // namespace evenhand::table

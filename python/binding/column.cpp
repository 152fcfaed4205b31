#include "column.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>

#include "evenhand/error.hpp"

namespace evenhand::python {

namespace {

constexpr int kSpreadsheetDigits = 15;

bool is_text(nb::handle object) { return nb::isinstance<nb::str>(object); }

bool is_a(nb::handle object, const char* module, const char* type) {
  return nb::isinstance(object, nb::module_::import_(module).attr(type));
}

constexpr auto kPowersOfTen = [] {
  std::array<Wide, 23> powers = {1};
  for (std::size_t at = 1; at < powers.size(); ++at) powers[at] = 10 * powers[at - 1];
  return powers;
}();

// What printing 15 digits and reading them back would give, at a fraction of the cost. Empty
// outside the range in which the mantissa times a power of ten fits 127 bits.
std::optional<Decimal> spreadsheet_decimal(double value) {
  if (value == 0) return Decimal();
  if (value < 1e-7 || value >= 1e14 || std::isnan(value)) return std::nullopt;
  constexpr int kFractionBits = 52;
  constexpr std::uint64_t kOne = std::uint64_t{1} << kFractionBits;
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const int power_of_two = static_cast<int>(bits >> kFractionBits) - 1023;
  const Wide mantissa = kOne + bits % kOne;
  const int shift = kFractionBits - power_of_two;  // value is mantissa / 2^shift
  // 1233 / 2^12 is log10(2), so these decimals give 15 digits or 16.
  int decimals = kSpreadsheetDigits - 1 - (power_of_two * 1233 >> 12);
  if (mantissa * kPowersOfTen[decimals] >> shift >= kPowersOfTen[kSpreadsheetDigits]) --decimals;
  const Wide scaled = mantissa * kPowersOfTen[decimals];
  const Wide half_to_even = (Wide{1} << (shift - 1)) - 1 + (scaled >> shift & 1);
  Decimal decimal = {static_cast<std::uint64_t>((scaled + half_to_even) >> shift), -decimals};
  for (; decimal.digits % 10'000 == 0; decimal.exponent += 4) decimal.digits /= 10'000;
  for (; decimal.digits % 10 == 0; ++decimal.exponent) decimal.digits /= 10;
  return decimal;
}

}  // namespace

Column::Column(nb::handle entries) {
  if (nb::try_cast(entries, objects_, false)) {
    size_ = objects_.size();
    return;
  }
  array_ = nb::cast<decltype(array_)>(entries);
  size_ = array_.size();
  const auto type = array_.dtype();
  if (type != nb::dtype<std::int64_t>() && type != nb::dtype<float>() &&
      type != nb::dtype<double>()) {
    throw nb::type_error("a column's array must hold int64, float32 or float64");
  }
}

std::string_view Column::spell_number(auto number, auto... format) {
  gave_floats_ |= std::is_floating_point_v<decltype(number)>;
  text_.resize(32);
  return {text_.data(), std::to_chars(text_.data(), text_.data() + 32, number, format...).ptr};
}

std::string_view Column::spell(std::size_t index) {
  if (index >= size()) throw nb::index_error();
  constexpr auto kGeneral = std::chars_format::general;
  if (const auto* wholes = array_of<std::int64_t>()) return spell_number(wholes[index]);
  if (const auto* singles = array_of<float>()) return spell_number(singles[index]);
  if (const auto* doubles = array_of<double>()) {
    return spell_number(doubles[index], kGeneral, kSpreadsheetDigits);
  }
  const nb::handle object = objects_[index];
  if (PyFloat_Check(object.ptr())) {
    return spell_number(nb::cast<double>(object), kGeneral, kSpreadsheetDigits);
  }
  if (PyBool_Check(object.ptr())) return object.is(Py_True) ? "1" : "0";
  return text_ = text_of(object);
}

Decimal Column::amount(std::size_t index) {
  if (index >= size()) throw nb::index_error();
  if (const auto* wholes = array_of<std::int64_t>(); wholes != nullptr && wholes[index] >= 0) {
    return {static_cast<std::uint64_t>(wholes[index]), 0};
  }
  if (const auto* doubles = array_of<double>()) {
    gave_floats_ = true;
    if (const auto decimal = spreadsheet_decimal(doubles[index])) return *decimal;
  }
  const std::string_view text = spell(index);
  const bool fraction = text.find('/') != std::string_view::npos;
  return fraction ? Decimal::from(Number::parse(text)) : Decimal::parse(text);
}

Number Column::number(std::size_t index) { return Number::parse(spell(index)); }

Count Column::whole(std::size_t index) {
  const auto* wholes = array_of<std::int64_t>();
  if (wholes != nullptr && index < size() && wholes[index] >= 0) return wholes[index];
  constexpr Count kPastEveryLimit = 1'000'000'000'000'000'000;
  const auto [digits, exponent] = amount(index);
  if (exponent < 0) throw InputError(std::string(spell(index)) + " is not a whole number");
  Wide number = digits;
  for (int power = 0; power < exponent && number < kPastEveryLimit; ++power) number *= 10;
  return static_cast<Count>(std::min<Wide>(number, kPastEveryLimit));
}

bool Column::is_none(std::size_t index) const {
  return !array_.is_valid() && index < size() && objects_[index].is_none();
}

void Column::add_cell(std::size_t index, Sheet& sheet, std::int32_t column) {
  if (array_.is_valid()) {
    if (const auto* doubles = array_of<double>(); doubles && !std::isnormal(doubles[index])) {
      return sheet.add_number(column, doubles[index]);
    }
    if (const auto* singles = array_of<float>(); singles && std::isnan(singles[index])) return;
    return sheet.add(column, spell(index), CellKind::kNumber);
  }
  const nb::handle object = objects_[index];
  if (object.is_none()) return;
  if (PyUnicode_CheckExact(object.ptr())) return sheet.add(column, view_of(object));
  if (is_text(object)) return sheet.add(column, spell(index));
  if (PyBool_Check(object.ptr())) return sheet.add_boolean(column, object.is(Py_True));
  if (PyFloat_Check(object.ptr())) return sheet.add_number(column, nb::cast<double>(object));
  if (PyLong_Check(object.ptr())) return sheet.add(column, spell(index), CellKind::kNumber);
  if (is_a(object, "datetime", "timedelta")) {
    return sheet.add_duration(column, nb::cast<double>(object.attr("total_seconds")()));
  }
  if (is_a(object, "datetime", "date")) return sheet.add(column, spell(index), CellKind::kDate);
  const std::string_view text = spell(index);
  const bool number = is_a(object, "numbers", "Number") && text.find('/') == std::string_view::npos;
  sheet.add(column, text, number ? CellKind::kNumber : CellKind::kText);
}

}  // namespace evenhand::python

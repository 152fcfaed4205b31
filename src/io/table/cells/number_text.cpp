#include "io/table/cells/number_text.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "io/table/text.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestUnit = 16;
constexpr std::size_t kLongestNumber = 1000;

constexpr std::string_view kCurrencyWords =
    "usd|eur|gbp|chf|jpy|cny|rmb|inr|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|ron|brl|mxn|zar|sgd|hkd|"
    "krw|try|rub|aed|ils|kr|kr.|zł|kč|ft|fr.|rs|rs.|lei|euro|euros|円|元";

// The spellings of each unit; the first stands for the rest.
constexpr auto kUnits = std::to_array<std::string_view>(
    {"h|hr|hrs|hour|hours", "min|mins|minute|minutes", "s|sec|secs|second|seconds", "d|day|days",
     "pt|pts|point|points", "kg", "km", "kb", "kib", "mb", "mib", "gb", "gib", "tb", "tib"});

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trimmed(text.substr(prefix.size()));
  return true;
}

bool take_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = trimmed(text.substr(0, text.size() - suffix.size()));
  return true;
}

bool take_dash(std::string_view& text) {
  return std::ranges::any_of(std::array{"-", "−", "–"}, [&](std::string_view dash) {
    return take_prefix(text, dash) || take_suffix(text, dash);
  });
}

// A word for a currency, or its sign after at most a few letters: "€", "US$".
bool is_currency(std::string_view unit) {
  if (is_one_of(unit, kCurrencyWords)) return true;
  for (int letters = 0; letters < 3 && !unit.empty() && is_letter(unit[0]); ++letters) {
    unit.remove_prefix(1);
  }
  utf8proc_int32_t code = 0;
  return !unit.empty() &&
         utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(unit.data()), std::ssize(unit),
                          &code) == std::ssize(unit) &&
         utf8proc_category(code) == UTF8PROC_CATEGORY_SC;
}

bool add_unit(NumberText& number, std::string_view text, bool follows) {
  if (text.empty()) return true;
  if (text.size() > kLongestUnit) return false;
  // Most text with a digit in it, such as "item 7", ends here.
  if (!follows && text.size() > 3 && std::ranges::all_of(text, is_letter)) return false;
  const std::string unit = folded(text);
  // "5 k€" and "5 M$" are multiples, where "US$5" is not.
  if (is_currency(unit) && !(follows && is_letter(unit[0]) && !is_one_of(unit, kCurrencyWords))) {
    number.unit += unit;
    number.is_currency = true;
    return true;
  }
  if (!follows) return false;
  const auto known = std::ranges::find_if(kUnits, [&](auto all) { return is_one_of(unit, all); });
  if (known == kUnits.end()) return false;
  number.unit += known->substr(0, known->find('|'));
  return true;
}

std::int64_t whole_of(std::string_view digits) {
  std::int64_t whole = 0;
  for (const char c : digits) whole = whole * 10 + (c - '0');
  return whole;
}

// "7:30", "7:30:15" or "7:30:15.25".
std::optional<std::int64_t> duration_millis(std::string_view body) {
  const auto hours = body.substr(0, body.find(':'));
  if (!all_digits(hours) || hours.size() > 9) return std::nullopt;
  std::int64_t millis = whole_of(hours) * kMillisPerHour;
  body.remove_prefix(hours.size());
  for (const std::int64_t scale : {60'000, 1000}) {
    if (body.size() < 3 || body[0] != ':' || !all_digits(body.substr(1, 2)) || body[1] > '5') break;
    millis += whole_of(body.substr(1, 2)) * scale;
    body.remove_prefix(3);
    if (body.empty()) return millis;
    if (scale == 1000 && (body[0] == '.' || body[0] == ',') && all_digits(body.substr(1))) {
      std::string fraction(body.substr(1));
      if (fraction.find_first_not_of('0', 3) != kNowhere) break;
      fraction.resize(3, '0');
      return millis + whole_of(fraction);
    }
  }
  return std::nullopt;
}

bool is_mark(char c) { return c == '.' || c == ','; }

// Accounting formats show zero as a dash beside the currency.
std::optional<NumberText> accounting_zero(std::string_view text) {
  NumberText number;
  number.body = "0";
  if (take_dash(text) && add_unit(number, text, false) && number.is_currency) return number;
  return std::nullopt;
}

std::size_t separator_length(std::string_view text, char mark) {
  if (text[0] == '\'' || (is_mark(text[0]) && text[0] != mark)) return 1;
  if (text.starts_with("’")) return 3;
  return text[0] == '\n' || text[0] == '\t' ? 0 : leading_space(text);
}

// Copies the digits before the decimal mark. They are not grouped, or in threes, or as in India in
// twos before a last three.
bool copy_whole_part(std::string_view text, char mark, std::string& plain) {
  std::string_view separator;
  std::size_t middle = 0;
  for (int group = 0;; ++group) {
    const std::size_t length = std::ranges::find_if_not(text, is_digit) - text.begin();
    plain += text.substr(0, length);
    text.remove_prefix(length);
    if (text.empty()) return group == 0 || length == 3;
    const auto next = text.substr(0, separator_length(text, mark));
    if (next.empty() || (group > 0 && next != separator)) return false;
    if (group == 0 && (length == 0 || length > 3 || plain[0] == '0')) return false;
    if (group == 1) middle = length;
    if (group > 0 && (length != middle || length < 2 || length > 3)) return false;
    separator = next;
    text.remove_prefix(next.size());
  }
}

}  // namespace

std::optional<NumberText> take_apart(const Cell& cell) {
  std::string_view text = cell.text;
  if (cell.kind == CellKind::kDate || cell.kind == CellKind::kError ||
      text.size() > kLongestNumber) {
    return std::nullopt;
  }
  NumberText number;
  if (text.starts_with('\'')) text.remove_prefix(1);  // a spreadsheet's mark for text
  std::size_t begin = std::ranges::find_if(text, is_digit) - text.begin();
  if (begin == text.size()) return accounting_zero(text);
  std::size_t end = text.size();
  while (!is_digit(text[end - 1])) --end;
  if (begin > 0 && is_mark(text[begin - 1]) && (begin == 1 || !is_letter(text[begin - 2]))) --begin;
  const bool ends_with_mark = end < text.size() && is_mark(text[end]);
  if (ends_with_mark) ++end;
  number.body = text.substr(begin, end - begin);

  if (number.body.size() < text.size()) {
    std::string_view before = trimmed(text.substr(0, begin));
    std::string_view after = trimmed(text.substr(end));
    while (ends_with_mark && take_dash(after)) continue;  // "12,-" is a round price
    const bool bracketed = (take_prefix(before, "(") || take_suffix(before, "("));
    if (bracketed && !take_prefix(after, ")") && !take_suffix(after, ")")) return std::nullopt;
    number.negative = bracketed || take_dash(before) || take_dash(after);
    take_prefix(before, "+");
    number.percent = take_suffix(after, "%");
    if (!add_unit(number, before, false) || !add_unit(number, after, true)) return std::nullopt;
  }
  if (number.body.find(':') != kNowhere) {
    number.millis = duration_millis(number.body);
    if (!number.millis || number.is_currency || number.percent) return std::nullopt;
  }
  return number;
}

std::optional<std::string> plain_number(std::string_view body, char mark) {
  const std::size_t digits = std::ranges::find_if_not(body, is_digit) - body.begin();
  if (digits > 0 &&
      (digits == body.size() || (body[digits] == mark && all_digits(body.substr(digits + 1))))) {
    std::string plain(body);
    if (digits < body.size()) plain[digits] = '.';
    return plain;
  }

  const auto is_e = [](char c) { return c == 'e' || c == 'E'; };
  const auto exponent = body.substr(std::ranges::find_if(body, is_e) - body.begin());
  body.remove_suffix(exponent.size());
  if (!exponent.empty()) {
    const bool has_sign = exponent.size() > 1 && (exponent[1] == '+' || exponent[1] == '-');
    if (!all_digits(exponent.substr(has_sign ? 2 : 1))) return std::nullopt;
  }
  const auto whole = body.substr(0, body.find(mark));
  std::string plain;
  if (!copy_whole_part(whole, mark, plain)) return std::nullopt;
  if (!exponent.empty() && plain.size() < whole.size()) return std::nullopt;
  if (whole.size() + 1 < body.size()) {
    const auto fraction = body.substr(whole.size() + 1);
    if (!all_digits(fraction)) return std::nullopt;
    plain += '.';
    plain += fraction;
  }
  if (plain.empty()) return std::nullopt;
  plain += exponent;
  return plain;
}

std::optional<double> rough_number(const Cell& cell, char mark) {
  const auto number = take_apart(cell);
  if (!number) return std::nullopt;
  if (number->millis) return static_cast<double>(*number->millis) / kMillisPerHour;
  const auto plain = plain_number(number->body, cell.kind == CellKind::kText ? mark : '.');
  if (!plain) return std::nullopt;
  double rough = 0;
  real_from_chars(*plain, rough);
  return number->percent ? rough / 100 : rough;
}

bool looks_numeric(const Cell& cell) {
  if (cell.kind == CellKind::kText && all_digits(cell.text)) return true;
  const auto number = take_apart(cell);
  return number &&
         (number->millis || plain_number(number->body, '.') || plain_number(number->body, ','));
}

}  // namespace evenhand::table

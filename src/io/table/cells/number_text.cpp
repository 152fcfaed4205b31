#include "io/table/cells/number_text.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "io/table/text.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestUnit = 24;
constexpr std::size_t kLongestNumber = 1000;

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

// The digits of other scripts, and the full-width forms of ASCII, as ASCII.
std::string with_ascii_digits(std::string_view text) {
  // Arabic, Persian, Devanagari, Bengali and Thai.
  constexpr std::array kZeros = {0x660, 0x6F0, 0x966, 0x9E6, 0xE50};
  std::string result;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const auto length = std::max<std::ptrdiff_t>(
        1, utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                            std::ssize(text), &code));
    const auto zero =
        std::ranges::find_if(kZeros, [&](int first) { return code >= first && code < first + 10; });
    if (zero != kZeros.end()) {
      result += static_cast<char>('0' + code - *zero);
    } else if (code >= 0xFF01 && code <= 0xFF5E) {
      result += static_cast<char>(code - 0xFEE0);
    } else if (code == 0x66B || code == 0x66C) {
      result += code == 0x66B ? '.' : '\'';
    } else {
      result += code == 0xFFE5 ? std::string_view("¥") : text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return result;
}

bool add_prefix(NumberText& number, std::string_view text, bool is_spaced) {
  if (text.empty()) return true;
  // Most text with a digit in it, such as "item 7", ends here.
  if (text.size() > kLongestUnit || (text.size() > 3 && std::ranges::all_of(text, is_letter))) {
    return false;
  }
  number.currency = currency_named(text);
  number.prefix = std::string(text) + (is_spaced ? " " : "");
  return !number.currency.empty();
}

// Takes off a multiplier that cannot be a unit: that of "$5m", "5 M€", "5k pages" or "5 million".
void take_multiplier(NumberText& number, std::string_view& text) {
  constexpr std::size_t kLongest = 10;
  for (std::size_t length = std::min(text.size(), kLongest); length > 0; --length) {
    if (length < text.size() && (text[length] & 0xC0) == 0x80) continue;
    const std::string_view word = text.substr(0, length);
    const std::string_view rest = trimmed(text.substr(length));
    const auto exponent = multiplier_named(word);
    if (!exponent) continue;
    const bool before_currency = !rest.empty() && !currency_named(rest).empty();
    const bool stands_apart = rest.empty() || rest.size() < text.size() - length;
    const bool is_sure = !is_one_of(folded(word), "k|m|mm|b|t") || !number.currency.empty() ||
                         (!rest.empty() && is_one_of(word, "k|K|M"));
    if (!before_currency && !(stands_apart && is_sure)) continue;
    // In German, "T€" are thousands.
    number.exponent = word == "T" && currency_named(rest) == "€" ? 3 : *exponent;
    text = rest;
    return;
  }
}

bool add_suffix(NumberText& number, std::string_view text, bool is_spaced) {
  if (text.empty()) return true;
  if (text.size() > kLongestUnit) return false;
  if (number.currency.empty()) take_multiplier(number, text);
  const bool is_feet = text == "ft";  // forints are "Ft"
  std::string currency = text.empty() || is_feet ? "" : currency_named(text);
  if (currency.empty() && number.exponent == 0 && !number.currency.empty()) {
    take_multiplier(number, text);
    currency = currency_named(text);
  }
  if (text.empty()) return true;
  number.suffix = (is_spaced ? " " : "") + std::string(text);
  if (!currency.empty()) {
    if (currency != number.currency) number.currency += currency;
    return true;
  }
  if (const std::size_t slash = text.find('/'); slash != kNowhere && number.currency.empty()) {
    number.currency = currency_named(trimmed(text.substr(0, slash)));  // a rate: "12 €/h"
    if (!number.currency.empty()) text.remove_prefix(slash);
  }
  number.word = text;
  number.unit = unit_named(text);
  return number.unit != nullptr || may_be_unit(text);
}

bool is_mark(char c) { return c == '.' || c == ','; }

// Accounting formats show zero as a dash beside the currency.
std::optional<NumberText> accounting_zero(std::string_view text) {
  NumberText number;
  number.body = "0";
  if (take_dash(text) && !text.empty() && add_prefix(number, text, false)) return number;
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

// Whether a number's digits have a unit's letters among them, as in "1h30".
bool holds_words(std::string_view body) {
  return std::ranges::any_of(body, [](char c) {
    return (is_letter(c) && c != 'e' && c != 'E') || static_cast<unsigned char>(c) >= 0xE3;
  });
}

std::optional<NumberText> duration_in_words(std::string_view text) {
  NumberText number;
  number.negative = take_prefix(text, "-") || take_prefix(text, "−");
  if (auto spelt = spelt_duration(text)) {
    number.body = std::move(spelt->amount);
    number.is_typed = true;
    number.unit = spelt->smallest;
    number.largest_unit = spelt->largest;
    number.word = spelt->smallest->symbol;
    return number;
  }
  number.body = text;
  number.millis = clock_millis(text);
  return number.millis ? std::optional(std::move(number)) : std::nullopt;
}

std::optional<NumberText> taken_apart(std::string_view text) {
  if (text.starts_with('\'')) text.remove_prefix(1);  // a spreadsheet's mark for text
  std::size_t begin = std::ranges::find_if(text, is_digit) - text.begin();
  if (begin == text.size()) return accounting_zero(text);
  std::size_t end = text.size();
  while (!is_digit(text[end - 1])) --end;
  if (text.starts_with("PT") || holds_words(text.substr(begin, end - begin))) {
    if (auto duration = duration_in_words(text)) return duration;
  }
  if (begin > 0 && is_mark(text[begin - 1]) && (begin == 1 || !is_letter(text[begin - 2]))) --begin;
  const bool ends_with_mark = end < text.size() && is_mark(text[end]);
  if (ends_with_mark) ++end;
  std::optional<NumberText> result(std::in_place);
  NumberText& number = *result;
  number.body = text.substr(begin, end - begin);

  if (number.body.size() < text.size()) {
    std::string_view before = trimmed(text.substr(0, begin));
    std::string_view after = trimmed(text.substr(end));
    const bool space_before = before.size() < begin;
    const bool space_after = end + after.size() < text.size();
    while (ends_with_mark && take_dash(after)) continue;  // "12,-" is a round price
    const bool bracketed = (take_prefix(before, "(") || take_suffix(before, "("));
    if (bracketed && !take_prefix(after, ")") && !take_suffix(after, ")")) return std::nullopt;
    number.negative = bracketed || take_dash(before) || take_dash(after);
    take_prefix(before, "+");
    number.percent = take_suffix(after, "%");
    if (!add_prefix(number, before, space_before) || !add_suffix(number, after, space_after)) {
      return std::nullopt;
    }
  }
  if (number.body.find(':') != kNowhere) {
    number.millis = clock_millis(number.body);
    const bool is_time = number.word.empty() || number.unit != nullptr;
    if (!number.millis || !number.currency.empty() || number.percent || number.exponent != 0 ||
        !is_time) {
      return std::nullopt;
    }
  }
  return result;
}

// "7½ h" as "7.5 h", or nothing if the text has no such fraction.
std::string with_decimal_fraction(std::string_view text) {
  for (const auto& [sign, decimals] : {std::pair("¼", ".25"), {"½", ".5"}, {"¾", ".75"}}) {
    const std::size_t at = text.find(sign);
    if (at == kNowhere || text.substr(0, at).find_first_of(".,:") != kNowhere) continue;
    const std::string_view after = text.substr(at + std::string_view(sign).size());
    if (std::ranges::any_of(after, is_digit)) break;
    return std::string(trimmed(text.substr(0, at))).append(decimals).append(after);
  }
  return {};
}

// Whether the first release took the text for a number.
bool was_always_read(std::string_view text, const NumberText& number) {
  return number.exponent == 0 && number.largest_unit == nullptr && !holds_words(number.body) &&
         text.find(number.body == "0" ? "" : number.body) != kNowhere &&
         (number.word.empty() ||
          is_one_of(folded(number.word),
                    "h|hr|hrs|hour|hours|min|mins|minute|minutes|s|sec|secs|second|seconds|d|day|"
                    "days|pt|pts|point|points|kg|km|ft|kb|kib|mb|mib|gb|gib|tb|tib"));
}

// Whether the word, if any, leaves no doubt that this is an amount.
bool has_known_word(const NumberText& number) {
  return number.word.empty() || number.unit != nullptr || !number.currency.empty() ||
         multiplier_named(number.word);
}

double rough_scale(const NumberText& number) {
  const Unit* unit = number.word == "m" ? unit_named("min") : number.unit;
  double scale = number.percent ? 0.01 : 1;
  int exponent = number.exponent;
  if (unit != nullptr) {
    scale *= static_cast<double>(unit->size);
    if (unit->family == Unit::Family::kTime) scale /= kNanosPerHour;
  } else if (!number.word.empty()) {
    exponent += multiplier_named(number.word).value_or(0);
  }
  for (; exponent > 0; --exponent) scale *= 10;
  return scale;
}

}  // namespace

std::optional<NumberText> take_apart(const Cell& cell) {
  if (cell.kind == CellKind::kDate || cell.kind == CellKind::kError ||
      cell.text.size() > kLongestNumber) {
    return std::nullopt;
  }
  const auto opens_other_digits = [](char c) {
    return c == '\xD9' || c == '\xDB' || c == '\xE0' || c == '\xEF';
  };
  auto number = std::ranges::any_of(cell.text, opens_other_digits)
                    ? taken_apart(with_ascii_digits(cell.text))
                    : taken_apart(cell.text);
  if (!number && !cell.is_first_reading && cell.text.find('\xC2') != kNowhere) {
    number = taken_apart(with_decimal_fraction(cell.text));
    if (number) number->is_typed = true;
  }
  if (!number) return number;
  if (cell.is_first_reading && !was_always_read(cell.text, *number)) return std::nullopt;
  number->is_typed = number->is_typed || cell.kind != CellKind::kText;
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
  const auto plain = plain_number(number->body, number->is_typed ? '.' : mark);
  if (!plain) return std::nullopt;
  double rough = 0;
  real_from_chars(*plain, rough);
  if (cell.is_first_reading) return number->percent ? rough / 100 : rough;
  return rough * rough_scale(*number);
}

bool looks_numeric(const Cell& cell) {
  if (cell.kind == CellKind::kText && all_digits(cell.text)) return true;
  const auto number = take_apart(cell);
  return number && has_known_word(*number) &&
         (number->millis || plain_number(number->body, '.') || plain_number(number->body, ','));
}

std::string unit_written(const Cell& cell) {
  const auto number = take_apart(cell);
  if (!number || !(plain_number(number->body, '.') || plain_number(number->body, ','))) return {};
  std::string word = folded(number->word);
  if (word.size() > 3 && word.ends_with('s')) word.pop_back();
  return word;
}

}  // namespace evenhand::table

#include "io/table/cells/units.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

using Family = Unit::Family;

constexpr std::int64_t kGiga = 1'000'000'000;
constexpr std::string_view kHeaderSpacing = " \n_,/()[]$";

constexpr auto kUnits = std::to_array<Unit>({
    {"h", Family::kTime, kNanosPerHour,
     "h|hr|hrs|hour|hours|std|stunde|stunden|heure|heures|hora|horas|時間|小时"},
    {"min", Family::kTime, 60 * kGiga, "min|mins|mn|minute|minutes|minuten|minuto|minutos|分|分钟"},
    {"s", Family::kTime, kGiga,
     "s|sec|secs|second|seconds|sek|sekunde|sekunden|seconde|secondes|seg|segundo|segundos|秒"},
    {"ms", Family::kTime, 1'000'000, "ms|msec|millisecond|milliseconds"},
    {"µs", Family::kTime, 1000, "μs|us|usec|microsecond|microseconds"},
    {"ns", Family::kTime, 1, "ns|nanosecond|nanoseconds"},
    {"d", Family::kTime, 24 * kNanosPerHour, "d|day|days|tag|tage|j|jour|jours|día|días|dia|dias"},
    {"wk", Family::kTime, 168 * kNanosPerHour,
     "w|wk|wks|week|weeks|woche|wochen|semaine|semaines|semana|semanas"},
    {"B", Family::kBytes, 1, "byte|bytes|octet|octets"},
    {"kB", Family::kBytes, 1000, "kb|ko|kilobyte|kilobytes"},
    {"MB", Family::kBytes, 1'000'000, "mb|megabyte|megabytes"},
    {"GB", Family::kBytes, kGiga, "gb|go|gigabyte|gigabytes"},
    {"TB", Family::kBytes, 1000 * kGiga, "tb|terabyte|terabytes"},
    {"PB", Family::kBytes, 1'000'000 * kGiga, "pb|petabyte|petabytes"},
    {"KiB", Family::kBytes, 1LL << 10, "kib|ki"},
    {"MiB", Family::kBytes, 1LL << 20, "mib"},
    {"GiB", Family::kBytes, 1LL << 30, "gib|gi"},
    {"TiB", Family::kBytes, 1LL << 40, "tib|ti"},
    {"PiB", Family::kBytes, 1LL << 50, "pib|pi"},
    {"mm", Family::kLength, 1, "millimetre|millimetres|millimeter|millimeters"},
    {"cm", Family::kLength, 10, "cm"},
    {"m", Family::kLength, 1000, "metre|metres|meter|meters|mètre|mètres|metro|metros"},
    {"km", Family::kLength, 1'000'000, "km|kilometre|kilometres|kilometer|kilometers"},
    {"mg", Family::kMass, 1, "mg"},
    {"g", Family::kMass, 1000, "g|gram|grams|gramm|gramme|grammes|gramos"},
    {"kg", Family::kMass, 1'000'000, "kg|kgs|kilo|kilos|kilogram|kilograms"},
    {"t", Family::kMass, kGiga, "tonne|tonnes|tonnen"},
    {"ml", Family::kVolume, 1, "ml"},
    {"cl", Family::kVolume, 10, "cl"},
    {"l", Family::kVolume, 1000, "l|litre|litres|liter|liters|litro|litros"},
    {"pt", Family::kPoints, 1, "pt|pts|point|points"},
});

// Words whose meaning depends on the others in their column.
struct Homonym {
  std::string_view word;
  Family family;
  std::string_view symbol;
};

constexpr auto kHomonyms = std::to_array<Homonym>({{"m", Family::kTime, "min"},
                                                   {"m", Family::kLength, "m"},
                                                   {"mm", Family::kLength, "mm"},
                                                   {"k", Family::kLength, "km"},
                                                   {"t", Family::kMass, "t"},
                                                   {"b", Family::kBytes, "B"},
                                                   {"k", Family::kBytes, "kB"},
                                                   {"m", Family::kBytes, "MB"},
                                                   {"mo", Family::kBytes, "MB"},
                                                   {"t", Family::kBytes, "TB"},
                                                   {"to", Family::kBytes, "TB"}});

constexpr std::string_view kCurrencyWords =
    "usd|eur|gbp|chf|jpy|cny|rmb|inr|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|ron|brl|mxn|zar|sgd|hkd|"
    "krw|try|rub|aed|ils|kr|kr.|zł|kč|ft|fr.|rs|rs.|lei|euro|euros|円|元|dollar|dollars";

// The spellings of one currency; the first stands for the rest.
constexpr auto kSameCurrencies = std::to_array<std::string_view>(
    {"$|us$|usd|dollar|dollars", "€|eur|euro|euros", "£|gbp", "₹|inr", "zł|pln", "kč|czk"});

constexpr auto kMultipliers = std::to_array<std::pair<int, std::string_view>>(
    {{3, "k|thousand|tsd|tausend|mille|千"},
     {4, "万"},
     {5, "lakh|lakhs"},
     {6, "m|mm|mio|mln|million|millions|millionen|millón|millones"},
     {7, "crore|crores"},
     {8, "億|亿"},
     {9, "b|bn|bln|billion|mrd|md|mds|milliard|milliards|milliarde|milliarden"},
     {12, "t|tn|trn|trillion"}});

// Folded, and without an abbreviation's full stop.
std::string unit_key(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  return folded(word);
}

const Unit* with_symbol(std::string_view symbol) {
  return &*std::ranges::find(kUnits, symbol, &Unit::symbol);
}

// The character that opens the text, and its length.
std::pair<utf8proc_category_t, std::ptrdiff_t> first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       std::ssize(text), &code);
  return {length > 0 ? utf8proc_category(code) : UTF8PROC_CATEGORY_CN, length};
}

// A currency's sign after at most a few letters: "€", "us$".
bool is_currency_sign(std::string_view key) {
  for (int letters = 0; letters < 3 && !key.empty() && is_letter(key[0]); ++letters) {
    key.remove_prefix(1);
  }
  return first_character(key) == std::pair(UTF8PROC_CATEGORY_SC, std::ssize(key));
}

}  // namespace

const Unit* unit_named(std::string_view word) {
  // As du and Kubernetes write sizes. In lower case, these are grams and miles.
  if (word == "G") return with_symbol("GB");
  if (word == "Mi") return with_symbol("MiB");
  const std::string key = unit_key(word);
  const auto found = std::ranges::find_if(
      kUnits, [&](const Unit& unit) { return is_one_of(key, unit.spellings); });
  return found == kUnits.end() ? nullptr : &*found;
}

const Unit* unit_named(std::string_view word, Unit::Family family) {
  const std::string key = unit_key(word);
  for (const Homonym& homonym : kHomonyms) {
    if (homonym.family == family && homonym.word == key) return with_symbol(homonym.symbol);
  }
  return unit_named(word);
}

const Unit* unit_in_header(std::string_view header) {
  const Unit* found = nullptr;
  for (const std::string_view word : split(header, kHeaderSpacing)) {
    const Unit* unit = unit_named(word);
    if (unit == nullptr) continue;
    if (found != nullptr && unit != found) return nullptr;
    found = unit;
  }
  return found;
}

bool header_has_multiplier(std::string_view header) {
  return std::ranges::any_of(split(header, kHeaderSpacing), [](std::string_view word) {
    return is_one_of(folded(word),
                     "000|000s|'000|k|k€|€k|£k|t€|m|m€|€m|£m|mm|mn|mio|bn|thousands|"
                     "millions|billions");
  });
}

std::string currency_named(std::string_view word) {
  std::string key = folded(word);
  if (!is_one_of(key, kCurrencyWords) && !is_currency_sign(key)) return {};
  for (const std::string_view same : kSameCurrencies) {
    if (is_one_of(key, same)) return std::string(same.substr(0, same.find('|')));
  }
  return key;
}

std::optional<int> multiplier_named(std::string_view word) {
  const std::string key = unit_key(word);
  for (const auto& [exponent, spellings] : kMultipliers) {
    if (is_one_of(key, spellings)) return exponent;
  }
  return std::nullopt;
}

bool may_be_unit(std::string_view word) {
  if (word.starts_with('/')) word.remove_prefix(1);
  const auto category = first_character(word).first;
  if (!word.starts_with("°") && !word.starts_with("×") &&
      (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_LO)) {
    return false;
  }
  return word.find_first_of("?+-,;:()\n") == kNowhere &&
         !is_one_of(unit_key(word),
                    "e|st|nd|rd|th|am|pm|a.m|p.m|uhr|o'clock|jan|feb|mar|apr|may|jun|jul|aug|sep|"
                    "sept|oct|nov|dec|january|february|march|april|june|july|august|september|"
                    "october|november|december");
}

bool is_same_noun(std::string_view first, std::string_view second) {
  const auto has_prefix = [](std::string_view word, char prefix) {
    return word.size() > 1 && word.size() < 4 && word[0] == prefix && word[1] >= 'A' &&
           word[1] <= 'Z';
  };
  if (has_prefix(first, 'm') ? has_prefix(second, 'M')
                             : has_prefix(first, 'M') && has_prefix(second, 'm')) {
    return false;
  }
  std::string one = folded(first);
  std::string other = folded(second);
  if (one.size() > other.size()) std::swap(one, other);
  if (one == other || (one.size() == 2 && other == one + 's')) return true;
  if (one.size() < 3) return false;
  if (one.ends_with('y') && other.ends_with("ies")) {
    return one.substr(0, one.size() - 1) == other.substr(0, other.size() - 3);
  }
  return other.starts_with(one) && is_one_of(other.substr(one.size()), "s|es|e|n|en|er|x");
}

}  // namespace evenhand::table

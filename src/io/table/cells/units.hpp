#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// The words that stand beside a number: units, currencies and multipliers. Each function takes the
// word as it was written.
namespace evenhand::table {

struct Unit {
  // Units of one family convert into one another.
  enum class Family : std::uint8_t { kNone, kTime, kBytes, kLength, kMass, kVolume, kPoints };

  std::string_view symbol;
  Family family;
  std::int64_t size;  // in the family's smallest unit
  std::string_view spellings;
};

inline constexpr std::int64_t kNanosPerHour = 3'600'000'000'000;

// Null for an unknown word, and for a letter such as "m", which means several things.
const Unit* unit_named(std::string_view word);
// As unit_named, where such a letter is read within the family.
const Unit* unit_named(std::string_view word, Unit::Family family);

// The one unit that a header such as "Time (min)" names, or null.
const Unit* unit_in_header(std::string_view header);
// Whether a header such as "Revenue ($M)" or "EUR in thousands" scales its numbers.
bool header_has_multiplier(std::string_view header);

// The same for "€" and "EUR". Empty if the word is no currency.
std::string currency_named(std::string_view word);

// The power of ten that "k" or "million" stands for.
std::optional<int> multiplier_named(std::string_view word);

// Whether any word could be what a column counts, as "pages" can and "th" or "pm" cannot.
bool may_be_unit(std::string_view word);
// Whether two words are the same but for their case and a plural's ending. "mW" is not "MW".
bool is_same_noun(std::string_view first, std::string_view second);

}  // namespace evenhand::table

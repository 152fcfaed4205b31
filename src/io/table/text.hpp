#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "instance/message.hpp"

// Comparing and quoting what people type. All text here is valid UTF-8.
namespace evenhand::table {

inline constexpr auto kNowhere = std::string_view::npos;

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool all_digits(std::string_view text);  // and at least one

// The length of the space or invisible character that opens the text, or 0.
std::size_t leading_space(std::string_view text);
std::string_view trimmed(std::string_view text);

// Equal for names that differ only in letter case, spacing or how their accents are composed.
std::string folded(std::string_view text);
// As folded, without accents, and with a single space for any punctuation: "est hours".
std::string bare_words(std::string_view text);

// Whether `word` is one of `words`, which are separated by "|".
bool is_one_of(std::string_view word, std::string_view words);
// The trimmed pieces between any of the separators, empty ones left out.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
// Each line without its end, of any kind; at most `most` of them.
std::vector<std::string_view> lines_of(std::string_view text, std::size_t most = kNowhere);
// The names in an option such as `Ana,"Smith, Jo"`.
std::vector<std::string> listed_names(std::string_view text);
// Its inverse.
std::string name_list(const std::vector<std::string>& names);

// The option with its value, in quotes if a shell needs them.
Message flag_with(std::string_view option, std::string value);

// In quotes for a message: on one line, without control characters, and cut if it is long.
std::string shown(std::string_view text);
// `"a", "b" and "c"`, or the first few and how many more.
std::string shown(const std::vector<std::string_view>& texts);
// " (and 3 more like it)" when a warning stands for `count` cases.
std::string and_more(std::int64_t count);

}  // namespace evenhand::table

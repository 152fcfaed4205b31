#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "evenhand/number.hpp"
#include "io/json/document.hpp"

// The plain values of a result file.
namespace evenhand {

double read_real(JsonValue value);

// A number from 0 to 2^63 - 1, written in digits alone.
std::int64_t read_count(JsonValue value);

// Likewise, but it may be negative.
std::int64_t read_integer(JsonValue value);

// The position of a string among the words that it may be.
std::size_t read_word(JsonValue value, std::span<const std::string_view> words);

// Whether `written` gives `exact`: in full if its decimals end, else right to 15 digits.
bool agrees(const std::string& written, const Number& exact);

}  // namespace evenhand

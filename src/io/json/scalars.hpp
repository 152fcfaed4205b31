#pragma once

#include <cstdint>
#include <span>
#include <string_view>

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

}  // namespace evenhand

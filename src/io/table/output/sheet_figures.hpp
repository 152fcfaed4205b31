#pragma once

#include <span>
#include <string>

#include "io/text/figures.hpp"

// Amounts as a spreadsheet's numbers, with a format that shows them as the user's table did.
namespace evenhand::table {

// A format for a column that holds these numbers.
std::string format_for(const Figures& figures, std::span<const Number> numbers);

// The text of a number's cell. Durations are in days, and decimals that do not end are cut to what
// a spreadsheet holds.
std::string cell_number(const Number& number, const NumberStyle& style = {});

// A width in characters for a column with this header, and with cells of at most that length.
double column_width(std::string_view header, std::size_t longest);

// One of our own words for a header, in the case of the user's headers.
std::string in_case_of(std::string_view model, std::string word);

}  // namespace evenhand::table

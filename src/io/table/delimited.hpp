#pragma once

#include <string>
#include <string_view>

#include "io/table/cells/vocabulary.hpp"
#include "io/table/page.hpp"

namespace evenhand::table {

// Reads a table of text. With no `delimiter` option and no "sep=" line, it takes the delimiter
// under which the header makes most sense, or finds the table to be ruled or aligned.
Page read_delimited(std::string bytes, const std::string& name, std::string_view encoding,
                    std::string_view delimiter, const Vocabulary& vocabulary);

// "comma", "tab" and so on.
std::string delimiter_name(char delimiter);

}  // namespace evenhand::table

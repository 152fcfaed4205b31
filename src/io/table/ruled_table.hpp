#pragma once

#include <span>
#include <string_view>

#include "io/table/page.hpp"

// Tables that are drawn with bars and lines: Markdown, and the boxes that database shells print.
namespace evenhand::table {

// Whether a rule such as "|---|---|" stands next to a line with bars.
bool is_ruled_table(std::span<const std::string_view> lines);

// Fills the page from the first such table, and passes over the prose around it.
void read_ruled_table(std::span<const std::string_view> lines, Page& page);

}  // namespace evenhand::table

#pragma once

#include <span>
#include <string_view>

#include "io/table/page.hpp"

namespace evenhand::table {

// Fills the page from lines whose cells are set apart by runs of spaces, as programs print tables.
// A cell may be empty if the columns are lined up. Gives the first line that fits no column, from
// 1, or else 0; then the page has its widths, as for a delimiter.
std::int64_t read_aligned_table(std::span<const std::string_view> lines, Page& page);

// Where runs of tabs line the columns up, moves the cells together. That shows in rows that all
// have as many cells, but end in different columns.
void close_tab_gaps(Page& page);

}  // namespace evenhand::table

#pragma once

#include <cstdint>
#include <string_view>

#include "io/table/cells/table.hpp"

// Rows under the header that are not data. Each function warns of what it leaves out.
namespace evenhand::table {

struct KeyColumns {
  std::int32_t name = kNoColumn;
  std::int32_t value = kNoColumn;
  std::int32_t quantity = kNoColumn;
  bool name_suffices = false;  // to make an item, which a note is then hard to tell from
  bool holds_players = false;
};

// A row such as "-, EUR, h" under the header.
void leave_out_units(Table& table);
// Comments, and the notes below the table.
void leave_out_notes(Table& table, const KeyColumns& columns);
// The titles of sections.
void leave_out_headings(Table& table, const KeyColumns& columns);

// Rows that sum or average others. One that is named "Total" and does not add up is refused, as it
// may be a real name. `option` is total_row.
void leave_out_totals(Table& table, const KeyColumns& columns, std::string_view option);
// For rows that are kept, though their name or place is not that of an item.
void warn_of_odd_rows(const Table& table, std::int32_t names);
// Whether the text is "Total" or the like.
bool is_total_label(std::string_view text);

}  // namespace evenhand::table

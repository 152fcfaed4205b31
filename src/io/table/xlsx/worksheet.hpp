#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "instance/names.hpp"
#include "io/table/page.hpp"
#include "io/table/xlsx/xml.hpp"

namespace evenhand::table {

// What a workbook's sheets have in common.
struct SharedParts {
  Names strings;
  std::vector<CellKind> formats;  // by style
  bool dates_since_1904 = false;
};

// Fills the page from a worksheet's XML. Errors give the cause alone.
void read_worksheet(std::string xml, const SharedParts& shared, Page& page);

// The text of a shared or inline string, its runs joined and its pronunciation guides left out.
std::string string_in(pugi::xml_node node);

std::optional<std::int64_t> whole_in(std::string_view text);
inline bool is_set(std::string_view flag) { return flag == "1" || flag == "true"; }

}  // namespace evenhand::table

#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "instance/names.hpp"
#include "io/table/page.hpp"
#include "io/table/xlsx/xml.hpp"

namespace evenhand::table {

struct CellFormat {
  CellKind kind = CellKind::kNumber;
  std::shared_ptr<const NumberStyle> style = {};  // of a format that the workbook defines
};

// What a workbook's sheets have in common.
struct SharedParts {
  Names strings;
  std::vector<CellFormat> formats;  // by style
  bool dates_since_1904 = false;
  bool is_first_reading = false;
};

// Fills the page from a worksheet's XML. Errors give the cause alone.
void read_worksheet(std::string xml, const SharedParts& shared, Page& page);

// The text of a shared or inline string, its runs joined and its pronunciation guides left out.
std::string string_in(pugi::xml_node node);

// The text with each escape such as "_x000D_" decoded. Half of a surrogate pair becomes U+FFFD.
std::string unescaped(std::string text);

}  // namespace evenhand::table

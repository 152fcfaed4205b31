#pragma once

#include <xlsxwriter.h>

#include <map>
#include <string>
#include <string_view>

#include "io/table/xlsx/workbook_writer.hpp"

namespace evenhand::table {

// How a written workbook's cells look. Each format is made once, and belongs to the workbook.
class SheetFormats {
 public:
  explicit SheetFormats(lxw_workbook* book) : book_(book) {}

  lxw_format* header(const SheetColumn& column, bool has_filter);
  // `code` is a number format, or empty. A ruled cell has a line above it.
  lxw_format* cell(const SheetColumn& column, std::string_view code, bool ruled);
  lxw_format* paragraph(Look look);

 private:
  lxw_format* made(int kind, std::string_view code, const auto& set_up);

  lxw_workbook* book_;
  std::map<int, std::map<std::string, lxw_format*, std::less<>>> formats_;  // by kind and code
};

// In points. An estimate, as spreadsheets do not reliably fit a row to text that wraps.
double paragraph_height(std::string_view text, double width, Look look);

}  // namespace evenhand::table

#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "io/table/sheet.hpp"

namespace evenhand::table {

struct SheetColumn {
  double width = 0;         // in characters
  std::string format = {};  // of its numbers, as "#,##0"; with one, the column is set to the right
  std::map<std::uint8_t, std::string> own_formats = {};  // in its place, by Cell::format
  bool wraps = false;            // and sets its rows' height; for one column at most
  bool follows_figures = false;  // add_sheet() sets it
};

enum class Look : std::uint8_t { kPlain, kTitle, kHeading, kWarning, kNote };

// Writes an XLSX file row by row. Text stays text, and a number too long for a spreadsheet becomes
// text, so that no digit is lost. Failures are InputError.
class WorkbookWriter {
 public:
  // A large workbook goes through temporary files instead of memory.
  explicit WorkbookWriter(bool is_large);
  ~WorkbookWriter();

  // It is printed one page wide.
  void add_sheet(const std::string& title, std::vector<SheetColumn> columns);
  // The workbook opens at the latest sheet, which shows no grid.
  void make_front_page();
  // A header that is a sheet's first row stays in view, gets filters, and is on each printed page.
  void add_header(const std::vector<std::string>& headers);
  // When the sheet is full, the rows go on under the same header on a sheet "TITLE 2".
  void add_row(std::span<const Cell> cells);
  // A label, and a cell with a format of its own.
  void add_fact(std::string_view label, const Cell& cell, const std::string& format = {});
  // Text that wraps across the first columns, and is cut if it is very long.
  void add_paragraph(std::string_view text, Look look = Look::kPlain);

  std::string finish() &&;

 private:
  class Book;

  std::unique_ptr<Book> book_;
};

}  // namespace evenhand::table

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "evenhand/error.hpp"
#include "io/table/sheet.hpp"

// How a table of items was read, as plain data for those who record or show it.
namespace evenhand {

enum class ColumnRole : std::uint8_t {
  kUnused,  // it has neither a header nor a cell
  kCarried,
  kItem,
  kValue,
  kEligible,
  kPlayer,  // among pairs
  kQuantity,
  kUnit,
  kGridPlayer,
  kRule,
};

struct ColumnReading {
  std::string header;
  ColumnRole role = ColumnRole::kCarried;
  std::string option = {};  // that gives the role, as in kReadOptions
};

struct TableReading {
  std::vector<ColumnReading> columns;
  // The table's own headers and unit, where it has them.
  std::string item_word;
  std::string player_word;
  std::string value_word;
  std::string value_unit;
  // All that was worked out from the file, as the options that say the same.
  std::vector<std::pair<std::string, std::string>> settled;
};

// Here and below, a row is an index into the sheet, and -1 is no row or column.
struct SkippedRow {
  std::int32_t row = -1;
  // "total", "note", "heading", "row of units", "repeated header" or "skip_rows"
  std::string_view reason;
};

struct Remark {
  std::int32_t row = -1;
  std::int32_t column = -1;
  Message text;  // without its place
  bool is_error = false;
};

// The table as the reader saw it, as far as that got.
struct TableView {
  std::vector<std::string> sheets;  // of a workbook
  std::string sheet_title;
  std::optional<Sheet> sheet;  // already turned, under the transpose option
  std::int32_t header_row = -1;
  std::int32_t last_header_row = -1;
  std::vector<ColumnReading> columns;
  std::vector<SkippedRow> skipped;
  std::vector<Remark> remarks;
};

}  // namespace evenhand

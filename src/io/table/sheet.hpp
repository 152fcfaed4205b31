#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/number_style.hpp"
#include "util/interruption.hpp"
#include "util/rows.hpp"

namespace evenhand {

enum class CellKind : std::uint8_t {
  kText,      // what it means depends on its column
  kNumber,    // as Decimal::parse reads it, but it may be negative
  kPercent,   // a kNumber that is shown as a percentage
  kDuration,  // "7:30" or "7:30:15"
  kDate,      // "2024-03-01" or "2024-03-01 07:30"
  kBoolean,   // "TRUE" or "FALSE"
  kError,     // "#DIV/0!", or a formula with no stored value
};

struct Cell {
  std::string_view text;  // trimmed; empty only when the cell is
  CellKind kind = CellKind::kText;
  std::int32_t column = 0;
  std::uint8_t format = 0;        // for Sheet::format_of; 0 if it has none
  bool is_first_reading = false;  // only what the first release took for a number is one

  bool empty() const { return text.empty(); }
};

// A typed value as a cell holds it.
struct Written {
  std::string text;
  CellKind kind = CellKind::kText;
};
// At 15 significant digits. Not-a-number is an empty cell.
Written written_number(double number, CellKind kind = CellKind::kNumber);
Written written_duration(double seconds);

// The cells of a text table, a worksheet or a data frame. Empty cells and rows take no room.
// Fill it from left to right and from top to bottom; columns count from 0.
class Sheet {
 public:
  // How messages name a place: "line 3", "cell B3" or "row 3".
  enum class Origin { kText, kWorkbook, kFrame };
  // A piece of the sheet's text, which many cells may share.
  struct Stored {
    std::uint32_t begin = 0;
    std::uint32_t length = 0;
  };

  // `name` opens every message about the sheet.
  Sheet(std::string name, Origin origin) : name_(std::move(name)), origin_(origin) {}

  // `text` is valid UTF-8.
  void add(std::int32_t column, std::string_view text, CellKind kind = CellKind::kText) {
    add(column, store(text), kind);
  }
  void add(std::int32_t column, const Written& value) { add(column, value.text, value.kind); }
  void add_number(std::int32_t column, double number, CellKind kind = CellKind::kNumber) {
    add(column, written_number(number, kind));
  }
  void add_duration(std::int32_t column, double seconds) { add(column, written_duration(seconds)); }
  void add_boolean(std::int32_t column, bool truth);
  // Keeps how a workbook shows some numbers, and gives 0 once there are too many such formats.
  std::uint8_t store_format(NumberStyle format);
  void set_format(std::uint8_t format) { rows_.cells.back().format = format; }  // of the last cell
  // `number` is the row's number in messages.
  void end_row(std::int64_t number);

  Stored store(std::string_view text);
  void add(std::int32_t column, Stored text, CellKind kind);
  void reserve(std::size_t bytes, std::size_t cells);
  // Gives a cell that is not empty another text. Earlier Cells of this sheet are then void.
  void replace(std::int32_t row, std::int32_t column, std::string_view text);
  // Says that the rows are the file's columns, and gives each column's row in the file.
  void set_turned(std::vector<std::int64_t> row_numbers) { turned_ = std::move(row_numbers); }
  bool is_turned() const { return !turned_.empty(); }
  void use_first_reading() { is_first_reading_ = true; }

  const std::string& name() const { return name_; }
  bool is_first_reading() const { return is_first_reading_; }
  Origin origin() const { return origin_; }
  // Rows are indexed from 0, and only those with a cell count.
  std::int32_t row_count() const { return rows_.size(); }
  std::int32_t column_count() const { return column_count_; }
  std::int64_t row_number(std::int32_t row) const { return numbers_[row]; }

  Cell at(std::int32_t row, std::int32_t column) const;
  // The row's cells that are not empty.
  std::int32_t cell_count(std::int32_t row) const { return std::ssize(rows_[row]); }
  Cell nth(std::int32_t row, std::int32_t index) const { return unpacked(rows_[row][index]); }
  const NumberStyle& format_of(const Cell& cell) const { return formats_[cell.format]; }

  // The file's row and column, from 1, or 0 for -1.
  std::pair<std::int64_t, std::int64_t> position(std::int32_t row, std::int32_t column) const;
  // "line 3" or "row 3".
  std::string row_name(std::int32_t row) const;
  // "a.csv, line 3", or with a column "a.csv, line 3, column 2" and "a.xlsx, sheet "S", cell B3".
  std::string place(std::int32_t row, std::int32_t column = -1) const;

 private:
  struct Packed {
    Stored text;
    std::uint32_t column : 20;
    std::uint32_t kind : 4;
    std::uint32_t format : 8;
  };

  Cell unpacked(Packed cell) const {
    allow_interruption_after(60);  // every pass over the cells comes through here
    return {{text_.data() + cell.text.begin, cell.text.length},
            static_cast<CellKind>(cell.kind),
            static_cast<std::int32_t>(cell.column),
            static_cast<std::uint8_t>(cell.format),
            is_first_reading_};
  }

  std::string name_;
  Origin origin_;
  bool is_first_reading_ = false;
  std::string text_;
  Rows<Packed> rows_;
  std::vector<std::int64_t> numbers_;
  std::vector<NumberStyle> formats_ = std::vector<NumberStyle>(1);
  std::vector<std::int64_t> turned_;
  std::int32_t column_count_ = 0;
  std::int64_t cell_bytes_ = 0;  // shared text counted at each use
};

// "A" for 0, "AA" for 26.
std::string column_letters(std::int32_t column);

}  // namespace evenhand

#include "io/table/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "evenhand/error.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"
#include "util/interruption.hpp"

namespace evenhand {

namespace {

static_assert(limits::kColumns <= 1 << 20, "a cell's column has 20 bits");

constexpr double kLongestDuration = 1e12;  // seconds

[[noreturn]] void too_large(const std::string& name, std::int64_t limit, std::string_view what) {
  throw InputError(fmt::format("{}: the table has more than {} {}", name, limit, what),
                   ErrorCode::kTooLarge);
}

}  // namespace

Written written_number(double number, CellKind kind) {
  if (std::isnan(number)) return {};
  return {fmt::format("{:.15g}", number == 0 ? 0.0 : number),
          std::isinf(number) ? CellKind::kError : kind};
}

Written written_duration(double seconds) {
  if (std::isnan(seconds)) return {};
  if (std::abs(seconds) > kLongestDuration) {
    return {fmt::format("{:g} seconds", seconds), CellKind::kError};
  }
  const std::int64_t millis = std::llround(std::abs(seconds) * 1000);
  std::string text = fmt::format("{}{}:{:02}", seconds < 0 && millis > 0 ? "-" : "",
                                 millis / 3'600'000, millis / 60'000 % 60);
  if (millis % 60'000 != 0) text += fmt::format(":{:02}", millis / 1000 % 60);
  if (millis % 1000 != 0) text += fmt::format(".{:03}", millis % 1000);
  return {std::move(text), CellKind::kDuration};
}

Sheet::Stored Sheet::store(std::string_view text) {
  allow_interruption_after(100);
  text = table::trimmed(text);
  if (std::ssize(text_) + std::ssize(text) > limits::kCellBytes) {
    too_large(name_, limits::kCellBytes, "bytes of text");
  }
  text_ += text;
  return {static_cast<std::uint32_t>(text_.size() - text.size()),
          static_cast<std::uint32_t>(text.size())};
}

void Sheet::add(std::int32_t column, Stored text, CellKind kind) {
  if (text.length == 0) return;
  assert(std::ssize(rows_.cells) == rows_.begin.back() || rows_.cells.back().column < column);
  if (column >= limits::kColumns) too_large(name_, limits::kColumns, "columns");
  if (std::ssize(rows_.cells) == limits::kCells) too_large(name_, limits::kCells, "cells");
  cell_bytes_ += text.length;
  if (cell_bytes_ > limits::kCellBytes) too_large(name_, limits::kCellBytes, "bytes of text");
  rows_.cells.push_back(
      {text, static_cast<std::uint32_t>(column), static_cast<std::uint32_t>(kind), 0});
  column_count_ = std::max(column_count_, column + 1);
}

void Sheet::add_boolean(std::int32_t column, bool truth) {
  add(column, truth ? "TRUE" : "FALSE", CellKind::kBoolean);
}

std::uint8_t Sheet::store_format(NumberStyle format) {
  const auto same = std::ranges::find_if(formats_, [&](const NumberStyle& known) {
    return known.prefix == format.prefix && known.suffix == format.suffix &&
           known.separator == format.separator;
  });
  const auto index = same - formats_.begin();
  if (index > std::numeric_limits<std::uint8_t>::max()) return 0;
  if (same == formats_.end()) formats_.push_back(std::move(format));
  return static_cast<std::uint8_t>(index);
}

void Sheet::end_row(std::int64_t number) {
  if (std::ssize(rows_.cells) == rows_.begin.back()) return;
  rows_.close_row();
  numbers_.push_back(number);
}

void Sheet::reserve(std::size_t bytes, std::size_t cells) {
  text_.reserve(bytes);
  rows_.cells.reserve(cells);
}

Cell Sheet::at(std::int32_t row, std::int32_t column) const {
  if (column < 0) return {};
  const auto cells = rows_[row];
  if (column < std::ssize(cells) && cells[column].column == column) return unpacked(cells[column]);
  const auto found =
      std::ranges::partition_point(cells, [&](Packed cell) { return cell.column < column; });
  if (found != cells.end() && found->column == column) return unpacked(*found);
  return {.text = {}, .column = column};
}

void Sheet::replace(std::int32_t row, std::int32_t column, std::string_view text) {
  Packed& cell =
      *std::ranges::partition_point(rows_[row], [&](Packed one) { return one.column < column; });
  cell.text = store(text);
  cell.kind = static_cast<std::uint32_t>(CellKind::kText);
}

std::pair<std::int64_t, std::int64_t> Sheet::position(std::int32_t row, std::int32_t column) const {
  const std::int64_t number = row < 0 ? 0 : numbers_[row];
  if (!is_turned()) return {number, column + 1};
  return {column < 0 ? 0 : turned_[column], number};
}

std::string Sheet::row_name(std::int32_t row) const {
  if (is_turned()) return fmt::format("column {}", numbers_[row]);
  if (numbers_[row] < 0) return "the header";  // a data frame numbers only its data
  return fmt::format("{} {}", origin_ == Origin::kText ? "line" : "row", numbers_[row]);
}

std::string Sheet::place(std::int32_t row, std::int32_t column) const {
  if (column < 0) return fmt::format("{}, {}", name_, row_name(row));
  const auto [down, across] = position(row, column);
  if (origin_ == Origin::kWorkbook) {
    return fmt::format("{}, cell {}{}", name_,
                       column_letters(static_cast<std::int32_t>(across - 1)), down);
  }
  if (is_turned()) return fmt::format("{}, row {}, column {}", name_, down, across);
  return fmt::format("{}, {}, column {}", name_, row_name(row), across);
}

std::string column_letters(std::int32_t column) {
  std::string letters;
  for (++column; column > 0; column = (column - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
  }
  return letters;
}

}  // namespace evenhand

#include "io/table/cells/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "evenhand/error.hpp"
#include "io/table/cells/header.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/delimited.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

bool same_cells(const Sheet& sheet, std::int32_t row, std::int32_t other) {
  if (sheet.cell_count(row) != sheet.cell_count(other)) return false;
  for (std::int32_t index = 0; index < sheet.cell_count(row); ++index) {
    if (sheet.nth(row, index).text != sheet.nth(other, index).text) return false;
  }
  return true;
}

bool holds_number(const Sheet& sheet, std::int32_t row) {
  for (std::int32_t index = 0; index < sheet.cell_count(row); ++index) {
    if (looks_numeric(sheet.nth(row, index))) return true;
  }
  return false;
}

void note(Profile& profile, const Cell& cell) {
  if (profile.filled++ == 0) profile.first = cell.text;
  profile.varies = profile.varies || cell.text != profile.first;
  if (looks_numeric(cell)) {
    ++profile.numbers;
  } else if (cell.text.size() <= 4 && is_placeholder(cell.text)) {
    ++profile.placeholders;
  }
  if (const auto tick = tick_in(cell)) {
    ++profile.ticks;
    // A word such as "off" may stand among marks of any style.
    if (tick->style != Tick::Style::kStatus)
      profile.tick_styles |= 1U << static_cast<int>(tick->style);
  }
}

}  // namespace

Table::Table(Page page, const Vocabulary& vocabulary, Warnings& warnings,
             const ReadOptions& options, TableView* view)
    : page_(std::move(page)),
      warnings_(&warnings),
      view_(view),
      is_first_reading_(vocabulary.is_first_reading()),
      given_extras_(options.extra_columns),
      given_skips_(options.skip_rows) {
  if (is_first_reading_) page_.sheet.use_first_reading();
  if (view_ != nullptr) view_->sheet = sheet();
  warnings.insert(warnings.end(), page_.warnings.begin(), page_.warnings.end());
  if (sheet().row_count() == 0) refuse(kNoRow, kNoColumn, "the table is empty");
  locate_header(vocabulary, options);
  if (header_row_ != kNoRow) headers_ = headers_in(sheet(), header_row_, last_header_row_);
  for (const std::string_view name : headers()) ++header_uses_[folded(name)];
  if (view_ != nullptr) {
    view_->header_row = header_row_;
    view_->last_header_row = last_header_row_;
    for (std::int32_t column = 0; column < column_count(); ++column) {
      view_->columns.push_back({std::string(header(column))});
    }
  }
  rows_.resize(sheet().row_count() - last_header_row_ - 1);
  std::iota(rows_.begin(), rows_.end(), last_header_row_ + 1);
  skip_rows(options.skip_rows);
  if (header_row_ != kNoRow) {
    if (options.header_row.empty()) warn_of_rows_above();
    leave_out_repeated_headers();
    check_widths();
  }
  take_profiles();
}

void Table::skip_rows(std::string_view option) {
  constexpr std::size_t kLongestRowNumber = 18;
  std::vector<std::pair<std::int64_t, std::int64_t>> ranges;
  for (const std::string_view range : split(option, ",; ")) {
    const auto number = [&](std::string_view end) {
      if (all_digits(end) && end.size() <= kLongestRowNumber) return std::stoll(std::string(end));
      throw InputError(say("--skip-rows takes rows such as 4,7-9, not {}", shown(option)),
                       ErrorCode::kOption);
    };
    const std::size_t dash = range.find('-');
    ranges.emplace_back(number(range.substr(0, dash)), number(range.substr(dash + 1)));
  }
  std::ranges::sort(ranges);
  std::vector<std::int32_t> named;
  const auto number_of = [&](std::int32_t row) { return sheet().row_number(row); };
  auto done = rows_.begin();
  for (const auto& [first, last] : ranges) {
    const auto begin = std::ranges::lower_bound(rows_, first, {}, number_of);
    const auto end = std::ranges::upper_bound(rows_, last, {}, number_of);
    if (begin >= end) {
      refuse(kNoRow, kNoColumn,
             say("--skip-rows: {} is no row with cells below the header", first));
    }
    if (end > done) named.insert(named.end(), std::max(begin, done), end);
    done = std::max(done, end);
  }
  leave_out(named, "skip_rows");
}

void Table::locate_header(const Vocabulary& vocabulary, const ReadOptions& options) {
  const std::string_view option = options.header_row;
  if (option == "0") return;
  if (!option.empty()) {
    const std::size_t dash = option.find('-', 1);
    for (std::int32_t row = 0; row < sheet().row_count(); ++row) {
      const std::string number = std::to_string(sheet().row_number(row));
      if (number == option.substr(0, dash)) header_row_ = row;
      if (header_row_ == kNoRow || row > header_row_ + 1 || number != option.substr(dash + 1))
        continue;
      last_header_row_ = row;
      return;
    }
    refuse(kNoRow, kNoColumn,
           say("--header-row={} is not the number of a row with cells, nor two such in a row",
               shown(option)));
  }
  if (sheet().origin() == Sheet::Origin::kFrame) {
    header_row_ = last_header_row_ = 0;
    return;
  }
  if (options.transpose == "true") {
    header_row_ = first_widest_row(sheet());
  } else if (const auto guess = find_header(sheet(), vocabulary)) {
    header_row_ = guess->row;
  } else {
    refuse(0, kNoColumn, vocabulary.missing_header(sheet()));
  }
  last_header_row_ = header_row_;
  if (is_first_reading_) return;
  if (has_subheader(sheet(), header_row_)) {
    ++last_header_row_;
  } else if (has_superheader(sheet(), header_row_)) {
    --header_row_;
  }
}

void Table::warn_of_rows_above() const {
  for (std::int32_t row = 0; row < header_row_; ++row) {
    const std::int32_t cells = sheet().cell_count(row);
    const bool like_data = cells > 1 && holds_number(sheet(), row);
    if (like_data || cells >= sheet().cell_count(header_row_)) {
      warn(row, kNoColumn,
           say("this row is left out, as the header seems to be on {}; --header-row settles it",
               sheet().row_name(header_row_)));
      return;
    }
  }
}

void Table::leave_out_repeated_headers() {
  const auto repeats = [&](std::int32_t row) { return same_cells(sheet(), row, header_row_); };
  std::vector<std::int32_t> found;
  std::ranges::copy_if(rows_, std::back_inserter(found), repeats);
  if (found.empty()) return;
  warn(found[0], kNoColumn,
       "this row repeats the header, and is left out" + and_more(std::ssize(found)));
  leave_out(found, "repeated header");
}

// A delimiter in a cell without quotes shifts the rest of its row to the right.
void Table::check_widths() const {
  if (page_.widths.empty()) return;
  const std::int32_t width = std::max(page_.widths[header_row_], page_.widths[last_header_row_]);
  const auto cause = [&](std::int32_t row) {
    return fmt::format(
        "this row has {} cells, but the header has {}; a cell that holds a {} needs quotes around "
        "it",
        page_.widths[row], width, delimiter_name(page_.delimiter));
  };
  std::int32_t first_wide = kNoRow;
  bool any_other = false;
  for (const std::int32_t row : rows_) {
    if (page_.widths[row] <= width) {
      any_other = true;
    } else if (sheet().nth(row, sheet().cell_count(row) - 1).column >= width) {
      refuse(row, kNoColumn, cause(row));
    } else if (first_wide == kNoRow) {
      first_wide = row;
    }
  }
  if (first_wide != kNoRow && any_other) warn(first_wide, kNoColumn, cause(first_wide));
}

void Table::take_profiles() {
  profiles_.assign(column_count(), {});
  for (const std::int32_t row : rows_) {
    for (std::int32_t index = 0; index < sheet().cell_count(row); ++index) {
      const Cell cell = sheet().nth(row, index);
      note(profiles_[cell.column], cell);
    }
  }
}

void Table::leave_out(const std::vector<std::int32_t>& sorted_rows, std::string_view reason) {
  if (sorted_rows.empty()) return;
  for (const std::int32_t row : sorted_rows) skipped_.push_back({row, reason});
  if (view_ != nullptr) view_->skipped = skipped_;
  std::erase_if(rows_, [&](auto row) { return std::ranges::binary_search(sorted_rows, row); });
  take_profiles();
}

std::vector<std::string_view> Table::captions() const {
  std::vector<std::string_view> texts(page_.captions.begin(), page_.captions.end());
  texts.emplace_back(page_.title);
  for (std::int32_t row = 0; row <= header_row_; ++row) texts.push_back(sheet().nth(row, 0).text);
  for (const auto& [row, reason] : skipped_) {
    if (reason == "note") texts.push_back(sheet().nth(row, 0).text);
  }
  return texts;
}

void Table::append_units(const std::vector<std::int32_t>& numbers, std::int32_t units) {
  for (const std::int32_t row : rows_) {
    for (const std::int32_t column : numbers) {
      const Cell cell = sheet().at(row, column);
      const Cell unit = sheet().at(row, units);
      if (unit.empty() || !looks_numeric(cell) || !is_digit(cell.text.back())) continue;
      page_.sheet.replace(row, column, fmt::format("{} {}", cell.text, unit.text));
    }
  }
  take_profiles();
}

Cell Table::sound_cell(std::int32_t row, std::int32_t column) const {
  const Cell cell = sheet().at(row, column);
  if (cell.kind == CellKind::kError && cell.text.starts_with('=')) {
    refuse(row, column,
           fmt::format("the formula {} has no stored value; open the workbook in a spreadsheet "
                       "program and save it",
                       shown(cell.text)));
  }
  if (cell.kind == CellKind::kError ||
      (cell.text.starts_with('#') &&
       is_one_of(cell.text, "#N/A|#REF!|#VALUE!|#NAME?|#DIV/0!|#NUM!|#NULL!|#SPILL!"))) {
    refuse(row, column, fmt::format("the cell holds the error {}", shown(cell.text)));
  }
  return cell;
}

std::string Table::place(std::int32_t row, std::int32_t column) const {
  if (row == kNoRow) return sheet().name();
  const bool by_header = column != kNoColumn && row != header_row_ && !header(column).empty() &&
                         sheet().origin() != Sheet::Origin::kWorkbook && !sheet().is_turned();
  if (by_header) return fmt::format("{}, column {}", sheet().place(row), label(column));
  return sheet().place(row, column);
}

void Table::refuse(std::int32_t row, std::int32_t column, const Message& cause,
                   ErrorCode code) const {
  if (view_ != nullptr) view_->remarks.push_back({row, column, cause, true});
  const auto [down, across] = sheet().position(row, column);
  throw InputError(say("{}: {}", place(row, column), cause), code,
                   {page_.file.empty() ? sheet().name() : page_.file, down, across});
}

void Table::warn(std::int32_t row, std::int32_t column, const Message& text) const {
  if (view_ != nullptr) view_->remarks.push_back({row, column, text});
  warnings_->push_back(say("{}: {}", place(row, column), text));
}

void Table::warn_of_column(std::int32_t column, const Message& text) const {
  warn(header_row_, kNoColumn, say("column {} {}", label(column), text));
  if (view_ != nullptr) view_->remarks.back().column = column;
}

void Table::warn_of_formatting(const std::vector<std::int32_t>& columns) const {
  std::vector<std::int32_t> hidden;
  std::ranges::set_intersection(page_.hidden_rows, rows_, std::back_inserter(hidden));
  if (!hidden.empty()) {
    warn(hidden[0], kNoColumn,
         fmt::format("this row is hidden{}, and is read like any other; delete it to leave it out",
                     and_more(std::ssize(hidden))));
  }
  std::vector<std::int32_t> sorted = columns;
  std::ranges::sort(sorted);
  const auto first_read = [&](const Block& block) {
    const auto found = std::ranges::lower_bound(sorted, block.first_column);
    return found != sorted.end() && *found <= block.last_column ? *found : kNoColumn;
  };
  for (const Block& block : page_.hidden_columns) {
    if (first_read(block) == kNoColumn) continue;
    warn(header_row_, first_read(block),
         fmt::format("column {} is hidden, and is read like any other", label(first_read(block))));
    break;
  }
  for (const Block& block : page_.merges) {
    const auto row = std::ranges::lower_bound(rows_, block.first_row, {},
                                              [&](auto at) { return sheet().row_number(at); });
    if (row == rows_.end() || sheet().row_number(*row) != block.first_row ||
        first_read(block) == kNoColumn) {
      continue;
    }
    warn(*row, block.first_column,
         "a merged cell counts in each of its rows, but only in its first column");
    break;
  }
}

}  // namespace evenhand::table

#include "io/table/xlsx/workbook_writer.hpp"

#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/table/cells/number_text.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/sheet_formats.hpp"
#include "io/table/xlsx/write_guard.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand::table {

namespace {

constexpr double kTallestRow = 409;     // in points
constexpr double kParagraphWidth = 90;  // in characters, as the next two
constexpr double kWidestUpright = 125;
constexpr double kWidestFitted = 250;  // beyond that, one page wide would be too small to read
constexpr std::size_t kLongestParagraph = 2000;

void require(lxw_error error) {
  if (error == LXW_ERROR_MEMORY_MALLOC_FAILED) throw std::bad_alloc();
  if (error == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED) {
    refuse_to_write("a cell holds at most 32767 characters; write CSV instead");
  }
  if (error != LXW_NO_ERROR) refuse_to_write(lxw_strerror(error));
}

// Escapes what libxlsxwriter does not: zero bytes, the two characters that XML forbids, and text
// that would itself be read as an escape.
std::string escaped(std::string_view text) {
  // The library counts characters, but spreadsheets count two for those beyond U+FFFF.
  const auto starts = std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
  const auto pairs = std::ranges::count_if(text, [](char c) { return (c & 0xF8) == 0xF0; });
  if (starts + pairs > limits::kCellCharacters) require(LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED);
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (rest[0] == '\0') {
      result += "_x0000_";
    } else if (rest.starts_with("_x") && rest.size() > 6 &&
               (rest[6] == '_' || static_cast<unsigned char>(rest[6]) < ' ')) {
      result += "_x005F_";
    } else if (rest.starts_with("\xEF\xBF\xBE") || rest.starts_with("\xEF\xBF\xBF")) {
      result += rest[2] == '\xBE' ? "_xFFFE_" : "_xFFFF_";
      at += 2;
    } else {
      result += rest[0];
    }
  }
  return result;
}

std::optional<double> exact_float(std::string_view text) {
  const auto digits = text.substr(0, text.find('e'));
  const std::size_t first = std::min(digits.find_first_of("123456789"), digits.size());
  const auto significant = digits.substr(first, digits.find_last_of("123456789") + 1 - first);
  double number = 0;
  const auto [end, error] = real_from_chars(text, number);
  const bool exact = error == std::errc() && end == text.data() + text.size() &&
                     std::ranges::count_if(significant, is_digit) <= kFloatDigits;
  return exact ? std::optional(number) : std::nullopt;
}

std::optional<lxw_datetime> date_in(std::string_view text) {
  std::array<int, 6> parts = {};
  const auto pieces = split(text, "- :");
  if (pieces.size() < 3 || pieces.size() > parts.size()) return std::nullopt;
  for (std::size_t at = 0; at < pieces.size(); ++at) {
    if (!all_digits(pieces[at]) || pieces[at].size() > 4) return std::nullopt;
    parts[at] = std::stoi(std::string(pieces[at]));
  }
  if (parts[0] <= 1900 || parts[1] < 1 || parts[1] > 12) return std::nullopt;
  return lxw_datetime{parts[0], parts[1], parts[2],
                      parts[3], parts[4], static_cast<double>(parts[5])};
}

}  // namespace

class WorkbookWriter::Book {
 public:
  explicit Book(bool is_large) {
    lxw_workbook_options options = {};
    options.constant_memory = is_large ? LXW_TRUE : LXW_FALSE;
    options.tmpdir = guard_.folder();
    book_.reset(workbook_new_opt(guard_.path().c_str(), &options));
    if (!book_) throw std::bad_alloc();
    formats_.emplace(book_.get());
  }

  void add_sheet(const std::string& title, std::vector<SheetColumn> columns) {
    if (columns.size() > limits::kSheetColumns)
      refuse_to_write("a sheet holds at most 16384 columns; write CSV instead");
    title_ = title;
    columns_ = std::move(columns);
    for (std::size_t at = 1; at < columns_.size(); ++at)
      columns_[at].follows_figures = !columns_[at - 1].format.empty();
    pages_ = 0;
    add_page();
  }

  void make_front_page() {
    worksheet_activate(sheet_);
    worksheet_gridlines(sheet_, LXW_HIDE_ALL_GRIDLINES);
  }

  void add_header(const std::vector<std::string>& headers) {
    headers_ = headers;
    is_filtered_ = row_ == 0;
    for (std::size_t column = 0; column < headers.size(); ++column)
      write_text(column, headers[column], formats_->header(columns_.at(column), is_filtered_));
    if (is_filtered_) {
      worksheet_freeze_panes(sheet_, 1, 0);
      require(worksheet_repeat_rows(sheet_, 0, 0));
    }
    end_row(true);
  }

  void add_row(std::span<const Cell> cells) {
    if (row_ == limits::kSheetRows) {
      add_page();
      add_header(std::vector(headers_));
    }
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const SheetColumn& place = columns_.at(column);
      if (place.wraps) fit_row(cells[column].text, place.width, Look::kPlain);
      write(column, cells[column], place);
    }
    end_row(!std::ranges::all_of(cells, &Cell::empty));
  }

  void add_fact(std::string_view label, const Cell& cell, const std::string& format) {
    if (row_ == limits::kSheetRows) add_page();
    write(0, {label}, {});
    write(1, cell, {.format = format.empty() ? "General" : format});
    end_row(true);
  }

  void add_paragraph(std::string_view text, Look look) {
    if (row_ == limits::kSheetRows) add_page();
    std::string cut;
    if (text.size() > kLongestParagraph) {
      const std::size_t end = text.rfind(' ', kLongestParagraph);
      text = cut.append(text.substr(0, end == kNowhere ? 0 : end)).append(" ...");
    }
    std::size_t columns = 0;
    double width = 0;
    while (columns < columns_.size() && (columns < 2 || width < kParagraphWidth))
      width += columns_[columns++].width;
    fit_row(text, width, look);
    require(worksheet_merge_range(sheet_, row_, 0, row_, columns - 1, escaped(text).c_str(),
                                  formats_->paragraph(look)));
    end_row(true);
  }

  std::string finish() {
    end_page();
    require(workbook_close(book_.release()));
    return guard_.collect(rows_by_sheet_);
  }

 private:
  void end_page() {
    if (!std::exchange(is_filtered_, false)) return;
    require(worksheet_autofilter(sheet_, 0, 0, row_ - 1, headers_.size() - 1));
  }

  void add_page() {
    end_page();
    const std::string title = ++pages_ == 1 ? title_ : fmt::format("{} {}", title_, pages_);
    sheet_ = workbook_add_worksheet(book_.get(), title.c_str());
    if (sheet_ == nullptr) refuse_to_write("no temporary file can be made; set TMPDIR");
    double width = 0;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      require(worksheet_set_column(sheet_, column, column, columns_[column].width, nullptr));
      width += columns_[column].width;
    }
    if (width > kWidestUpright) worksheet_set_landscape(sheet_);
    if (width <= kWidestFitted) worksheet_fit_to_pages(sheet_, 1, 0);
    require(worksheet_set_footer(sheet_, "&L&A&R&P / &N"));
    rows_by_sheet_.push_back(0);
    row_ = 0;
  }

  void fit_row(std::string_view text, double width, Look look) {
    require(worksheet_set_row(sheet_, row_,
                              std::min(kTallestRow, paragraph_height(text, width, look)), nullptr));
  }

  void end_row(bool has_cells) {
    rows_by_sheet_.back() += has_cells ? 1 : 0;
    ++row_;
  }

  void write_text(lxw_col_t column, std::string_view text, lxw_format* format) {
    require(worksheet_write_string(sheet_, row_, column, escaped(text).c_str(), format));
  }

  void write(lxw_col_t column, const Cell& cell, const SheetColumn& place) {
    using enum CellKind;
    if (cell.empty()) return;
    const auto format = [&](std::string_view code) {
      return formats_->cell(place, code, /*ruled=*/!is_filtered_);
    };
    const bool is_number = cell.kind == kNumber || cell.kind == kPercent;
    const auto duration = cell.kind == kDuration ? take_apart(cell) : std::nullopt;
    if (const auto number = is_number ? exact_float(cell.text) : std::nullopt) {
      const auto own = place.own_formats.find(cell.format);
      const std::string_view code = own == place.own_formats.end() ? place.format : own->second;
      require(worksheet_write_number(sheet_, row_, column, *number,
                                     format(cell.kind == kPercent ? "0.00%" : code)));
    } else if (auto date = cell.kind == kDate ? date_in(cell.text) : std::nullopt) {
      const bool has_time = cell.text.find(':') != kNowhere;
      require(worksheet_write_datetime(sheet_, row_, column, &*date,
                                       format(has_time ? "yyyy-mm-dd hh:mm" : "yyyy-mm-dd")));
    } else if (duration && duration->millis && !duration->negative) {
      const std::int64_t millis = duration->millis.value_or(0);
      require(worksheet_write_number(sheet_, row_, column,
                                     static_cast<double>(millis) / (24.0 * kMillisPerHour),
                                     format(millis % 60'000 == 0 ? "[h]:mm" : "[h]:mm:ss")));
    } else if (cell.kind == kBoolean) {
      require(
          worksheet_write_boolean(sheet_, row_, column, cell.text == "TRUE" ? 1 : 0, format("")));
    } else {
      // Unless marked so, such text would become a formula once the user edits the cell.
      const bool like_formula = std::string_view("=+-@").find(cell.text[0]) != kNowhere;
      write_text(column, cell.text, format(like_formula ? "@" : ""));
    }
  }

  XlsxWriteGuard guard_;
  std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book_ = {nullptr, &lxw_workbook_free};
  std::optional<SheetFormats> formats_;

  lxw_worksheet* sheet_ = nullptr;
  std::string title_;
  std::vector<SheetColumn> columns_;
  std::vector<std::string> headers_;
  int pages_ = 0;
  lxw_row_t row_ = 0;
  bool is_filtered_ = false;
  std::vector<std::int64_t> rows_by_sheet_;
};

WorkbookWriter::WorkbookWriter(bool is_large) : book_(std::make_unique<Book>(is_large)) {}
WorkbookWriter::~WorkbookWriter() = default;

void WorkbookWriter::add_sheet(const std::string& title, std::vector<SheetColumn> columns) {
  book_->add_sheet(title, std::move(columns));
}
void WorkbookWriter::make_front_page() { book_->make_front_page(); }
void WorkbookWriter::add_header(const std::vector<std::string>& headers) {
  book_->add_header(headers);
}
void WorkbookWriter::add_row(std::span<const Cell> cells) { book_->add_row(cells); }
void WorkbookWriter::add_fact(std::string_view label, const Cell& cell, const std::string& format) {
  book_->add_fact(label, cell, format);
}
void WorkbookWriter::add_paragraph(std::string_view text, Look look) {
  book_->add_paragraph(text, look);
}
std::string WorkbookWriter::finish() && { return book_->finish(); }

}  // namespace evenhand::table

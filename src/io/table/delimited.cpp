#include "io/table/delimited.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "evenhand/error.hpp"
#include "io/table/aligned_table.hpp"
#include "io/table/cells/header.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/encoding.hpp"
#include "io/table/ruled_table.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr char kNoDelimiter = '\0';  // which decoded text never holds

constexpr std::array<std::pair<char, std::string_view>, 5> kDelimiters = {
    {{'\t', "tab"}, {';', "semicolon"}, {',', "comma"}, {'|', "bar"}, {' ', "space"}}};

class Parser {
 public:
  // A trial passes over the cells beyond the last column, so that the right delimiter still wins.
  Parser(std::string_view text, Page& page, bool is_trial = false)
      : text_(text), page_(page), delimiter_(page.delimiter), is_trial_(is_trial) {}

  void read_rows(std::int64_t most) {
    while (at_ < text_.size() && page_.sheet.row_count() < most) read_row();
  }

 private:
  char peek() const { return at_ < text_.size() ? text_[at_] : '\n'; }
  bool at_cell_end() const { return peek() == delimiter_ || peek() == '\n' || peek() == '\r'; }

  // Whether the line is one of the fences around a table that was copied from Markdown: backticks
  // alone, or before a word such as "csv" where no row of data can stand.
  bool at_fence() const {
    if (text_.substr(at_, 3) != "```") return false;
    if (page_.sheet.is_first_reading()) return true;
    const std::string_view line =
        trimmed(text_.substr(at_, text_.find_first_of("\r\n", at_) - at_));
    const std::string_view word =
        trimmed(line.substr(std::min(line.find_first_not_of('`'), line.size())));
    return word.empty() || is_one_of(folded(word), "csv|tsv|psv|text|txt|plain|plaintext") ||
           (page_.sheet.row_count() == 0 && std::ranges::all_of(word, is_letter));
  }

  void read_row() {
    if (at_fence()) {
      at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
    }
    const std::int64_t line = line_;
    std::int32_t column = 0;
    for (;; ++at_) {
      const std::string_view cell = read_cell();
      if (column < limits::kColumns || !is_trial_) page_.sheet.add(column, cell);
      column = std::min(column + 1, limits::kColumns);
      if (peek() != delimiter_) break;
    }
    skip_line_end();
    page_.sheet.end_row(line);
    page_.widths.resize(page_.sheet.row_count(), column);
  }

  void skip_line_end() {
    if (text_.substr(at_, 3) == "\r\r\n") ++at_;  // a line end that was translated twice
    at_ = std::min(text_.size(), at_ + (text_.substr(at_, 2) == "\r\n" ? 2 : 1));
    ++line_;
  }

  std::string_view read_cell() {
    while (peek() == ' ' || (peek() == '\t' && delimiter_ != '\t')) ++at_;
    const std::size_t begin = at_;
    const bool quoted = peek() == '"';
    if (quoted) {
      const std::int64_t line = line_;
      read_quoted();
      while (!at_cell_end() && leading_space(text_.substr(at_)) > 0) {
        at_ += leading_space(text_.substr(at_));
      }
      if (at_cell_end()) return without_guard(unquoted_);
      if (line != line_) unclosed(line);
    }
    // This includes a cell such as `"Big" Tools`, whose quotes are part of its text.
    while (!at_cell_end()) ++at_;
    return without_guard(text_.substr(begin, at_ - begin));
  }

  void read_quoted() {
    const std::int64_t line = line_;
    unquoted_.clear();
    for (++at_;;) {
      if (at_ == text_.size()) unclosed(line);
      if (peek() == '\r' || peek() == '\n') {
        unquoted_ += '\n';
        skip_line_end();
        continue;
      }
      const char c = text_[at_++];
      if (c == '"' && peek() != '"') return;
      if (c == '"') ++at_;
      unquoted_ += c;
    }
  }

  // Exports write ="007" to keep a spreadsheet from taking the text for a number.
  static std::string_view without_guard(std::string_view cell) {
    const bool guarded = cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1;
    return guarded ? cell.substr(2, cell.size() - 3) : cell;
  }

  [[noreturn]] void unclosed(std::int64_t line) const {
    throw InputError(fmt::format("{}, line {}: a quote opens a cell and does not close it; a quote "
                                 "within a quoted cell is "
                                 "written twice",
                                 page_.sheet.name(), line),
                     ErrorCode::kInvalid, {page_.sheet.name(), line});
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::int64_t line_ = 1;
  Page& page_;
  char delimiter_;
  bool is_trial_;
  std::string unquoted_;
};

bool can_delimit(char c) { return c == '\t' || (c >= ' ' && c <= '~' && c != '"'); }

char delimiter_from(std::string_view option) {
  for (const auto& [delimiter, name] : kDelimiters) {
    if (folded(option) == name) return delimiter;
  }
  if (option == "\\t") return '\t';
  if (option.size() == 1 && can_delimit(option[0])) return option[0];
  throw InputError(
      say("--delimiter takes comma, semicolon, tab or one character, not {}", shown(option)),
      ErrorCode::kOption);
}

// Takes a first line such as "sep=;" off the text, all but its line end.
std::optional<char> take_sep_line(std::string_view& text) {
  const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
  std::string_view line = text.substr(0, end);
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || line[3] != '=' || !is_letter(line[2]) || !can_delimit(line[4]) ||
      folded(line.substr(0, 3)) != "sep" || line.find_first_not_of("\",;\t ", 5) != kNowhere) {
    return std::nullopt;
  }
  text.remove_prefix(end);
  return line[4];
}

// How well the first rows read. Counting delimiters would not do, as lists of players and decimal
// commas often outnumber the real ones.
auto merit(const Page& page, const Vocabulary& vocabulary) {
  const auto header = find_header(page.sheet, vocabulary);
  const std::int32_t row = header ? header->row : 0;
  const std::int32_t width = page.widths.empty() ? 0 : page.widths[row];
  const bool splits = width > 1;
  const auto even_rows =
      splits ? std::count(page.widths.begin() + row, page.widths.end(), width) : 0;
  const bool splits_evenly = even_rows > 1 && 2 * even_rows > std::ssize(page.widths) - row;
  const int points = header ? header->points : 0;
  // A header of one cell is more likely a title, so it yields to rows that split evenly.
  return std::tuple(header && header->sure ? points : 0, splits_evenly, points, even_rows);
}

Page trial_page(std::string_view text, char delimiter, const Vocabulary& vocabulary) {
  Page page = {.sheet = Sheet("", Sheet::Origin::kText), .delimiter = delimiter};
  if (vocabulary.is_first_reading()) page.sheet.use_first_reading();
  try {
    Parser(text, page, true).read_rows(kHeaderSearchRows);
  } catch (const InputError&) {
    // The rows before the fault are judged.
  }
  return page;
}

auto merit(std::string_view text, char delimiter, const Vocabulary& vocabulary) {
  return merit(trial_page(text, delimiter, vocabulary), vocabulary);
}

char detect_delimiter(std::string_view text, const Vocabulary& vocabulary) {
  char best = kNoDelimiter;
  auto best_merit = merit(text, best, vocabulary);
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    if (text.find(delimiter) == kNowhere) continue;
    const auto next = merit(text, delimiter, vocabulary);
    if (next > best_merit) std::tie(best, best_merit) = std::pair(delimiter, next);
  }
  return best;
}

// The first lines, unless they are too long to be of a table that is laid out for the eye.
std::vector<std::string_view> opening_lines(std::string_view text) {
  constexpr std::size_t kMostBytes = 1 << 18;
  auto lines = lines_of(text.substr(0, kMostBytes), 2 * kHeaderSearchRows);
  if (text.size() > kMostBytes && !lines.empty()) lines.pop_back();
  return lines;
}

bool is_better_aligned(std::string_view text, char delimiter, const Vocabulary& vocabulary) {
  Page page = {.sheet = Sheet("", Sheet::Origin::kText)};
  const auto lines = opening_lines(text);
  if (read_aligned_table(lines, page) != 0) return false;
  const auto [sure, is_even, points, rows] = merit(page, vocabulary);
  const auto [other_sure, other_even, other_points, other_rows] =
      merit(text, delimiter, vocabulary);
  if (!is_even || sure != other_sure) return is_even && sure > other_sure;
  // The commas of numbers and lists may split most rows evenly, but not the header.
  const auto header = find_header(page.sheet, vocabulary);
  const std::string_view line = lines[page.sheet.row_number(header ? header->row : 0) - 1];
  return line.find(delimiter) == kNowhere && (!other_even || rows > other_rows);
}

// Single spaces also stand within names, so they divide only full rows with a column of values.
bool is_split_by_spaces(std::string_view text, const Vocabulary& vocabulary) {
  const Page page = trial_page(text, ' ', vocabulary);
  const Sheet& sheet = page.sheet;
  if (sheet.row_count() < 2 || sheet.cell_count(0) < 2) return false;
  for (std::int32_t row = 1; row < sheet.row_count(); ++row) {
    if (sheet.cell_count(row) != sheet.cell_count(0)) return false;
  }
  for (std::int32_t column = 1; column < sheet.cell_count(0); ++column) {
    const auto meaning = vocabulary.meaning(sheet.at(0, column).text);
    if (meaning && meaning->role == Role::kValue && looks_numeric(sheet.at(1, column))) return true;
  }
  return false;
}

// Reads a table that has no delimiter, if it is one. Else it may still set the page's delimiter.
bool read_laid_out(std::string_view text, const Vocabulary& vocabulary, Page& page) {
  const std::string plain = text.find('\x1B') == kNowhere ? "" : without_colours(text);
  if (!plain.empty()) text = plain;
  if (is_ruled_table(opening_lines(text))) {
    read_ruled_table(lines_of(text), page);
  } else if (is_better_aligned(text, page.delimiter, vocabulary)) {
    const std::string& name = page.sheet.name();
    if (const std::int64_t line = read_aligned_table(lines_of(text), page); line != 0) {
      throw InputError(fmt::format("{}, line {}: the columns are set apart by spaces, but this "
                                   "row's cells do not stand under them",
                                   name, line),
                       ErrorCode::kInvalid, {name, line});
    }
  } else {
    if (page.delimiter == kNoDelimiter && is_split_by_spaces(text, vocabulary))
      page.delimiter = ' ';
    return false;
  }
  page.delimiter = kNoDelimiter;
  page.widths.clear();
  return true;
}

void refuse_markup(std::string_view text, const std::string& name) {
  text = trimmed(text);
  for (const auto* opening : {"<?xml", "<!DOCTYPE", "<!doctype", "<html", "<HTML", "<table"}) {
    if (text.starts_with(opening)) {
      throw InputError(name + ": this is a web page or XML; open it in a spreadsheet program and " +
                       "save it as .xlsx or .csv");
    }
  }
}

}  // namespace

Page read_delimited(std::string bytes, const std::string& name, std::string_view encoding,
                    std::string_view delimiter, const Vocabulary& vocabulary) {
  const DecodedText decoded = decode_file(std::move(bytes), name, encoding);
  std::string_view text = decoded.text;
  refuse_markup(text, name);
  Page page = {.sheet = Sheet(name, Sheet::Origin::kText), .encoding = decoded.encoding};
  if (!decoded.warning.empty()) page.warnings.push_back(decoded.warning);

  const auto declared = take_sep_line(text);
  if (!delimiter.empty()) {
    page.delimiter = delimiter_from(delimiter);
  } else {
    page.delimiter = declared ? *declared : detect_delimiter(text, vocabulary);
  }
  if (vocabulary.is_first_reading()) {
    page.sheet.use_first_reading();
  } else if (delimiter.empty() && !declared && read_laid_out(text, vocabulary, page)) {
    return page;
  }
  page.sheet.reserve(text.size(), text.size() / 8);
  Parser(text, page).read_rows(limits::kCells + 1);
  if (page.delimiter == '\t' && delimiter.empty() && !vocabulary.is_first_reading()) {
    close_tab_gaps(page);
  }
  return page;
}

std::string delimiter_name(char delimiter) {
  for (const auto& [known, name] : kDelimiters) {
    if (known == delimiter) return std::string(name);
  }
  return shown(std::string_view(&delimiter, 1));
}

}  // namespace evenhand::table

#include "io/table/xlsx/worksheet.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include "evenhand/error.hpp"
#include "io/table/encoding.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/archive.hpp"
#include "io/table/xlsx/cell_format.hpp"
#include "util/real_from_chars.hpp"

namespace evenhand::table {

namespace {

// The code unit of an escape such as "_x000D_", which stands for what XML cannot hold.
std::optional<std::int32_t> escape_at(std::string_view text) {
  if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
  std::uint16_t code = 0;
  const auto* end = std::from_chars(&text[2], &text[6], code, 16).ptr;
  return end == &text[6] ? std::optional(code) : std::nullopt;
}

std::string unescaped(std::string text) {
  if (text.find("_x") != kNowhere) {
    std::string result;
    for (std::string_view rest = text; !rest.empty();) {
      auto code = escape_at(rest);
      if (!code) result += rest.front();
      rest.remove_prefix(code ? 7 : 1);
      if (!code || (*code == '\r' && rest.starts_with('\n'))) continue;
      if (const auto low = escape_at(rest); *code >> 10 == 0x36 && low && *low >> 10 == 0x37) {
        code = 0x10000 + ((*code & 0x3FF) << 10) + (*low & 0x3FF);
        rest.remove_prefix(7);
      }
      std::array<utf8proc_uint8_t, 4> bytes = {};
      result.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(*code, bytes.data()));
    }
    text = std::move(result);
  }
  if (!is_utf8(text)) refuse_damaged("a cell's text is not Unicode");
  return text;
}

struct Reference {
  std::int64_t row = 0;
  std::int32_t column = -1;
};

Reference reference_in(std::string_view text) {
  const std::size_t letters = std::ranges::find_if_not(text, is_letter) - text.begin();
  Reference reference = {whole_in(text.substr(letters)).value_or(0), -1};
  for (std::size_t at = 0; at < letters && reference.column < limits::kSheetColumns; ++at) {
    reference.column = (reference.column + 1) * 26 + ((text[at] | 0x20) - 'a');
  }
  if (reference.column < 0 || reference.column >= limits::kSheetColumns || reference.row < 1 ||
      reference.row > limits::kSheetRows) {
    refuse_damaged("a cell's reference is not within A1 to XFD1048576");
  }
  return reference;
}

class WorksheetReader {
 public:
  WorksheetReader(const SharedParts& shared, Page& page)
      : shared_(shared), page_(page), sheet_(page.sheet), stored_(shared.strings.size()) {}

  void read(const XmlPart& part) {
    read_outline(part.root());
    part.for_each("row", [&](pugi::xml_node row) { read_row(row); });
    if (formulas_ > 0 && formulas_ == zero_formulas_) {
      page_.warnings.push_back(
          sheet_.name() +
          ": every formula has the stored value 0; if a program wrote the workbook, "
          "open it in a spreadsheet program and save it");
    }
  }

 private:
  // A merged cell that reaches down into the rows to come.
  struct Span {
    std::int64_t last_row = 0;
    Sheet::Stored text;
    CellKind kind = CellKind::kText;
  };

  void read_outline(pugi::xml_node root) {
    if (!is_named(root, "worksheet")) refuse_damaged("a sheet is not a worksheet");
    for_children(child(root, "cols"), "col", [&](pugi::xml_node columns) {
      const auto end = [&](const char* name) {
        return static_cast<std::int32_t>(std::clamp<std::int64_t>(
            whole_in(attribute(columns, name)).value_or(0) - 1, 0, limits::kSheetColumns));
      };
      if (is_set(attribute(columns, "hidden")))
        page_.hidden_columns.push_back({0, 0, end("min"), end("max")});
    });
    for_children(child(root, "mergeCells"), "mergeCell", [&](pugi::xml_node merge) {
      const std::string_view range = attribute(merge, "ref");
      const Reference first = reference_in(range.substr(0, range.find(':')));
      const Reference last = reference_in(range.substr(range.find(':') + 1));
      page_.merges.push_back({first.row, last.row, first.column, last.column});
    });
    std::ranges::sort(page_.merges, {}, &Block::first_row);
  }

  void read_row(pugi::xml_node row) {
    const std::string_view stated = attribute(row, "r");
    const std::string_view first_cell = attribute(child(row, "c"), "r");
    std::int64_t number = first_cell.empty() ? number_ + 1 : reference_in(first_cell).row;
    if (!stated.empty()) number = whole_in(stated).value_or(0);
    if (number <= number_ || number > limits::kSheetRows) {
      refuse_damaged("its rows are out of order, or beyond row 1048576");
    }
    number_ = number;
    const bool has_content =
        !row.find_child([](pugi::xml_node cell) { return !cell.first_child().empty(); }).empty();
    if (!has_content) return;

    std::int32_t column = -1;
    auto span = spans_.begin();
    for_children(row, "c", [&](pugi::xml_node cell) {
      const std::string_view reference = attribute(cell, "r");
      const std::int32_t next = reference.empty() ? column + 1 : reference_in(reference).column;
      if (next <= column || next >= limits::kSheetColumns) {
        refuse_damaged("its cells are out of order, or beyond column XFD");
      }
      column = next;
      if (fill_spans(span, column) != column) read_cell(cell, column);
    });
    fill_spans(span, limits::kSheetColumns);
    const std::int32_t index = sheet_.row_count();
    sheet_.end_row(number_);
    if (sheet_.row_count() == index) return;
    if (is_set(attribute(row, "hidden"))) page_.hidden_rows.push_back(index);
    open_spans(index);
  }

  // Repeats the merged cells from above up to the given column, and returns the last one filled.
  std::int32_t fill_spans(std::map<std::int32_t, Span>::iterator& span, std::int32_t last_column) {
    std::int32_t filled = -1;
    while (span != spans_.end() && span->first <= last_column) {
      if (span->second.last_row < number_) {
        span = spans_.erase(span);
        continue;
      }
      if (++merged_cells_ > limits::kMergedCells) {
        throw InputError(fmt::format("more than {} cells are merged", limits::kMergedCells),
                         ErrorCode::kTooLarge);
      }
      filled = span->first;
      sheet_.add(filled, span->second.text, span->second.kind);
      ++span;
    }
    return filled;
  }

  void open_spans(std::int32_t row) {
    for (const Block& merge :
         std::ranges::equal_range(page_.merges, number_, {}, &Block::first_row)) {
      const Cell cell = sheet_.at(row, merge.first_column);
      if (cell.empty() || merge.last_row <= number_ || spans_.contains(cell.column)) continue;
      spans_[cell.column] = {merge.last_row, sheet_.store(cell.text), cell.kind};
    }
  }

  void read_cell(pugi::xml_node cell, std::int32_t column) {
    const std::string_view type = attribute(cell, "t");
    const pugi::xml_node stored = child(cell, "v");
    const pugi::xml_node formula = child(cell, "f");
    const std::string whole_text = text_in(stored);
    const std::string_view text = trimmed(whole_text);
    if (!formula.empty()) ++formulas_;
    if (!formula.empty() && text == "0" && type != "b") ++zero_formulas_;
    if (const pugi::xml_node string = child(cell, "is"); !string.empty()) {
      sheet_.add(column, string_in(string));
    } else if (text.empty()) {
      const bool gives_empty_text = type == "str" && !stored.empty();
      if (formula.empty() || gives_empty_text) return;
      sheet_.add(column, unescaped("=" + text_in(formula)), CellKind::kError);
    } else if (type == "s") {
      add_shared_string(text, column);
    } else if (type == "b") {
      sheet_.add_boolean(column, is_set(text));
    } else if (type == "d") {
      add_iso_date(unescaped(whole_text), column);
    } else if (type.empty() || type == "n") {
      add_number(text, attribute(cell, "s"), column);
    } else {
      sheet_.add(column, unescaped(whole_text), type == "e" ? CellKind::kError : CellKind::kText);
    }
  }

  void add_shared_string(std::string_view text, std::int32_t column) {
    const std::int64_t index = whole_in(text).value_or(-1);
    if (index < 0 || index >= shared_.strings.size()) refuse_damaged("a shared string is missing");
    if (!stored_[index]) stored_[index] = sheet_.store(shared_.strings[index]);
    sheet_.add(column, stored_[index].value_or(Sheet::Stored{}), CellKind::kText);
  }

  void add_iso_date(std::string text, std::int32_t column) {
    if (text.ends_with('Z')) text.pop_back();
    if (text.ends_with("T00:00:00")) text.resize(text.find('T'));
    if (text.starts_with('T')) text.erase(0, 1);
    const bool is_time = text.find('-') == kNowhere;
    if (!is_time) std::ranges::replace(text, 'T', ' ');
    sheet_.add(column, text, is_time ? CellKind::kDuration : CellKind::kDate);
  }

  void add_number(std::string_view text, std::string_view style, std::int32_t column) {
    const auto index = static_cast<std::size_t>(whole_in(style).value_or(0));
    const CellKind kind =
        index < shared_.formats.size() ? shared_.formats[index] : CellKind::kNumber;
    double number = 0;
    const auto [end, error] = real_from_chars(text, number);
    if (error != std::errc() || end != text.data() + text.size() || number != number) {
      sheet_.add(column, unescaped(std::string(text)), CellKind::kError);
    } else if (kind == CellKind::kDuration) {
      sheet_.add_duration(column, number * kSecondsPerDay);
    } else if (kind == CellKind::kDate) {
      const std::string date = date_text(number, shared_.dates_since_1904);
      date.empty() ? sheet_.add_number(column, number) : sheet_.add(column, date, kind);
    } else {
      sheet_.add_number(column, number, kind);
    }
  }

  const SharedParts& shared_;
  Page& page_;
  Sheet& sheet_;
  std::vector<std::optional<Sheet::Stored>> stored_;  // by shared string
  std::map<std::int32_t, Span> spans_;                // by column
  std::int64_t number_ = 0;                           // of the current row
  std::int64_t merged_cells_ = 0;
  std::int64_t formulas_ = 0;
  std::int64_t zero_formulas_ = 0;
};

}  // namespace

std::optional<std::int64_t> whole_in(std::string_view text) {
  std::int64_t whole = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), whole);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(whole)
                                                                  : std::nullopt;
}

std::string string_in(pugi::xml_node node) {
  std::string text;
  for (auto part = node.first_child(); !part.empty(); part = part.next_sibling()) {
    if (is_named(part, "t")) text += text_in(part);
    if (is_named(part, "r")) text += text_in(child(part, "t"));
  }
  return unescaped(std::move(text));
}

void read_worksheet(std::string xml, const SharedParts& shared, Page& page) {
  WorksheetReader(shared, page).read(XmlPart(std::move(xml), "sheetData"));
}

}  // namespace evenhand::table

#include "io/table/xlsx/worksheet.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include "evenhand/error.hpp"
#include "io/table/encoding.hpp"
#include "io/table/formulas.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/archive.hpp"
#include "io/table/xlsx/cell_format.hpp"

namespace evenhand::table {

namespace {

// The code unit of an escape such as "_x000D_", which stands for what XML cannot hold.
std::optional<std::int32_t> escape_at(std::string_view text) {
  if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
  std::uint16_t code = 0;
  const auto* end = std::from_chars(&text[2], &text[6], code, 16).ptr;
  return end == &text[6] ? std::optional(code) : std::nullopt;
}

// A code unit of UTF-16 that opens the text, and its length there: an escape, or a surrogate as the
// parser gives it for "&#55357;".
std::optional<std::pair<std::int32_t, std::size_t>> code_unit_at(std::string_view text) {
  if (const auto code = escape_at(text)) return std::pair(*code, 7);
  if (text.size() < 3 || text[0] != '\xED' || (text[1] & 0xE0) != 0xA0) return std::nullopt;
  return std::pair(0xD000 | (text[1] & 0x3F) << 6 | (text[2] & 0x3F), 3);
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

    is_summary_ = false;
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
    if (is_summary_) page_.summary_rows.push_back(index);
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
    if (!formula.empty() && sums_up_column(text_in(formula), column)) is_summary_ = true;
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
      add_iso_date(unescaped(std::string(text)), format_of(cell).kind, column);
    } else if (type.empty() || type == "n") {
      add_number(text, format_of(cell), column);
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

  const CellFormat& format_of(pugi::xml_node cell) const {
    static const CellFormat kGeneral;
    const auto index = static_cast<std::uint64_t>(whole_in(attribute(cell, "s")).value_or(0));
    return index < shared_.formats.size() ? shared_.formats[index] : kGeneral;
  }

  void add_iso_date(std::string text, CellKind shown_as, std::int32_t column) {
    if (!shared_.is_first_reading) return sheet_.add(column, iso_moment(std::move(text), shown_as));
    if (text.ends_with('Z')) text.pop_back();
    if (text.ends_with("T00:00:00")) text.resize(text.find('T'));
    if (text.starts_with('T')) text.erase(0, 1);
    const bool is_time = text.find('-') == kNowhere;
    if (!is_time) std::ranges::replace(text, 'T', ' ');
    sheet_.add(column, text, is_time ? CellKind::kDuration : CellKind::kDate);
  }

  void add_number(std::string_view text, const CellFormat& format, std::int32_t column) {
    const CellKind kind = format.kind;
    const auto real = real_in(text);
    const double number = real.value_or(0);
    if (!real || (shared_.is_first_reading && text.starts_with('+'))) {
      sheet_.add(column, unescaped(std::string(text)), CellKind::kError);
    } else if (kind == CellKind::kDuration) {
      sheet_.add_duration(column, number * kSecondsPerDay);
    } else if (kind == CellKind::kDate) {
      const std::string date = date_text(number, shared_.dates_since_1904);
      date.empty() ? sheet_.add_number(column, number) : sheet_.add(column, date, kind);
    } else {
      sheet_.add_number(column, number, kind);
      if (!format.style) return;
      const auto [known, is_new] = stored_formats_.try_emplace(format.style.get());
      if (is_new) known->second = sheet_.store_format(*format.style);
      sheet_.set_format(known->second);
    }
  }

  const SharedParts& shared_;
  Page& page_;
  Sheet& sheet_;
  std::vector<std::optional<Sheet::Stored>> stored_;  // by shared string
  std::map<std::int32_t, Span> spans_;                // by column
  std::int64_t number_ = 0;                           // of the current row
  std::map<const NumberStyle*, std::uint8_t> stored_formats_;
  bool is_summary_ = false;  // likewise
  std::int64_t merged_cells_ = 0;
  std::int64_t formulas_ = 0;
  std::int64_t zero_formulas_ = 0;
};

}  // namespace

std::string unescaped(std::string text) {
  if (text.find("_x") != kNowhere || text.find('\xED') != kNowhere) {
    std::string result;
    for (std::string_view rest = text; !rest.empty();) {
      const auto unit = code_unit_at(rest);
      if (!unit) result += rest.front();
      rest.remove_prefix(unit ? unit->second : 1);
      if (!unit || (unit->first == '\r' && rest.starts_with('\n'))) continue;
      std::int32_t code = unit->first;
      if (const auto low = code_unit_at(rest);
          code >> 10 == 0x36 && low && low->first >> 10 == 0x37) {
        code = 0x10000 + ((code & 0x3FF) << 10) + (low->first & 0x3FF);
        rest.remove_prefix(low->second);
      }
      if (code >> 11 == 0x1B) code = 0xFFFD;
      std::array<utf8proc_uint8_t, 4> bytes = {};
      result.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
    }
    text = std::move(result);
  }
  if (!is_utf8(text)) refuse_damaged("a cell's text is not Unicode");
  return text;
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

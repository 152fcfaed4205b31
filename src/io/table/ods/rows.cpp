#include "io/table/ods/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "evenhand/error.hpp"
#include "io/table/cells/number_text.hpp"
#include "io/table/encoding.hpp"
#include "io/table/formulas.hpp"
#include "io/table/ods/tags.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/archive.hpp"
#include "io/table/xlsx/cell_format.hpp"
#include "io/table/xlsx/xml.hpp"

namespace evenhand::table {

namespace {

constexpr std::int64_t kMostSpaces = 100;  // that one element stands for

std::int64_t count_in(pugi::xml_node node, std::string_view name, std::int64_t most) {
  return std::clamp<std::int64_t>(whole_in(attribute(node, name)).value_or(1), 1, most);
}

std::string checked_text(std::string_view text) {
  if (!is_utf8(text)) refuse_damaged("a cell's text is not Unicode");
  return std::string(text);
}

// Adds a paragraph's text, through its spans and links, and without its comments and drawings.
void add_paragraph(pugi::xml_node paragraph, std::string& text) {
  for (pugi::xml_node node = paragraph.first_child(); !node.empty();) {
    text += node.value();
    if (is_named(node, "s")) text.append(count_in(node, "c", kMostSpaces), ' ');
    if (is_named(node, "tab")) text += '\t';
    if (is_named(node, "line-break")) text += '\n';
    const bool is_aside = is_named(node, "annotation") || is_named(node, "note") ||
                          is_named(node, "frame") || is_named(node, "ruby-text");
    if (!is_aside && !node.first_child().empty()) {
      node = node.first_child();
      continue;
    }
    while (node.next_sibling().empty() && node.parent() != paragraph) node = node.parent();
    node = node.next_sibling();
  }
}

std::string shown_text(pugi::xml_node cell) {
  std::string text;
  for_children(cell, "p", [&](pugi::xml_node paragraph) {
    if (!text.empty()) text += '\n';
    add_paragraph(paragraph, text);
  });
  return checked_text(text);
}

// LibreOffice marks an error by a second attribute of the same name.
bool holds_error(pugi::xml_node cell) {
  return std::ranges::any_of(cell.attributes(), [](pugi::xml_attribute one) {
    return std::string_view(one.name()).ends_with(":value-type") &&
           std::string_view(one.value()) == "error";
  });
}

// "of:=SUBTOTAL(9;[.B2:.B3])" as XLSX has it: "SUBTOTAL(9,B2:B3)".
std::string plain_formula(std::string_view written) {
  std::string formula(written.substr(written.find('=') + 1));
  std::erase_if(formula, [](char c) { return c == '[' || c == ']' || c == '.'; });
  std::ranges::replace(formula, ';', ',');
  return formula;
}

// Under a format with conditions, a time is stored as a plain number of days.
bool is_shown_as_time(std::string_view shown, double days) {
  const auto millis = clock_millis(shown);
  return millis &&
         (days < 1 || std::abs(days * kSecondsPerDay - static_cast<double>(*millis) / 1000) < 60);
}

class OdsRowReader {
 public:
  explicit OdsRowReader(Page& page) : page_(page), sheet_(page.sheet) {}

  void read(std::string_view xml) {
    TagWalk walk(xml);
    while (const auto name = walk.next()) {
      if (*name == "table-row") {
        read_rows(walk.element());
      } else if (*name == "table-column") {
        read_columns(walk.element());
      } else if (!is_one_of(*name,
                            "table-rows|table-row-group|table-header-rows|table-columns|"
                            "table-column-group|table-header-columns")) {
        walk.skip();
      }
    }
  }

 private:
  struct Content {
    Sheet::Stored text;
    CellKind kind = CellKind::kText;
    std::uint8_t format = 0;
  };
  // A merged cell that reaches down into the rows to come.
  struct Span {
    std::int64_t last_row = 0;
    Content content;
  };

  static bool is_hidden(pugi::xml_node line) {
    return is_one_of(attribute(line, "visibility"), "collapse|filter");
  }

  void read_columns(pugi::xml_node columns) {
    const std::int32_t first = columns_;
    columns_ += static_cast<std::int32_t>(
        count_in(columns, "number-columns-repeated", limits::kSheetColumns));
    columns_ = std::min(columns_, limits::kSheetColumns);
    if (is_hidden(columns) && first < columns_) {
      page_.hidden_columns.push_back({0, 0, first, columns_ - 1});
    }
  }

  // Equal rows, and equal cells, are written once with a count. Empty ones fill the whole sheet.
  void read_rows(pugi::xml_node row) {
    const std::int64_t first = number_ + 1;
    number_ += count_in(row, "number-rows-repeated", limits::kSheetRows + 1);
    if (!read_cells(row, first)) return;
    if (number_ > limits::kSheetRows) refuse_damaged("it has rows beyond row 1048576");
    count_repeats((number_ - first) * std::ssize(cells_));
    for (std::int64_t number = first; number <= number_; ++number) {
      for (const auto& [column, content] : cells_) {
        sheet_.add(column, content.text, content.kind);
        sheet_.set_format(content.format);
      }
      if (is_hidden(row)) page_.hidden_rows.push_back(sheet_.row_count());
      if (is_summary_) page_.summary_rows.push_back(sheet_.row_count());
      sheet_.end_row(number);
    }
  }

  // False if the row has no cell of its own.
  bool read_cells(pugi::xml_node row, std::int64_t number) {
    cells_.clear();
    is_summary_ = false;
    bool has_content = false;
    std::int64_t next = 0;
    for (pugi::xml_node cell = row.first_child(); !cell.empty(); cell = cell.next_sibling()) {
      const bool is_covered = is_named(cell, "covered-table-cell");
      if (!is_covered && !is_named(cell, "table-cell")) continue;
      const auto first = static_cast<std::int32_t>(std::min<std::int64_t>(next, limits::kColumns));
      next += count_in(cell, "number-columns-repeated", limits::kSheetColumns + 1);
      if (is_covered) {
        fill_spans(first, next, number);
        continue;
      }
      const Content content = content_of(cell);
      if (content.text.length == 0) continue;
      if (next > limits::kSheetColumns) refuse_damaged("it has cells beyond column XFD");
      has_content = true;
      if (sums_up_column(plain_formula(attribute(cell, "formula")), first)) is_summary_ = true;
      count_repeats(next - first - 1);
      for (std::int32_t column = first; column < next; ++column)
        cells_.emplace_back(column, content);
      note_merge(cell, first, number, content);
    }
    return has_content;
  }

  void note_merge(pugi::xml_node cell, std::int32_t column, std::int64_t number, Content content) {
    const std::int64_t rows = count_in(cell, "number-rows-spanned", limits::kSheetRows);
    const std::int64_t columns = count_in(cell, "number-columns-spanned", limits::kSheetColumns);
    if (rows == 1 && columns == 1) return;
    page_.merges.push_back(
        {number, number + rows - 1, column, static_cast<std::int32_t>(column + columns - 1)});
    if (rows > 1) spans_[column] = {number + rows - 1, content};
  }

  void fill_spans(std::int32_t first, std::int64_t end, std::int64_t number) {
    for (auto span = spans_.lower_bound(first); span != spans_.end() && span->first < end;) {
      if (span->second.last_row < number) {
        span = spans_.erase(span);
        continue;
      }
      count_repeats(1);
      cells_.emplace_back(span->first, span->second.content);
      ++span;
    }
  }

  void count_repeats(std::int64_t cells) {
    if ((repeats_ += cells) <= limits::kMergedCells) return;
    throw InputError(fmt::format("more than {} cells are merged or repeated; save the sheet as CSV",
                                 limits::kMergedCells),
                     ErrorCode::kTooLarge);
  }

  Content content_of(pugi::xml_node cell) {
    const std::string_view type = attribute(cell, "value-type");
    const std::string_view formula = attribute(cell, "formula");
    const std::string text = shown_text(cell);
    if (holds_error(cell)) return {sheet_.store(text.empty() ? "#N/A" : text), CellKind::kError};
    if (type.empty() && !formula.empty() && child(cell, "p").empty()) {
      const std::string_view bare = formula.substr(formula.find('=') + 1);
      return {sheet_.store("=" + checked_text(bare)), CellKind::kError};
    }
    if (type == "boolean") {
      const bool truth = is_set(attribute(cell, "boolean-value"));
      return {sheet_.store(truth ? "TRUE" : "FALSE"), CellKind::kBoolean};
    }
    if (type == "date" || type == "time") {
      const auto moment = iso_moment(checked_text(attribute(cell, std::string(type) + "-value")));
      return {sheet_.store(moment.text), moment.kind};
    }
    if (is_one_of(type, "float|percentage|currency")) return number_of(cell, type, text);
    return {sheet_.store(text.empty() ? checked_text(attribute(cell, "string-value")) : text)};
  }

  Content number_of(pugi::xml_node cell, std::string_view type, const std::string& text) {
    const std::string_view written = attribute(cell, "value");
    const auto number = real_in(written);
    if (!number)
      return {sheet_.store(checked_text(written.empty() ? text : written)), CellKind::kError};
    const CellKind kind = type == "percentage" ? CellKind::kPercent : CellKind::kNumber;
    const Written value = is_shown_as_time(text, *number)
                              ? written_duration(*number * kSecondsPerDay)
                              : written_number(*number, kind);
    return {sheet_.store(value.text), value.kind, format_shown(text, *number)};
  }

  // The currency or unit that the cell shows. A zero is often shown without it.
  std::uint8_t format_shown(const std::string& text, double number) {
    if (number == 0 || text.find_first_not_of("0123456789.,") == kNowhere) return 0;
    const auto shown = take_apart({.text = text});
    if (!shown) return 0;
    const bool has_suffix = shown->word.empty() || !multiplier_named(shown->word);
    return sheet_.store_format(
        {.prefix = shown->prefix, .suffix = has_suffix ? shown->suffix : ""});
  }

  Page& page_;
  Sheet& sheet_;
  std::vector<std::pair<std::int32_t, Content>> cells_;  // of the current row, with their columns
  std::map<std::int32_t, Span> spans_;                   // by column
  std::int64_t number_ = 0;                              // of the last row read
  bool is_summary_ = false;                              // the current row
  std::int32_t columns_ = 0;
  std::int64_t repeats_ = 0;
};

}  // namespace

void read_ods_rows(std::string_view xml, Page& page) { OdsRowReader(page).read(xml); }

}  // namespace evenhand::table

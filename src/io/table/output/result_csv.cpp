#include <algorithm>
#include <array>

#include "io/table/output/result_table.hpp"
#include "io/table/table_io.hpp"
#include "io/table/text.hpp"
#include "io/text/story.hpp"

namespace evenhand {

namespace {

// A spreadsheet would run such text as a formula. A signed number is harmless.
bool opens_formula(std::string_view text) {
  const std::string_view start = table::trimmed(text);
  if (start.empty() || std::string_view("=+-@").find(start[0]) == table::kNowhere) {
    return false;
  }
  const bool is_signed = start[0] == '+' || start[0] == '-';
  return !is_signed || start.find_first_not_of("0123456789.,%", 1) != table::kNowhere;
}

class CsvWriter {
 public:
  // The user's spreadsheet wrote the input, so it reads the same style.
  explicit CsvWriter(const ExtraColumns& style)
      : mark_(style.decimal_mark == ',' ? ',' : '.'),
        delimiter_(style.delimiter == ';' || (mark_ == ',' && style.delimiter != ',') ? ';' : ',') {
  }

  void write_row(std::span<const Cell> cells) {
    for (const Cell& cell : cells) {
      write(cell);
      text_ += delimiter_;
    }
    text_.back() = '\r';
    text_ += '\n';
  }

  // Without the byte-order mark, Excel takes UTF-8 for a local code page.
  std::string finish() && {
    const bool is_ascii =
        std::ranges::all_of(text_, [](unsigned char byte) { return byte < 0x80; });
    if (!is_ascii) text_.insert(0, "\xEF\xBB\xBF");
    return std::move(text_);
  }

 private:
  void write(const Cell& cell) {
    field_ = cell.text;
    if (cell.kind == CellKind::kNumber || cell.kind == CellKind::kPercent) {
      std::ranges::replace(field_, '.', mark_);
    } else if (opens_formula(field_)) {
      field_.insert(0, 1, '\'');
    }
    const auto needs_quotes = [&](char c) {
      return c == delimiter_ || c == '"' || c == ';' || static_cast<unsigned char>(c) < ' ';
    };
    if (std::ranges::none_of(field_, needs_quotes) && table::trimmed(field_) == field_) {
      text_ += field_;
      return;
    }
    text_ += '"';
    for (const char c : field_) text_.append(c == '"' ? 2 : 1, c);
    text_ += '"';
  }

  char mark_;
  char delimiter_;
  std::string text_;
  std::string field_;
};

// It has no column for items or players, so that no program can take it for an allocation.
std::string outcome_csv(const InstanceData& data, const Result& result) {
  CsvWriter writer(table::extras_of(data));
  writer.write_row(std::array<Cell, 2>{{{"status"}, {"explanation"}}});
  for (const std::string& paragraph : paragraphs_of(Story(Phrases(data), result)))
    writer.write_row(std::array<Cell, 2>{{{table::status_word(result.status)}, {paragraph}}});
  return std::move(writer).finish();
}

}  // namespace

std::string result_csv(const Instance& instance, const Result& result) {
  if (!result.has_allocation()) return outcome_csv(instance.data(), result);
  const table::ResultTable rows(instance, result);
  CsvWriter writer(table::extras_of(instance.data()));
  std::vector<Cell> headers;
  for (const std::string& header : rows.headers()) headers.push_back({header});
  writer.write_row(headers);
  rows.for_each_row([&](std::span<const Cell> cells) { writer.write_row(cells); });
  return std::move(writer).finish();
}

}  // namespace evenhand

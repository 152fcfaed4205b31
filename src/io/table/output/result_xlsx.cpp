#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>

#include "io/table/output/result_table.hpp"
#include "io/table/output/sheet_figures.hpp"
#include "io/table/output/summary_sheet.hpp"
#include "io/table/table_io.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/workbook_writer.hpp"
#include "io/text/tables.hpp"
#include "io/text/transfers.hpp"
#include "io/text/verdict.hpp"

namespace evenhand {

namespace table {

namespace {

constexpr std::int64_t kLargeRows = 20'000;

// Whether a number cell would show the text again. "007" and "1.10" are more likely codes.
bool is_plain_number(std::string_view text, bool allow_point) {
  if (text.starts_with('-') && text != "-0") text.remove_prefix(1);
  const auto whole = text.substr(0, text.find('.'));
  if (!all_digits(whole) || (whole.size() > 1 && whole[0] == '0') || text.size() > 11) return false;
  return whole == text ||
         (allow_point && all_digits(text.substr(whole.size() + 1)) && !text.ends_with('0'));
}

TableWords words_for(const Phrases& say) {
  const Presentation& table = say.words();
  const auto own = [&](std::string word) { return in_case_of(say.item_header(), std::move(word)); };
  const auto theirs = [&](const std::string& header, std::string word) {
    return header.empty() ? own(std::move(word)) : header;
  };
  TableWords words{say.item_header(),
                   theirs(table.player_header, say.player_header()),
                   own("from"),
                   theirs(table.value_header, "value"),
                   theirs(table.quantity_header, "quantity"),
                   own("why left over")};
  // The column of today's holders is carried over under its own header.
  if (folded(words.player) == folded(table.holder_header))
    words.player = own("new " + say.player_noun().one);
  for (std::size_t reason = 0; reason < words.reasons.size(); ++reason)
    words.reasons[reason] = why_left_over(say, static_cast<LeftoverReason>(reason));
  words.values = table.values;
  words.from_marks_moves = !table.holder_header.empty();
  if (words.from_marks_moves) words.from = own("moved from");
  return words;
}

// Every value is a multiple of the unit, so the least and the greatest settle the format.
SheetColumn values_column(const Phrases& say, std::string_view header) {
  const InstanceData& data = say.data();
  Units least = 0;
  Units greatest = 0;
  for (const std::span<const Units> values :
       {std::span(data.value), std::span(data.personal.cells)}) {
    for (const Units value : values) {
      if (value > 0 && (least == 0 || value < least)) least = value;
      greatest = std::max(greatest, value);
    }
  }
  const std::array ends = {data.amount(least), data.amount(greatest)};
  return {column_width(header, say.amount(ends[1]).size()), format_for(say.figures(), ends)};
}

using RowVisitor = std::function<void(std::span<const Cell>)>;

// Rows about items: some columns of our own, and then the user's.
struct ItemRows {
  std::vector<std::string> headers;
  std::size_t value_column = 0;
  std::size_t first_carried = 0;
  std::size_t carried_count = 0;
  std::function<void(const RowVisitor&)> for_each;
};

// What the cells of one column need.
class ColumnSurvey {
 public:
  ColumnSurvey(bool is_untyped, bool allow_point)
      : is_numeric_(is_untyped), allow_point_(allow_point) {}

  void see(const Cell& cell, const CarriedColumns& carried) {
    if (cell.empty()) return;
    longest_ = std::max(longest_, cell.text.size());
    is_numeric_ = is_numeric_ && is_plain_number(cell.text, allow_point_);
    has_text_ = has_text_ || cell.kind == CellKind::kText;
    const auto number = carried.formatted(cell);
    if (!number) return;
    longest_ = std::max(longest_, number->figures.brief(number->size, "-").size());
    // Of two codes for one format, the longer has more decimals.
    std::string code = format_for(number->figures, {&number->size, 1});
    if (std::string& known = codes_[cell.format]; code.size() > known.size())
      known = std::move(code);
  }

  // A text table has no types, so a column of plain numbers is written as numbers.
  bool is_numeric() const { return is_numeric_; }

  SheetColumn column(std::string_view header) const {
    return {.width = column_width(header, longest_),
            .format = longest_ > 0 && (is_numeric_ || !has_text_) ? "General" : "",
            .own_formats = codes_};
  }

 private:
  bool is_numeric_;
  bool allow_point_;
  bool has_text_ = false;
  std::size_t longest_ = 0;
  std::map<std::uint8_t, std::string> codes_;
};

void write_items(const Phrases& say, const std::string& title, const ItemRows& rows,
                 WorkbookWriter& writer) {
  const std::size_t count = rows.headers.size();
  const ExtraColumns& extras = extras_of(say.data());
  const CarriedColumns carried(say.data());
  const bool from_text = extras.sheet && extras.sheet->origin() == Sheet::Origin::kText;
  std::vector<ColumnSurvey> surveys;
  for (std::size_t at = 0; at < count; ++at) {
    surveys.emplace_back(
        from_text && at >= rows.first_carried && at < rows.first_carried + rows.carried_count,
        extras.decimal_mark != ',' && extras.delimiter != ';');
  }
  rows.for_each([&](std::span<const Cell> cells) {
    for (std::size_t at = 0; at < count; ++at) surveys[at].see(cells[at], carried);
  });
  std::vector<SheetColumn> columns;
  for (std::size_t at = 0; at < count; ++at)
    columns.push_back(surveys[at].column(rows.headers[at]));
  columns[rows.value_column] = values_column(say, rows.headers[rows.value_column]);

  writer.add_sheet(title, std::move(columns));
  writer.add_header(rows.headers);
  std::vector<Cell> typed;
  rows.for_each([&](std::span<const Cell> cells) {
    typed.assign(cells.begin(), cells.end());
    for (std::size_t at = 0; at < count; ++at) {
      if (surveys[at].is_numeric()) typed[at].kind = CellKind::kNumber;
    }
    writer.add_row(typed);
  });
}

void write_allocation(const Phrases& say, const ResultTable& rows, WorkbookWriter& writer) {
  write_items(say, "Allocation",
              {rows.headers(), rows.value_column(), rows.first_extra(),
               extras_of(say.data()).columns.size(),
               [&](const RowVisitor& visit) { rows.for_each_row(visit); }},
              writer);
}

void write_moves(const Phrases& say, const Result& result, WorkbookWriter& writer) {
  const InstanceData& data = say.data();
  const TableWords words = words_for(say);
  const CarriedColumns carried(data);
  const bool has_quantities =
      std::ranges::any_of(data.quantity, [](Count copies) { return copies != 1; });
  std::vector headers = {words.item, in_case_of(words.item, "from"), in_case_of(words.item, "to"),
                         words.value};
  if (has_quantities) headers.push_back(words.quantity);
  const std::size_t own = headers.size();
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at < carried.headers().size(); ++at) {
    if (carried.names_holders(at)) continue;
    places.push_back(at);
    headers.push_back(carried_header(carried.headers()[at], std::span(headers).first(own)));
  }
  const auto moves = transfers(say, result);
  const auto for_each = [&](const RowVisitor& visit) {
    for (const Transfer& move : moves) {
      const auto& [item, from, leaver, to, copies] = move;
      const std::string value = cell_number(data.amount(move.value(data)), words.values);
      const std::string count = std::to_string(copies);
      std::vector<Cell> cells = {{data.item_names[item]},
                                 {from == kNobody ? leaver : data.player_names[from]},
                                 {to ? data.player_names[*to] : "(left over)"},
                                 {value, CellKind::kNumber}};
      if (has_quantities) cells.push_back({count, CellKind::kNumber});
      for (const std::size_t at : places)
        cells.push_back(carried.at(item, to.value_or(kNobody), at));
      visit(cells);
    }
  };
  write_items(say, "Moves", {std::move(headers), 3, own, places.size(), for_each}, writer);
}

void write_trade_off(const Phrases& say, const Result& result, WorkbookWriter& writer) {
  std::vector<Number> levels;
  for (const TradeOffPoint& point : result.trade_off)
    levels.insert(levels.end(), {point.value.value_or(0), point.bound.value_or(0)});
  const SheetColumn counts = {20, "#,##0"};
  const SheetColumn amounts = {22, format_for(say.figures(), levels)};
  writer.add_sheet("Trade-off", {counts, counts, amounts, amounts, {12, "0%"}});
  std::vector<std::string> headers = {"moves allowed", "moves made",
                                      say.value_name(result.objective),
                                      bound_header(say, result.objective), "gain"};
  for (std::string& header : headers) header = in_case_of(say.item_header(), header);
  writer.add_header(headers);
  const auto figure = [&](const Number& level) { return cell_number(level, say.words().values); };
  for (const TradeOffPoint& point : result.trade_off) {
    const auto part = part_of_the_gain(result, point);
    // What is no number is written as text.
    const std::array<std::string, 5> texts = {
        point.max_moves ? std::to_string(*point.max_moves) : "any",
        point.value ? std::to_string(point.moves) : "",
        point.value   ? figure(*point.value)
        : point.bound ? "none found"
                      : "",
        point.bound ? figure(*point.bound) : "impossible",
        part ? fmt::format("{}", whole_percent(*part) / 100.0) : ""};
    std::vector<Cell> cells;
    for (const std::string& text : texts) cells.push_back({text, CellKind::kNumber});
    writer.add_row(cells);
  }
  writer.add_row({});
  writer.add_paragraph(trade_off_in_brief(say, result));
}

}  // namespace

}  // namespace table

std::string result_xlsx(const Instance& instance, const Result& result,
                        const std::vector<std::string>& run_warnings) {
  const InstanceData& data = instance.data();
  const Phrases say(data, Voice::kTable);
  table::WorkbookWriter writer(
      data.item_count() + data.player_count() + std::ssize(result.allocation) > table::kLargeRows);
  if (result.has_allocation())
    table::write_allocation(say, {instance, result, table::words_for(say)}, writer);
  table::write_summary(say, result, run_warnings, writer);
  const bool has_holders = data.rules.has_current() || !say.words().left_behind.empty();
  if (result.has_allocation() && has_holders) table::write_moves(say, result, writer);
  if (!result.trade_off.empty()) table::write_trade_off(say, result, writer);
  return std::move(writer).finish();
}

}  // namespace evenhand

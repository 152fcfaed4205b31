#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

#include "io/table/output/result_table.hpp"
#include "io/table/table_io.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/workbook_writer.hpp"
#include "io/text/tables.hpp"

namespace evenhand {

namespace table {

namespace {

constexpr std::int64_t kLargeRows = 20'000;
constexpr double kNarrowest = 10;
constexpr double kWidest = 50;
constexpr std::size_t kLongestParagraph = 2000;
constexpr std::size_t kMostMeasureColumns = 8000;  // twice this fits in a sheet

// Whether a number cell would show the text again. "007" and "1.10" are more likely codes.
bool is_plain_number(std::string_view text, bool allow_point) {
  if (text.starts_with('-') && text != "-0") text.remove_prefix(1);
  const auto whole = text.substr(0, text.find('.'));
  if (!all_digits(whole) || (whole.size() > 1 && whole[0] == '0') || text.size() > 11) return false;
  return whole == text ||
         (allow_point && all_digits(text.substr(whole.size() + 1)) && !text.ends_with('0'));
}

void write_allocation(const ResultTable& rows, WorkbookWriter& writer) {
  const std::size_t count = rows.headers().size();
  const ExtraColumns& extras = rows.extras();
  const bool from_text = extras.sheet && extras.sheet->origin() == Sheet::Origin::kText;
  const bool allow_point = extras.decimal_mark != ',' && extras.delimiter != ';';
  std::vector<double> widths(count, kNarrowest);
  // A text table has no types, so an extra column of plain numbers is written as numbers.
  std::vector<bool> numeric(count);
  std::fill_n(numeric.begin() + static_cast<std::ptrdiff_t>(rows.first_extra()),
              extras.columns.size(), from_text);
  const auto widen = [&](std::size_t column, std::size_t length) {
    widths[column] = std::clamp(static_cast<double>(length + 2), widths[column], kWidest);
  };
  for (std::size_t column = 0; column < count; ++column)
    widen(column, rows.headers()[column].size() + 2);
  rows.for_each_row([&](std::span<const Cell> cells) {
    for (std::size_t column = 0; column < count; ++column) {
      const std::string_view text = cells[column].text;
      widen(column, text.size());
      numeric[column] = numeric[column] && (text.empty() || is_plain_number(text, allow_point));
    }
  });

  writer.add_sheet("Allocation", widths);
  writer.add_header(rows.headers());
  std::vector<Cell> typed;
  rows.for_each_row([&](std::span<const Cell> cells) {
    typed.assign(cells.begin(), cells.end());
    for (std::size_t column = 0; column < count; ++column) {
      if (numeric[column]) typed[column].kind = CellKind::kNumber;
    }
    writer.add_row(typed);
  });
}

// Decimals that do not end are cut to what a spreadsheet holds.
std::string figure(const Number& number) {
  const std::string exact = number.to_string();
  return exact.find('/') == kNowhere ? exact : fmt::format("{:.15g}", number.to_double());
}

// A row of texts and then numbers.
void write_row(std::initializer_list<std::string_view> texts,
               const std::vector<std::string>& figures, WorkbookWriter& writer) {
  std::vector<Cell> cells;
  for (const std::string_view text : texts) cells.push_back({text});
  for (const std::string& text : figures) cells.push_back({text, CellKind::kNumber});
  writer.add_row(cells);
}

void write_verdict(const InstanceData& data, const Result& result, std::string_view explanation,
                   const Standing& shown, WorkbookWriter& writer) {
  const auto add = [&](std::string_view label, const Number& number) {
    write_row({label}, {figure(number)}, writer);
  };
  const Phrases say(data);
  write_row({"status", status_word(result.status)}, {}, writer);
  if (result.has_allocation())
    add(fmt::format("value ({})", say.value_name(result.objective)), result.value);
  if (result.status != Status::kInfeasible) add("bound (none does better)", result.bound);
  if (result.has_allocation()) {
    const std::string gap = fmt::format("{:.15g}", result.gap);
    writer.add_row(std::array<Cell, 2>{{{"gap"}, {gap, CellKind::kPercent}}});
    Count leftovers = 0;
    for (const Leftover& leftover : result.unallocated) leftovers += leftover.quantity;
    add("items left over", leftovers);
    add(fmt::format("lowest {}", say.measure()), std::ranges::min(shown.levels));
    add(fmt::format("highest {}", say.measure()), std::ranges::max(shown.levels));
    if (data.rules.has_current()) add("moves", count_of(result.moves));
  }
  writer.add_row({});
  std::ranges::for_each(split(explanation, "\n"), [&](std::string_view paragraph) {
    if (paragraph.size() <= kLongestParagraph) return writer.add_paragraph(paragraph);
    const std::size_t end = paragraph.rfind(' ', kLongestParagraph);
    writer.add_paragraph(std::string(paragraph.substr(0, end == kNowhere ? 0 : end)) + " ...");
  });
  if (!explanation.empty()) writer.add_row({});
}

struct FigureColumn {
  std::string header;
  std::function<Number(PlayerId)> of;
};

// `when` follows each header. Starts and shares are the same at all times, so they stand once.
void add_columns(const InstanceData& data, const Standing& standing, const std::string& when,
                 std::vector<FigureColumn>& columns) {
  const bool is_first = columns.empty();
  columns.push_back({"total" + when, [&](PlayerId player) { return standing.totals[player]; }});
  columns.push_back({"items" + when, [&](PlayerId player) { return standing.copies[player]; }});
  if (is_first && Phrases(data).has_starts())
    columns.push_back({"start", [&](PlayerId player) { return data.amount(data.start[player]); }});
  if (is_first && data.has_shares())
    columns.push_back(
        {"share", [&](PlayerId player) { return data.share_unit * data.share[player]; }});
  if (data.has_shares())
    columns.push_back({"level" + when, [&](PlayerId player) { return standing.levels[player]; }});
  for (const MeasureSums& measure :
       std::span(standing.measures).first(std::min(standing.measures.size(), kMostMeasureColumns)))
    columns.push_back(
        {measure.name + when, [&](PlayerId player) { return measure.sums.at(player); }});
}

void write_players(const InstanceData& data, const std::vector<FigureColumn>& columns,
                   WorkbookWriter& writer) {
  if (columns.empty()) return;
  std::vector<std::string> texts = {"player"};
  for (const FigureColumn& column : columns) texts.push_back(column.header);
  writer.add_header(texts);
  for (const PlayerId player : data.player_order) {
    texts.clear();
    for (const FigureColumn& column : columns) texts.push_back(figure(column.of(player)));
    write_row({data.player_names[player]}, texts, writer);
  }
}

void write_summary(const InstanceData& data, const Result& result, std::string_view explanation,
                   WorkbookWriter& writer) {
  const Standing after = result.has_allocation() ? standing_after(data, result) : Standing{};
  const auto today = standing_today(data);
  std::vector<FigureColumn> columns;
  if (result.has_allocation()) add_columns(data, after, "", columns);
  if (today) add_columns(data, *today, " today", columns);
  std::vector<double> widths = {32, 18, 18};
  widths.resize(std::max<std::size_t>(6, 1 + columns.size()), 14);
  writer.add_sheet("Summary", widths);
  write_verdict(data, result, explanation, after, writer);
  if (data.rules.measure_count() > kMostMeasureColumns)
    writer.add_paragraph("Not all measures fit in a sheet. A result in JSON has them all.");
  write_players(data, columns, writer);
}

void write_moves(const InstanceData& data, const Result& result, WorkbookWriter& writer) {
  writer.add_sheet("Moves", {32, 20, 20, 14, 14});
  writer.add_header({"item", "from", "to", "value", "quantity"});
  for (const auto& [item, from, to, copies] : in_users_order(data, result.moves)) {
    write_row({data.item_names[item], data.player_names[from], to ? data.player_names[*to] : ""},
              {figure(data.amount(value_to_holder(data, to.value_or(from), item))),
               std::to_string(copies)},
              writer);
  }
}

void write_trade_off(const InstanceData& data, const Result& result, WorkbookWriter& writer) {
  writer.add_sheet("Trade-off", {18, 16, 18, 18, 12});
  writer.add_header(
      {"moves allowed", "moves made", Phrases(data).value_name(result.objective), "bound", "gain"});
  for (const TradeOffPoint& point : result.trade_off) {
    const auto part = part_of_the_gain(result, point);
    const std::array<std::string, 5> texts = {
        point.max_moves ? std::to_string(*point.max_moves) : "any",
        point.value ? std::to_string(point.moves) : "", point.value ? figure(*point.value) : "",
        point.bound ? figure(*point.bound) : "infeasible",
        part ? fmt::format("{:.15g}", *part) : ""};
    const auto cell = [&](std::size_t at, bool is_number, CellKind kind = CellKind::kNumber) {
      return Cell{texts[at], is_number ? kind : CellKind::kText};
    };
    writer.add_row(std::array{cell(0, point.max_moves.has_value()),
                              cell(1, point.value.has_value()), cell(2, point.value.has_value()),
                              cell(3, point.bound.has_value()),
                              cell(4, part.has_value(), CellKind::kPercent)});
  }
  writer.add_row({});
  writer.add_paragraph(trade_off_in_brief(data, result));
}

}  // namespace

}  // namespace table

std::string result_xlsx(const Instance& instance, const Result& result,
                        std::string_view explanation) {
  const InstanceData& data = instance.data();
  table::WorkbookWriter writer(
      data.item_count() + data.player_count() + std::ssize(result.allocation) > table::kLargeRows);
  if (result.has_allocation())
    table::write_allocation(table::ResultTable(instance, result), writer);
  table::write_summary(data, result, explanation, writer);
  if (result.has_allocation() && data.rules.has_current()) table::write_moves(data, result, writer);
  if (!result.trade_off.empty()) table::write_trade_off(data, result, writer);
  return std::move(writer).finish();
}

}  // namespace evenhand

#include "io/table/cells/stray_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/table/cells/number_text.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestLabel = 60;
constexpr double kShownRounding = 0.002;  // a sum of rounded figures differs from the rounded sum

enum class Label { kOrdinary, kMaybeTotal, kTotal };

Label label_of(std::string_view text) {
  if (text.size() > kLongestLabel) return Label::kOrdinary;
  const auto has = [&](std::string_view part) {
    return !std::ranges::search(text, part, {}, [](char c) { return c | 0x20; }).empty();
  };
  if (!has("tota") && !has("sum") && !has("gesamt") && !has("somme")) return Label::kOrdinary;
  const std::string key = bare_words(text.substr(0, text.find('(', 1)));
  const auto words = split(key, " ");
  if (words.empty()) return Label::kOrdinary;
  if (is_one_of(key,
                "sum|summe|somme|suma|gesamt|gesamtsumme|insgesamt|totaal|totale|total general") ||
      is_one_of(words.back(), "total|totals|subtotal") || words.front() == "subtotal") {
    return Label::kTotal;
  }
  return is_one_of(words.front(), "total|totals|sum") ? Label::kMaybeTotal : Label::kOrdinary;
}

class TotalRows {
 public:
  TotalRows(const Table& table, TotalColumns columns) : table_(table), columns_(columns) {
    for (const std::int32_t row : table.rows()) {
      const Cell name = name_in(row);
      const Label label = label_of(name.text);
      const bool nameless = name.column != columns.name && row == table.rows().back();
      if (label == Label::kTotal) sure_.push_back(row);
      if (label == Label::kMaybeTotal || (label == Label::kOrdinary && nameless)) {
        doubtful_.push_back(row);
      }
    }
  }

  std::vector<std::int32_t> settle(bool skip) {
    std::vector<std::int32_t> totals = sure_;
    if (!skip && !sure_.empty() && (sure_.size() > 1 || !adds_up(sure_[0]))) {
      table_.refuse(sure_[0], kNoColumn,
                    say("{} looks like a total, but is not the sum of the other rows; give "
                        "--total-row=skip or --total-row=keep",
                        shown(name_in(sure_[0]).text)));
    }
    if (!doubtful_.empty() && adds_up(doubtful_.back())) {
      totals.insert(std::ranges::lower_bound(totals, doubtful_.back()), doubtful_.back());
      doubtful_.pop_back();
    }
    if (!skip && !totals.empty()) {
      table_.warn(totals[0], kNoColumn,
                  say("this row is left out, as it is the total of the others; --total-row=skip or "
                      "keep settles it"));
    }
    if (skip && totals.size() > 1) {
      std::vector<std::string_view> names;
      for (const std::int32_t row : totals) names.push_back(name_in(row).text);
      table_.warn(totals[0], kNoColumn, shown(names) + " are all left out as totals");
    }
    warn_of_kept(totals.empty());
    return totals;
  }

 private:
  Cell name_in(std::int32_t row) const {
    const Cell name = table_.sheet().at(row, columns_.name);
    return name.empty() ? table_.sheet().nth(row, 0) : name;
  }

  void warn_of_kept(bool none_found) const {
    const auto& rows = table_.rows();
    const auto last = rows.back();
    std::int32_t row = doubtful_.empty() ? kNoRow : doubtful_[0];
    // A total in another language: the last row, exactly the sum, and with no other text.
    if (row == kNoRow && none_found && rows.size() > 4 && table_.column_count() > 2 &&
        table_.sheet().cell_count(last) == 2 &&
        table_.sheet().cell_count(rows[rows.size() - 2]) > 2 && adds_up(last, 1e-12)) {
      row = last;
    }
    if (row == kNoRow || name_in(row).column != columns_.name) return;
    table_.warn(row, kNoColumn,
                say("{} may be a total, but is read like any other row; delete it, or confirm with "
                    "--total-row=keep",
                    shown(name_in(row).text)));
  }

  std::int32_t summed_column(std::int32_t total) const {
    if (!table_.sheet().at(total, columns_.value).empty()) return columns_.value;
    for (std::int32_t index = table_.sheet().cell_count(total); index-- > 0;) {
      const Cell cell = table_.sheet().nth(total, index);
      if (cell.column != columns_.name && looks_numeric(cell)) return cell.column;
    }
    return kNoColumn;
  }

  bool adds_up(std::int32_t total, double tolerance = kShownRounding) const {
    const Sheet& sheet = table_.sheet();
    const std::int32_t column = summed_column(total);
    const Cell stated_cell = sheet.at(total, column);
    // A sum that was never worked out cannot be an item's value either.
    if (stated_cell.text.starts_with('=')) return folded(stated_cell.text).starts_with("=su");
    return std::ranges::any_of(std::string_view(".,"), [&](char mark) {
      const auto stated = rough_number(stated_cell, mark);
      if (!stated || table_.rows().size() < 3) return false;
      double plain = 0;
      double with_copies = 0;
      for (const std::int32_t row : table_.rows()) {
        if (row == total || std::ranges::binary_search(sure_, row)) continue;
        const double value = rough_number(sheet.at(row, column), mark).value_or(0);
        plain += value;
        with_copies += value * rough_number(sheet.at(row, columns_.quantity), mark).value_or(1);
      }
      return std::min(std::abs(plain - *stated), std::abs(with_copies - *stated)) <=
             tolerance * *stated;
    });
  }

  const Table& table_;
  TotalColumns columns_;
  std::vector<std::int32_t> sure_;
  std::vector<std::int32_t> doubtful_;
};

}  // namespace

void leave_out_notes(Table& table) {
  const Sheet& sheet = table.sheet();
  const auto& rows = table.rows();
  const auto is_lone = [&](std::int32_t row) { return sheet.cell_count(row) == 1; };
  std::size_t footer = rows.size();
  for (std::size_t at = rows.size(); at > 1 && is_lone(rows[at - 1]); --at) {
    if (looks_numeric(sheet.nth(rows[at - 1], 0))) break;
    if (sheet.row_number(rows[at - 1]) > sheet.row_number(rows[at - 2]) + 1) footer = at - 1;
  }
  std::vector<std::int32_t> notes;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (at >= footer || (is_lone(rows[at]) && sheet.nth(rows[at], 0).text.starts_with("# "))) {
      notes.push_back(rows[at]);
    }
  }
  if (notes.empty()) return;
  table.warn(notes[0], kNoColumn,
             fmt::format("{} is taken for a note and left out{}",
                         shown(sheet.nth(notes[0], 0).text), and_more(std::ssize(notes))));
  table.leave_out(notes, "note");
}

void leave_out_totals(Table& table, TotalColumns columns, std::string_view option) {
  if (option == "keep" || table.rows().empty()) return;
  table.leave_out(TotalRows(table, columns).settle(option == "skip"), "total");
}

}  // namespace evenhand::table

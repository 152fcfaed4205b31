// A row is a total by its name or its formula, and by what it adds up. Without a name or formula
// the sums must be exact, and the row must differ from the others, or it only gets a warning.
#include <algorithm>
#include <array>
#include <cmath>

#include "io/table/cells/number_text.hpp"
#include "io/table/cells/stray_rows.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kLongestLabel = 60;
constexpr double kShownRounding = 0.002;  // a sum of rounded figures differs from the rounded sum
constexpr double kMeanRounding = 0.02;
constexpr double kAbbreviating = 0.05;
constexpr double kExactly = 1e-12;
constexpr double kBeyondChance = 20;             // smaller numbers add up by accident
constexpr std::size_t kMostFigures = 5;          // such as the mean, below a table
constexpr std::size_t kMostRowsSearched = 5000;  // for totals that have no telling name

constexpr std::string_view kAlls =
    "all|overall|combined|everything|whole|alle|tous|toutes|ensemble|todos|todas";
constexpr std::string_view kMeans = "average|avg|mean|durchschnitt|mittelwert|moyenne|promedio";
constexpr std::string_view kStatistics = "median|min|max|minimum|maximum|count|anzahl";

enum class Label : std::uint8_t { kOrdinary, kMaybeAll, kStatistic, kMean, kMaybeTotal, kTotal };

Label later_label(std::string_view key, const std::vector<std::string_view>& words) {
  constexpr std::string_view kTotals =
      "summe|zwischensumme|gesamt|gesamtsumme|gesamtergebnis|teilergebnis|ergebnis|somme|suma|"
      "totaux|totales";
  if (is_one_of(key, "zwischensumme|gesamtergebnis|totaux|totales")) return Label::kTotal;
  if (is_one_of(words.front(), kTotals) || is_one_of(words.back(), kTotals))
    return Label::kMaybeAll;
  if (is_one_of(words.front(), kMeans) || is_one_of(words.back(), kMeans) || key == "media")
    return Label::kMean;
  if (is_one_of(key, kStatistics)) return Label::kStatistic;
  return is_one_of(words.front(), kAlls) ? Label::kMaybeAll : Label::kOrdinary;
}

Label label_of(std::string_view text, bool is_first_reading) {
  if (text.size() > kLongestLabel) return Label::kOrdinary;
  // Most names end here, which is much quicker than taking them apart.
  std::array<char, kLongestLabel> letters = {};
  std::ranges::transform(text, letters.begin(),
                         [](char c) { return is_letter(c) ? c | 0x20 : ' '; });
  const std::string_view lower(letters.data(), text.size());
  const auto has = [&](std::string_view part) { return lower.find(part) != kNowhere; };
  const std::string_view first = lower.substr(0, lower.find(' '));
  if (!has("tota") && !has("sum") && !has("gesamt") && !has("somme") && !has("ergeb") &&
      !has("avera") && !is_one_of(first, kAlls) && !is_one_of(first, kMeans) &&
      !is_one_of(first, kStatistics) && first != "media") {
    return Label::kOrdinary;
  }
  const std::string key = bare_words(text.substr(0, text.find('(', 1)));
  const auto words = split(key, " ");
  if (words.empty()) return Label::kOrdinary;
  if (is_one_of(key,
                "sum|summe|somme|suma|gesamt|gesamtsumme|insgesamt|totaal|totale|total general") ||
      is_one_of(words.back(), "total|totals|subtotal") || words.front() == "subtotal") {
    return Label::kTotal;
  }
  if (is_one_of(words.front(), "total|totals|sum")) return Label::kMaybeTotal;
  return is_first_reading ? Label::kOrdinary : later_label(key, words);
}

// Rows go by their place in Table::rows().
class TotalRows {
 public:
  TotalRows(const Table& table, const KeyColumns& columns, bool skip)
      : table_(table),
        sheet_(table.sheet()),
        rows_(table.rows()),
        columns_(columns),
        skip_(skip),
        is_first_(table.is_first_reading()),
        is_total_(rows_.size()),
        work_(100 * std::ssize(rows_) + 100'000) {
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      const Cell name = name_in(at);
      Label label = label_of(name.text, is_first_);
      if (!is_first_ && sheet_.nth(rows_[at], 0).column != name.column &&
          label < Label::kMaybeTotal &&
          label_of(sheet_.nth(rows_[at], 0).text, false) >= Label::kMaybeTotal) {
        label = Label::kMaybeAll;
      }
      if (label == Label::kOrdinary && name.column != columns.name &&
          (!is_first_ || at + 1 == rows_.size())) {
        label = Label::kMaybeTotal;
      }
      if (label == Label::kOrdinary && !is_first_ && rows_.size() - at <= kMostFigures &&
          names_a_figure(name.text))
        label = Label::kStatistic;
      const bool by_formula =
          !is_first_ && std::ranges::binary_search(table.page().summary_rows, rows_[at]);
      is_total_[at] = by_formula || label == Label::kTotal;
      if (!by_formula && label != Label::kOrdinary) named_.emplace_back(at, label);
    }
  }

  std::vector<std::int32_t> settle() {
    is_first_ ? take_last_if_sum() : take_those_that_add_up();
    std::vector<std::int32_t> totals;
    std::vector<std::string_view> names;
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      if (!is_total_[at]) continue;
      totals.push_back(rows_[at]);
      if (names.empty() || names.back() != name_in(at).text) names.push_back(name_in(at).text);
    }
    const bool may_keep = !skip_ && std::ranges::none_of(totals, [&](auto row) {
      return sheet_.at(row, columns_.name).empty();
    });
    if (totals.size() > 1 || (!skip_ && !totals.empty())) {
      table_.warn(
          totals[0], kNoColumn,
          say("{}{}{}",
              totals.size() > 1 ? fmt::format("the {} rows named {} are all left out as totals",
                                              totals.size(), shown(names))
                                : "this row is left out, as it sums up the others",
              say(skip_ ? "" : "; --total-row=skip confirms it"),
              say(may_keep ? ", and --total-row=keep undoes it" : "")));
    }
    for (const auto& [at, label] : named_) {
      if (is_total_[at] || name_in(at).column != columns_.name) continue;
      if (label != Label::kMaybeTotal &&
          (label != Label::kMean || name_in(at).text.find(' ') != kNowhere))
        continue;
      table_.warn(rows_[at], kNoColumn,
                  say("{} may be a total, but is read like any other row; {}, or confirm with "
                      "--total-row=keep",
                      shown(name_in(at).text),
                      columns_.holds_players ? "delete it"
                                             : say("leave it out with {}",
                                                   table_.option_to_skip(rows_[at], rows_[at]))));
      break;
    }
    return totals;
  }

 private:
  // Which rows a figure may sum up: a group ends at another total or at a row left out.
  enum class Reach : std::uint8_t { kAll, kAbove, kBelow };
  struct Test {
    double tolerance = kShownRounding;
    std::int64_t fewest = 2;
    bool is_mean = false;
  };

  Cell name_in(std::size_t at) const {
    const Cell name = sheet_.at(rows_[at], columns_.name);
    return name.empty() ? sheet_.nth(rows_[at], 0) : name;
  }

  void take_last_if_sum() {
    const auto last =
        std::ranges::find(named_.rbegin(), named_.rend(), Label::kMaybeTotal, &Named::second);
    if (last != named_.rend() && sums_up(last->first, Reach::kAll, {.fewest = 0}) &&
        rows_.size() > 2)
      is_total_[last->first] = true;
    require_sums();
  }

  void take_those_that_add_up() {
    // A total may add up only once the subtotals, or the mean below it, are known.
    for (int round = 0; round < 2; ++round) {
      for (const auto& [at, label] : named_) {
        if (is_total_[at]) continue;
        const bool follows_total = at > 0 && is_total_[at - 1];
        const Test test = {.tolerance = label == Label::kMean ? kMeanRounding : kShownRounding,
                           .fewest = label == Label::kMaybeTotal ? 1 : 2,
                           .is_mean = label == Label::kMean};
        const bool is_figure = label == Label::kStatistic || label == Label::kMean;
        const bool is_near_end = rows_.size() - at <= kMostFigures;
        if (is_figure) {
          is_total_[at] =
              (follows_total && is_near_end) ||
              (label == Label::kMean && (follows_total || is_near_end) && sums_up_any(at, test));
        } else {
          is_total_[at] = label == Label::kMaybeTotal || is_large(at) ? sums_up_any(at, test)
                                                                      : sums_up_every_column(at);
        }
      }
    }
    if (!columns_.holds_players && rows_.size() <= kMostRowsSearched) {
      if (!take_groups(Reach::kAbove) && !take_groups(Reach::kBelow)) take_unnamed_total();
    }
    require_sums();
  }

  // The first row named "Total" that sums up nothing. One that is followed by items, with no total
  // of their own, leaves in doubt what those are.
  std::optional<std::size_t> false_total() {
    const auto last =
        std::find(is_total_.rbegin(), is_total_.rend(), true).base() - is_total_.begin() - 1;
    for (const auto& [at, label] : named_) {
      if (label != Label::kTotal) continue;
      const bool is_open = static_cast<std::ptrdiff_t>(at) == last && at + 1 < rows_.size();
      if (is_open ? !sums_up(at, Reach::kAll, {}) && !sums_up(at, Reach::kBelow, {})
                  : !sums_up_any(at, {.fewest = 1}))
        return at;
    }
    return std::nullopt;
  }

  void require_sums() {
    const auto at = skip_ ? std::nullopt : false_total();
    if (!at) return;
    const bool has_tail =
        *at + 1 < rows_.size() && !columns_.holds_players && sums_up(*at, Reach::kAbove, {});
    table_.refuse(rows_[*at], kNoColumn,
                  say("{} looks like a total, but is not the sum of the other rows; give "
                      "--total-row=skip or --total-row=keep{}",
                      shown(name_in(*at).text),
                      has_tail ? say(", or if the rows below it are no items, {}",
                                     table_.option_to_skip(rows_[*at + 1], rows_.back()))
                               : ""));
  }

  // Subtotals with names such as "North", if they part the whole table into groups.
  bool take_groups(Reach reach) {
    const auto before = is_total_;
    std::vector<std::size_t> found;
    std::size_t members = 0;
    bool all_differ = true;
    for (std::size_t step = 0; step < rows_.size(); ++step) {
      const std::size_t at = reach == Reach::kAbove ? step : rows_.size() - 1 - step;
      if (is_total_[at]) continue;
      const bool may_close = members >= 2 || (members == 0 && found.size() > 1);
      if (!may_close || !is_large(at) || !sums_up(at, reach, {.tolerance = kExactly})) {
        ++members;
        continue;
      }
      all_differ =
          all_differ && (members == 0 || is_sparser(at, reach == Reach::kAbove ? at - 1 : at + 1));
      is_total_[at] = true;
      found.push_back(at);
      members = 0;
    }
    const bool parts_all = members == 0 && found.size() > 1;
    const bool is_confirmed = parts_all &&
                              std::ranges::count(named_, Label::kTotal, &Named::second) > 0 &&
                              !false_total();
    if (parts_all && (all_differ || skip_ || is_confirmed)) return true;
    is_total_ = before;
    if (parts_all) warn_of_unnamed(found[0]);
    return parts_all;
  }

  void take_unnamed_total() {
    if (rows_.size() < 4 || std::ranges::count(is_total_, true) > 0) return;
    for (const std::size_t at : {rows_.size() - 1, std::size_t{0}}) {
      const bool is_exact = is_large(at) && sums_up(at, Reach::kAll, {.tolerance = kExactly});
      if (!is_exact && !(is_abbreviated(at) &&
                         sums_up(at, Reach::kAll, {.tolerance = kAbbreviating, .fewest = 3})))
        continue;
      is_total_[at] = skip_ || (is_exact && rows_.size() > 4 && is_sparser(at, 1) &&
                                is_sparser(at, 2) && is_sparser(at, 3));
      if (!is_total_[at]) warn_of_unnamed(at);
      return;
    }
  }

  void warn_of_unnamed(std::size_t at) const {
    table_.warn(rows_[at], kNoColumn,
                say("{} is the sum of other rows, but is read like any of them; --total-row=skip "
                    "leaves such rows out, and --total-row=keep confirms",
                    shown(name_in(at).text)));
  }

  bool is_sparser(std::size_t at, std::size_t other) const {
    return sheet_.cell_count(rows_[at]) < sheet_.cell_count(rows_[other]);
  }

  // As "4.6G" is, which shows two digits and may count in steps of 1024.
  bool is_abbreviated(std::size_t at) const {
    const auto number = take_apart(figure_in(at));
    return number && (number->exponent != 0 || is_one_of(number->word, "k|K|M|G|T") ||
                      (number->unit != nullptr && number->unit->family == Unit::Family::kBytes));
  }

  bool is_large(std::size_t at) const {
    const Cell cell = figure_in(at);
    return cell.text.size() > 2 || rough_number(cell, '.').value_or(0) >= kBeyondChance;
  }

  Cell figure_in(std::size_t at) const {
    if (const Cell value = sheet_.at(rows_[at], columns_.value); !value.empty()) return value;
    for (std::int32_t index = sheet_.cell_count(rows_[at]); index-- > 0;) {
      const Cell cell = sheet_.nth(rows_[at], index);
      if (cell.column != columns_.name && looks_numeric(cell)) return cell;
    }
    return {};
  }

  // Small numbers add up by chance, unless all of the row's do so over the whole table.
  bool sums_up_every_column(std::size_t at) {
    for (std::int32_t index = 0; index < sheet_.cell_count(rows_[at]); ++index) {
      const Cell cell = sheet_.nth(rows_[at], index);
      if (looks_numeric(cell) && !sums_up(at, Reach::kAll, {}, cell, '.') &&
          !sums_up(at, Reach::kAll, {}, cell, ','))
        return false;
    }
    return !figure_in(at).empty();
  }

  bool sums_up_any(std::size_t at, const Test& test) {
    return sums_up(at, Reach::kAbove, test) || sums_up(at, Reach::kBelow, test) ||
           sums_up(at, Reach::kAll, test);
  }

  bool sums_up(std::size_t at, Reach reach, const Test& test) {
    const Cell figure = figure_in(at);
    // A sum that was never worked out cannot be an item's value either.
    if (figure.text.starts_with('=')) return folded(figure.text).starts_with("=su");
    return sums_up(at, reach, test, figure, '.') || sums_up(at, reach, test, figure, ',');
  }

  bool sums_up(std::size_t total, Reach reach, const Test& test, const Cell& figure, char mark) {
    const auto stated = rough_number(figure, mark);
    if (!stated) return false;
    const std::ptrdiff_t step = reach == Reach::kAbove ? -1 : 1;
    double plain = 0;
    double with_copies = 0;
    std::int64_t count = 0;
    const auto is_met = [&] {
      const double wanted = *stated * static_cast<double>(test.is_mean ? count : 1);
      return count >= test.fewest &&
             std::min(std::abs(plain - wanted), std::abs(with_copies - wanted)) <=
                 test.tolerance * wanted;
    };
    for (std::ptrdiff_t at = reach == Reach::kAll ? 0 : static_cast<std::ptrdiff_t>(total) + step;
         at >= 0 && at < std::ssize(rows_); at += step) {
      const bool ends_group =
          reach != Reach::kAll && (is_total_[at] || rows_[at] != rows_[at - step] + step);
      if (ends_group && is_met()) return true;
      if (--work_ < 0 || (!test.is_mean && std::min(plain, with_copies) > 2 * *stated))
        return false;
      if (is_total_[at] || at == static_cast<std::ptrdiff_t>(total)) continue;
      const Cell cell = sheet_.at(rows_[at], figure.column);
      const auto number = rough_number(cell, mark);
      const double value = number                                                ? *number
                           : !is_first_ && tick_in(cell).value_or(Tick{}).ticked ? 1
                                                                                 : 0;
      plain += value;
      with_copies +=
          value * rough_number(sheet_.at(rows_[at], columns_.quantity), mark).value_or(1);
      ++count;
    }
    return is_met();
  }

  using Named = std::pair<std::size_t, Label>;

  const Table& table_;
  const Sheet& sheet_;
  const std::vector<std::int32_t>& rows_;
  KeyColumns columns_;
  bool skip_;
  bool is_first_;
  std::vector<bool> is_total_;
  std::vector<Named> named_;
  std::int64_t work_;  // bounds the search in a table that is all totals
};

}  // namespace

bool is_total_label(std::string_view text) { return label_of(text, false) == Label::kTotal; }

void leave_out_totals(Table& table, const KeyColumns& columns, std::string_view option) {
  if (option == "keep" || table.rows().empty()) return;
  table.leave_out(TotalRows(table, columns, option == "skip").settle(), "total");
}

}  // namespace evenhand::table

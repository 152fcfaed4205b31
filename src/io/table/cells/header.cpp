#include "io/table/cells/header.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <tuple>
#include <vector>

#include "io/table/cells/number_text.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr int kSurePoints = 4;  // one role by its own name, or two by usual words
constexpr int kWordPoints = 2;
constexpr std::int32_t kCellsJudged = 2000;

struct Candidate {
  std::int32_t row = 0;
  std::int32_t cells = 0;
  std::int32_t width = 0;  // a grid's empty corner included
  int points = 0;
  bool holds_data = false;
};

int points_for(Strength strength) {
  if (strength >= Strength::kOwn) return kSurePoints;
  return strength == Strength::kPhrase || strength == Strength::kFaint ? 1 : kWordPoints;
}

// "Eligible" and "unavailable" are ticks in a grid's cells, but headers too.
bool is_plain_tick(const Cell& cell) {
  const auto tick = tick_in(cell);
  return tick && tick->style != Tick::Style::kStatus;
}

Candidate judge(const Sheet& sheet, std::int32_t row, const Vocabulary& vocabulary) {
  Candidate candidate = {.row = row, .cells = sheet.cell_count(row)};
  candidate.width = std::min(candidate.cells, sheet.nth(row, candidate.cells - 1).column) + 1;
  std::array<int, kRoleCount> points = {};
  for (std::int32_t index = 0; index < candidate.cells; ++index) {
    const Cell cell = sheet.nth(row, index);
    if (looks_numeric(cell) || is_plain_tick(cell)) {
      candidate.holds_data = true;
    } else if (index >= kCellsJudged && candidate.holds_data) {
      break;
    } else if (const auto meaning = vocabulary.meaning(cell.text)) {
      int& best = points[static_cast<int>(meaning->role)];
      best = std::max(best, points_for(meaning->strength));
    }
  }
  candidate.points = std::accumulate(points.begin(), points.end(), 0);
  return candidate;
}

bool has_row_below(const Sheet& sheet, std::int32_t row) {
  return row >= 0 && row + 1 < sheet.row_count() &&
         sheet.row_number(row) + 1 == sheet.row_number(row + 1);
}

std::map<std::string_view, int> uses_in(const Sheet& sheet, std::int32_t row) {
  std::map<std::string_view, int> uses;
  for (std::int32_t index = 0; index < sheet.cell_count(row); ++index)
    ++uses[sheet.nth(row, index).text];
  return uses;
}

}  // namespace

std::optional<HeaderGuess> find_header(const Sheet& sheet, const Vocabulary& vocabulary) {
  std::optional<Candidate> named;   // the row that names roles best
  std::optional<Candidate> widest;  // failing that, the first of the widest rows of words

  for (std::int32_t row = 0; row < std::min(sheet.row_count(), kHeaderSearchRows); ++row) {
    const Candidate next = judge(sheet, row, vocabulary);
    if (next.points >= kSurePoints) {
      // Under a header of two rows, the lower one names more columns.
      const bool better = !named || (named->cells == 1 && next.cells > 1) ||
                          next.points > named->points ||
                          (next.points == named->points && next.cells > named->cells &&
                           row == named->row + 1 && !next.holds_data);
      if (better) named = next;
    } else if (named && named->cells > 1 && next.holds_data && next.cells >= named->cells &&
               row > named->row + 2) {
      break;
    }
    if (next.holds_data && next.points < kWordPoints) continue;
    const auto rank = [](const Candidate& one) {
      return std::tuple(one.width, !one.holds_data, one.points / kWordPoints);
    };
    if (!widest || rank(next) > rank(*widest)) widest = next;
  }
  if (named) return HeaderGuess{named->row, named->points, true};
  if (!widest || (widest->cells == 1 && widest->points == 0)) return std::nullopt;
  return HeaderGuess{widest->row, widest->points, false};
}

std::int32_t first_widest_row(const Sheet& sheet) {
  const auto width = [&](std::int32_t row) {
    return sheet.nth(row, sheet.cell_count(row) - 1).column;
  };
  std::int32_t widest = 0;
  for (std::int32_t row = 1; row < std::min(sheet.row_count(), kHeaderSearchRows); ++row) {
    if (width(row) > width(widest)) widest = row;
  }
  return widest;
}

bool has_subheader(const Sheet& sheet, std::int32_t row) {
  if (!has_row_below(sheet, row) || row + 2 >= sheet.row_count()) return false;
  const Cell corner = sheet.nth(row, 0);
  const std::string_view below = sheet.at(row + 1, corner.column).text;
  if ((!below.empty() && below != corner.text) || sheet.at(row + 2, corner.column).empty())
    return false;
  bool adds_a_header = false;
  for (std::int32_t index = 0; index < sheet.cell_count(row + 1); ++index) {
    const Cell cell = sheet.nth(row + 1, index);
    const bool is_number = looks_numeric(cell);
    if (tick_in(cell) || (is_number && !is_period(cell.text)) || cell.column < corner.column)
      return false;
    adds_a_header =
        adds_a_header || sheet.at(row, cell.column).empty() ||
        (!is_number && !is_placeholder(cell.text) && cell.text != sheet.at(row, cell.column).text &&
         looks_numeric(sheet.at(row + 2, cell.column)));
  }
  return adds_a_header;
}

bool has_superheader(const Sheet& sheet, std::int32_t row) {
  return has_row_below(sheet, row - 1) && sheet.cell_count(row - 1) > 1 &&
         std::ssize(uses_in(sheet, row)) + 1 < sheet.cell_count(row);
}

std::vector<std::string> headers_in(const Sheet& sheet, std::int32_t first_row,
                                    std::int32_t last_row) {
  std::vector<std::string> headers(sheet.column_count());
  auto uses = first_row == last_row ? std::map<std::string_view, int>() : uses_in(sheet, last_row);
  std::string_view group;  // the upper header, which holds until the next one
  for (std::int32_t column = 0; column < sheet.column_count(); ++column) {
    const std::string_view upper = sheet.at(first_row, column).text;
    const std::string_view lower = sheet.at(last_row, column).text;
    if (!upper.empty() || lower.empty()) group = upper;
    if (lower.empty() || lower == upper) {
      headers[column] = upper;
      continue;
    }
    const bool is_in_group = upper.empty() || (sheet.at(first_row, column + 1).empty() &&
                                               !sheet.at(last_row, column + 1).empty());
    const bool stands_alone = is_in_group && uses[lower] == 1 && !is_period(lower);
    if (!stands_alone && !group.empty() && group.size() <= kLongestHeader)
      (headers[column] = group) += ' ';
    headers[column] += lower;
  }
  return headers;
}

}  // namespace evenhand::table

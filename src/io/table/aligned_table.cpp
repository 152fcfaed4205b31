#include "io/table/aligned_table.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <vector>

#include "io/table/cells/number_text.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// A run of characters without a space, and where it stands on the screen.
struct Token {
  std::string_view text;
  std::size_t begin = 0;
  std::size_t end = 0;
};
using Tokens = std::vector<Token>;

// Programs pad by the width on the screen, where an ideograph takes two places, or by characters.
enum class Measure : std::uint8_t { kScreen, kCharacters };

Tokens tokens_of(std::string_view line, Measure measure) {
  constexpr std::size_t kTabStop = 8;
  Tokens tokens;
  // The underline of a header, and a Markdown fence, hold no cells.
  const bool is_underline =
      line.find_first_not_of("-=─ \t") == kNowhere &&
      (line.find("--") != kNowhere || line.find("==") != kNowhere || line.find("─") != kNowhere);
  if (is_underline || is_one_of(trimmed(line), "```|```text|```txt|```console")) return tokens;
  bool in_token = false;
  for (std::size_t place = 0; !line.empty();) {
    utf8proc_int32_t code = 0;
    const auto length = std::max<std::ptrdiff_t>(
        1, utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(line.data()),
                            std::ssize(line), &code));
    const std::size_t next = code == '\t' ? (place + 1) / kTabStop * kTabStop + kTabStop
                             : measure == Measure::kScreen ? place + utf8proc_charwidth(code)
                                                           : place + 1;
    const bool is_space = code == ' ' || code == '\t' || code == 0xA0;
    if (!is_space && !in_token) tokens.push_back({line.substr(0, 0), place});
    if (!is_space) {
      tokens.back().text = {tokens.back().text.data(), line.data() + length};
      tokens.back().end = next;
    }
    in_token = !is_space;
    place = next;
    line.remove_prefix(length);
  }
  return tokens;
}

bool has_gap_before(const Tokens& tokens, std::size_t at) {
  return at > 0 && tokens[at].begin > tokens[at - 1].end + 1;
}

std::size_t piece_count(const Tokens& tokens) {
  std::size_t count = tokens.empty() ? 0 : 1;
  for (std::size_t at = 1; at < tokens.size(); ++at) count += has_gap_before(tokens, at) ? 1 : 0;
  return count;
}

// Places that are blank in every line.
struct Gutter {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool divides = false;
};

std::vector<Gutter> gutters_of(std::span<const Tokens> rows) {
  std::vector<bool> filled;
  for (const Tokens& tokens : rows) {
    if (!tokens.empty()) filled.resize(std::max(filled.size(), tokens.back().end));
    for (const Token& token : tokens) {
      std::fill(filled.begin() + token.begin, filled.begin() + token.end, true);
    }
  }
  std::vector<Gutter> gutters;
  for (std::size_t place = 1; place < filled.size(); ++place) {
    if (!filled[place] && filled[place - 1]) gutters.push_back({place, place});
    if (!filled[place] && !gutters.empty()) gutters.back().end = place + 1;
  }
  for (Gutter& gutter : gutters) gutter.divides = gutter.end - gutter.begin > 1;
  return gutters;
}

// As between the "12.5gb" and "10.0.0.11" of every row, but not within "12 min" or "1 200".
bool parts_numbers(const Tokens& tokens, const Gutter& gutter) {
  const auto next = std::ranges::lower_bound(tokens, gutter.end, {}, &Token::begin);
  if (next == tokens.begin() || next == tokens.end()) return tokens.empty();
  const Token& number = next[-1];
  const std::string_view both(number.text.data(), next->text.data() + next->text.size());
  return has_gap_before(tokens, next - tokens.begin() - 1) && is_digit(next->text[0]) &&
         looks_numeric({.text = number.text}) && !looks_numeric({.text = both});
}

// Finds where the columns begin, after the first. A gutter of one space may lie within names such
// as "Task 1", so it divides only where a line's gap has no wider one. False if a gap has none at
// all.
bool find_columns(std::span<const Tokens> rows, std::vector<std::size_t>& starts) {
  std::vector<Gutter> gutters = gutters_of(rows);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t at = 1; at < rows[row].size(); ++at) {
      if (!has_gap_before(rows[row], at)) continue;
      const auto first =
          std::ranges::lower_bound(gutters, rows[row][at - 1].end, {}, &Gutter::begin);
      const auto last = std::ranges::lower_bound(gutters, rows[row][at].begin, {}, &Gutter::begin);
      if (first == last) return false;
      if (std::none_of(first, last, [](const Gutter& one) { return one.divides; })) {
        std::prev(last)->divides = true;
      }
    }
  }
  starts.clear();
  for (const Gutter& gutter : gutters) {
    const auto is_parted = [&](const Tokens& tokens) { return parts_numbers(tokens, gutter); };
    if (gutter.divides || (rows.size() > 2 && std::ranges::all_of(rows.subspan(1), is_parted)))
      starts.push_back(gutter.end);
  }
  return true;
}

// The lines of the table proper, without the titles above and the notes below.
struct Body {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t width = 0;
  std::vector<std::size_t> starts = {};  // of the columns; without them, each gap divides
};

void add_aligned_rows(const std::vector<Tokens>& rows, const Body& body, Page& page) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const Tokens& tokens = rows[row];
    const bool is_inside = row >= body.first && row < body.end;
    const auto column_of = [&](std::size_t at, std::size_t before) -> std::size_t {
      if (!is_inside) return 0;
      if (body.starts.empty()) return before + (has_gap_before(tokens, at) ? 1 : 0);
      return std::ranges::upper_bound(body.starts, tokens[at].begin) - body.starts.begin();
    };
    for (std::size_t at = 0, column = 0; at < tokens.size();) {
      column = column_of(at, column);
      const char* begin = tokens[at].text.data();
      while (++at < tokens.size() && column_of(at, column) == column) continue;
      const std::string_view last = tokens[at - 1].text;
      page.sheet.add(static_cast<std::int32_t>(column),
                     std::string_view(begin, last.data() + last.size()));
    }
    page.sheet.end_row(static_cast<std::int64_t>(row + 1));
    page.widths.resize(page.sheet.row_count(),
                       is_inside ? static_cast<std::int32_t>(body.width) : 1);
  }
  page.form = "aligned with spaces";
}

// Gives the first row that fits no column, or else the number of rows.
std::size_t find_body(const std::vector<Tokens>& rows, Body& body) {
  const auto has_gap = [](const Tokens& tokens) { return piece_count(tokens) > 1; };
  body = {.first = static_cast<std::size_t>(std::ranges::find_if(rows, has_gap) - rows.begin()),
          .end = static_cast<std::size_t>(rows.rend() -
                                          std::find_if(rows.rbegin(), rows.rend(), has_gap))};
  if (body.first >= body.end) return 0;
  // The lines next to those belong to it if they fit, since a gap may be of one space there.
  Body wider = body;
  while (wider.first > 0 && rows[wider.first - 1].size() > 1) --wider.first;
  while (wider.end < rows.size() && rows[wider.end].size() > 1) ++wider.end;
  for (Body tried : {wider, Body{wider.first, body.end}, Body{body.first, wider.end}, body}) {
    const auto part = std::span(rows).subspan(tried.first, tried.end - tried.first);
    if (!find_columns(part, tried.starts)) continue;
    tried.width = tried.starts.size() + 1;
    body = std::move(tried);
    return rows.size();
  }
  // Columns that are not lined up must all be filled.
  body.width = piece_count(rows[body.first]);
  for (std::size_t row = body.first; row < body.end; ++row) {
    if (has_gap(rows[row]) && piece_count(rows[row]) != body.width) return row;
  }
  return rows.size();
}

// Rows of one cell are titles and notes.
bool has_tab_gaps(const Sheet& sheet) {
  std::int32_t count = 0;
  std::int32_t end = 0;
  bool ends_differ = false;
  for (std::int32_t row = 0; row < sheet.row_count(); ++row) {
    const std::int32_t cells = sheet.cell_count(row);
    if (sheet.nth(row, 0).column > 0 || (cells > 1 && count > 0 && cells != count)) return false;
    if (cells == 1) continue;
    const std::int32_t last = sheet.nth(row, cells - 1).column;
    ends_differ = ends_differ || (count > 0 && last != end);
    count = cells;
    end = last;
  }
  return ends_differ;
}

}  // namespace

void close_tab_gaps(Page& page) {
  const Sheet& gapped = page.sheet;
  if (!has_tab_gaps(gapped)) return;
  Sheet closed(gapped.name(), gapped.origin());
  for (std::int32_t row = 0; row < gapped.row_count(); ++row) {
    for (std::int32_t at = 0; at < gapped.cell_count(row); ++at) {
      closed.add(at, gapped.nth(row, at).text);
    }
    closed.end_row(gapped.row_number(row));
  }
  page.sheet = std::move(closed);
  page.delimiter = '\0';
  page.widths.clear();
  page.form = "aligned with tabs";
}

std::int64_t read_aligned_table(std::span<const std::string_view> lines, Page& page) {
  std::size_t misfit = 0;
  for (const Measure measure : {Measure::kScreen, Measure::kCharacters}) {
    std::vector<Tokens> rows;
    for (const std::string_view line : lines) rows.push_back(tokens_of(line, measure));
    Body body;
    misfit = find_body(rows, body);
    if (misfit < rows.size()) continue;
    add_aligned_rows(rows, body, page);
    return 0;
  }
  return static_cast<std::int64_t>(misfit + 1);
}

}  // namespace evenhand::table

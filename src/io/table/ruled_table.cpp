#include "io/table/ruled_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "evenhand/error.hpp"
#include "io/table/markdown.hpp"
#include "io/table/table_limits.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// The length of the bar that opens the text, or 0.
std::size_t bar_length(std::string_view text) {
  if (text.starts_with('|')) return 1;
  return text.starts_with("│") || text.starts_with("┃") || text.starts_with("║") ||
                 text.starts_with("┆")
             ? 3
             : 0;
}

bool has_bar(std::string_view line) {
  for (; !line.empty(); line.remove_prefix(1)) {
    if (bar_length(line) > 0) return true;
  }
  return false;
}

// A line of dashes with at least one joint. Under a header, one dash to a cell is enough; further
// down, that is a row of empty cells.
bool is_rule(std::string_view line, std::size_t fewest_dashes = 3) {
  bool has_joint = false;
  std::size_t run = 0;
  std::size_t longest = 0;
  for (line = trimmed(line); !line.empty();) {
    const bool is_drawn = line.starts_with("\xE2\x94") || line.starts_with("\xE2\x95");
    if (!is_drawn && std::string_view("|+-=: \t").find(line[0]) == kNowhere) return false;
    const bool is_dash = line[0] == '-' || line[0] == '=' || (is_drawn && bar_length(line) == 0);
    has_joint = has_joint || is_drawn || line[0] == '|' || line[0] == '+';
    run = is_dash ? run + 1 : 0;
    longest = std::max(longest, run);
    line.remove_prefix(is_drawn ? 3 : 1);
  }
  return has_joint && longest >= fewest_dashes;
}

// The line of the first header at or after `from`, or else the number of lines.
std::size_t next_header(std::span<const std::string_view> lines, std::size_t from) {
  for (; from + 1 < lines.size(); ++from) {
    if (!has_bar(lines[from]) || is_rule(lines[from], 1)) continue;
    if (is_rule(lines[from + 1], 1) || (from > 0 && is_rule(lines[from - 1]))) return from;
  }
  return lines.size();
}

std::vector<std::string_view> ruled_cells(std::string_view line, bool has_border) {
  line = trimmed(line);
  if (has_border) line.remove_prefix(bar_length(line));
  std::vector<std::string_view> cells;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line.substr(at, 2) == "\\|") {
      ++at;
    } else if (const std::size_t bar = bar_length(line.substr(at)); bar > 0) {
      cells.push_back(trimmed(line.substr(begin, at - begin)));
      begin = at + bar;
    }
  }
  if (begin < line.size()) cells.push_back(trimmed(line.substr(begin)));
  return cells;
}

// What follows a table without being a row: a fence, a heading, or a shell's "(3 rows)".
bool ends_table(std::string_view line) {
  line = trimmed(line);
  const auto words = split(line.substr(0, 40), " ()");
  return line.empty() || line.starts_with("```") || line.starts_with("#") ||
         line.starts_with("> ") ||
         (words.size() > 1 && all_digits(words[0]) && is_one_of(words[1], "row|rows"));
}

}  // namespace

bool is_ruled_table(std::span<const std::string_view> lines) {
  return next_header(lines, 0) < lines.size();
}

void read_ruled_table(std::span<const std::string_view> lines, Page& page) {
  const std::string& name = page.sheet.name();
  const std::size_t header = next_header(lines, 0);
  const bool is_boxed = header > 0 && is_rule(lines[header - 1]);
  const bool is_markdown = !is_boxed && lines[header + 1].find('+') == kNowhere;
  // Without a border, a row opens with a bar only if its first cell is empty.
  const std::string_view rule = trimmed(lines[is_boxed ? header - 1 : header + 1]);
  const bool has_border =
      !rule.starts_with('-') && !rule.starts_with(':') && !rule.starts_with("─");
  const auto cells_of = [&](std::size_t at) {
    return ruled_cells(lines[at], has_border || (is_markdown && lines[header].starts_with('|')));
  };
  const std::size_t width = std::min<std::size_t>(cells_of(header).size(), limits::kColumns);
  page.form = is_markdown ? "Markdown" : "drawn with bars";
  bool is_interrupted = false;
  for (std::size_t at = header; at < lines.size(); ++at) {
    if (is_rule(lines[at], at == header + 1 ? 1 : 3)) continue;
    if (!has_bar(lines[at]) && (is_interrupted || ends_table(lines[at]))) {
      is_interrupted = true;
      continue;
    }
    const auto line = static_cast<std::int64_t>(at + 1);
    const auto cells = cells_of(at);
    const bool is_header = at + 1 < lines.size() && is_rule(lines[at + 1], 1);
    if (std::exchange(is_interrupted, false) && is_header && cells != cells_of(header)) {
      page.warnings.emplace_back(fmt::format(
          "{}, line {}: another table begins here, and only the first is read", name, line));
      return;
    }
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (column >= width && !cells[column].empty()) {
        throw InputError(fmt::format("{}, line {}: this row has {} cells, but the header has {}; "
                                     "a bar within a cell is written \\|",
                                     name, line, cells.size(), width),
                         ErrorCode::kInvalid, {name, line});
      }
      page.sheet.add(static_cast<std::int32_t>(column),
                     is_markdown ? without_markdown(cells[column]) : std::string(cells[column]));
    }
    page.sheet.end_row(line);
  }
}

}  // namespace evenhand::table

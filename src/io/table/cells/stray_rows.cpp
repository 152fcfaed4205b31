#include "io/table/cells/stray_rows.hpp"

#include <algorithm>

#include "io/table/cells/number_text.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::size_t kWordsOfASentence = 7;

bool follows_gap(const Sheet& sheet, std::int32_t row) {
  return row > 0 && sheet.row_number(row) > sheet.row_number(row - 1) + 1;
}

bool is_lone_text(const Sheet& sheet, std::int32_t row) {
  return sheet.cell_count(row) == 1 && !looks_numeric(sheet.nth(row, 0));
}

bool is_merged_across(const Table& table, std::int32_t row) {
  const auto merges = std::ranges::equal_range(table.page().merges, table.sheet().row_number(row),
                                               {}, &Block::first_row);
  return std::ranges::any_of(merges, [&](const Block& merge) {
    return merge.first_column == table.sheet().nth(row, 0).column &&
           merge.last_column > merge.first_column;
  });
}

bool sounds_like_note(std::string_view text) {
  const std::string key = bare_words(text.substr(0, text.find(':')));
  const std::string_view first = std::string_view(key).substr(0, key.find(' '));
  return text.starts_with('*') || text.starts_with("©") || text.ends_with(':') ||
         text.find(" = ") != kNowhere ||
         is_word_in(key,
                    "note|nb|source|legend|key|comment|hinweis|anmerkung|quelle|stand|legende|"
                    "remarque|nota|fuente") ||
         is_one_of(first,
                   "exported|generated|prepared|printed|updated|confidential|copyright|erstellt") ||
         key.starts_with("last updated") || key.starts_with("as of");
}

// The place in rows() from which on there are only notes.
std::size_t footer_of(const Table& table, const KeyColumns& columns) {
  const Sheet& sheet = table.sheet();
  const auto& rows = table.rows();
  const bool is_first = table.is_first_reading();
  std::size_t footer = rows.size();
  bool all_sound_so = true;
  for (std::size_t at = rows.size(); at-- > 1;) {
    const std::int32_t row = rows[at];
    const std::string_view text = sheet.nth(row, 0).text;
    const bool is_lone = is_lone_text(sheet, row);
    const bool sounds_so =
        !is_first && !is_total_label(text) &&
        (sounds_like_note(text) || (is_lone && is_merged_across(table, row)) ||
         (is_lone && !columns.name_suffices && split(text, " ").size() >= kWordsOfASentence));
    if (!is_lone && !sounds_so) break;
    const bool stands_apart = sheet.row_number(row) > sheet.row_number(rows[at - 1]) + 1 ||
                              (!is_first && is_total_label(sheet.nth(rows[at - 1], 0).text));
    const bool lacks_value =
        columns.value != kNoColumn && !looks_numeric(sheet.at(row, columns.value));
    all_sound_so = all_sound_so && sounds_so && (is_lone || lacks_value);
    if (all_sound_so || (stands_apart && (sounds_so || !columns.name_suffices))) footer = at;
  }
  return footer;
}

bool is_in_capitals(std::string_view text) {
  return std::ranges::any_of(text, is_letter) &&
         std::ranges::none_of(text, [](char c) { return c >= 'a' && c <= 'z'; });
}

void leave_out_as(Table& table, const std::vector<std::int32_t>& rows, std::string_view what) {
  if (rows.empty()) return;
  table.warn(rows[0], kNoColumn,
             say("{} is taken for a {} and left out{}", shown(table.sheet().nth(rows[0], 0).text),
                 what, and_more(std::ssize(rows))));
  table.leave_out(rows, what);
}

}  // namespace

void leave_out_units(Table& table) {
  const Sheet& sheet = table.sheet();
  if (table.is_first_reading() || table.header_row() == kNoRow || table.rows().size() < 2) return;
  const std::int32_t row = table.rows()[0];
  bool is_above_numbers = false;
  for (std::int32_t index = 0; index < sheet.cell_count(row); ++index) {
    const Cell cell = sheet.nth(row, index);
    const auto pieces = split(cell.text, "()[]");
    const std::string_view text = pieces.size() == 1 ? pieces[0] : cell.text;
    if (!is_placeholder(text) && text != "%" && currency_named(text).empty() &&
        unit_named(text, Unit::Family::kTime) == nullptr && unit_named(text) == nullptr)
      return;
    is_above_numbers = is_above_numbers || table.profile(cell.column).numbers > 0;
  }
  if (is_above_numbers) leave_out_as(table, {row}, "row of units");
}

void leave_out_notes(Table& table, const KeyColumns& columns) {
  if (table.is_first_reading() && columns.name_suffices) return;
  const Sheet& sheet = table.sheet();
  const auto& rows = table.rows();
  const std::size_t footer = footer_of(table, columns);
  std::vector<std::int32_t> notes;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const bool is_comment =
        sheet.cell_count(rows[at]) == 1 && sheet.nth(rows[at], 0).text.starts_with("# ");
    if (at >= footer || is_comment) notes.push_back(rows[at]);
  }
  leave_out_as(table, notes, "note");
}

// A lone name may be an item that lacks its value, so a heading must be marked as one, or be one of
// several that part the whole table.
void leave_out_headings(Table& table, const KeyColumns& columns) {
  if (table.is_first_reading()) return;
  const Sheet& sheet = table.sheet();
  const auto& rows = table.rows();
  std::vector<std::int32_t> marked;
  std::vector<std::int32_t> lone;
  bool all_stand_out = true;
  for (std::size_t at = 0; at + 1 < rows.size(); ++at) {
    if (!is_lone_text(sheet, rows[at])) continue;
    const Cell cell = sheet.nth(rows[at], 0);
    const std::int32_t next = rows[at + 1];
    const bool is_framed = cell.text.size() > 2 && cell.text.front() == cell.text.back() &&
                           std::string_view("-=*#").find(cell.text[0]) != kNowhere;
    if (is_merged_across(table, rows[at]) || is_framed || cell.text.ends_with(':') ||
        (cell.column < columns.name && table.profile(cell.column).filled * 2 <= std::ssize(rows))) {
      marked.push_back(rows[at]);
    }
    lone.push_back(rows[at]);
    all_stand_out =
        all_stand_out && sheet.cell_count(next) > 1 &&
        ((is_in_capitals(cell.text) && !is_in_capitals(sheet.at(next, columns.name).text)) ||
         (!columns.name_suffices &&
          (sheet.cell_count(next) > 2 || at == 0 || follows_gap(sheet, rows[at]))));
  }
  leave_out_as(table, all_stand_out && lone.size() > 1 && lone[0] == rows[0] ? lone : marked,
               "heading");
}

void warn_of_odd_rows(const Table& table, std::int32_t names) {
  constexpr std::ptrdiff_t kLongestTail = 3;
  const Sheet& sheet = table.sheet();
  const auto& rows = table.rows();
  const auto warn = [&](std::int32_t first, std::int32_t last, std::string_view doubt) {
    table.warn(
        first, kNoColumn,
        say("{} {}, but is read as an item; {} leaves it out",
            shown((sheet.at(first, names).empty() ? sheet.nth(first, 0) : sheet.at(first, names))
                      .text),
            doubt, table.option_to_skip(first, last)));
  };
  const std::ptrdiff_t count = std::ssize(rows);
  for (std::ptrdiff_t at = 0; at < count && count > 2; ++at) {
    const std::string_view name = sheet.at(rows[at], names).text;
    if (names_a_part(name)) return warn(rows[at], rows[at], "sounds like a part of another row");
    const bool is_near_end = count - at <= kLongestTail;
    if (at > 0 && !is_near_end) continue;
    if (names_a_figure(name))
      return warn(rows[at], rows[at], "sounds like a figure about the players");
    if (at > 0 && names_a_surcharge(name) && !table.skipped().empty())
      return warn(rows[at], rows.back(), "sounds like a charge on the total");
    if (at > count - at && follows_gap(sheet, rows[at]) &&
        sheet.cell_count(rows[at]) < sheet.cell_count(rows[at - 1])) {
      return warn(rows[at], rows.back(), "stands apart below the table");
    }
  }
}

}  // namespace evenhand::table

#include "io/table/items/players.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "instance/nearest.hpp"
#include "io/files.hpp"
#include "io/table/cells/stray_rows.hpp"
#include "io/table/delimited.hpp"
#include "io/table/encoding.hpp"
#include "io/table/table_io.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/workbook.hpp"

namespace evenhand {

namespace table {

namespace {

struct PlayerColumns {
  std::int32_t name, share, start, max_items;
};

std::int32_t column_for(const Table& table, Role role) {
  const Vocabulary vocabulary = Vocabulary::of_players();
  std::int32_t best = kNoColumn;
  std::int32_t rival = kNoColumn;
  Strength strongest = Strength::kVague;
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    const auto meaning = vocabulary.meaning(table.header(column));
    if (!meaning || meaning->role != role) continue;
    if (best == kNoColumn || meaning->strength > strongest) {
      best = column;
      rival = kNoColumn;
      strongest = meaning->strength;
    } else if (meaning->strength == strongest) {
      rival = column;
    }
  }
  if (rival != kNoColumn) {
    table.refuse(table.header_row(), kNoColumn,
                 fmt::format("{} and {} may both be the {} column; name just one of them \"{}\"",
                             table.label(best), table.label(rival), name_of(role), name_of(role)));
  }
  return best;
}

void warn_of_unused(const Table& table, const std::vector<std::int32_t>& used) {
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    const auto header = table.header(column);
    if (std::ranges::count(used, column) > 0 || !table.profile(column).mostly_numbers() ||
        is_usual_extra(header)) {
      continue;
    }
    const std::string hint = suggestion(header, {"share", "start", "max_items"});
    table.warn_of_column(
        column,
        "is not read" + (hint.empty() ? ", as it is none of share, start and max_items" : hint));
  }
}

// Among shares such as 100 and 80, the default of 1 is hardly what was meant.
void warn_of_missing_share(const Table& table, std::int32_t column, const GivenPlayers& players) {
  std::int32_t missing = kNoRow;
  for (std::size_t at = 0; at < players.terms.size(); ++at) {
    const std::int32_t row = table.rows()[at];
    if (table.sheet().at(row, column).empty()) {
      missing = row;
    } else if (players.terms[at].share < 5) {
      return;
    }
  }
  if (missing != kNoRow && column != kNoColumn && table.profile(column).filled > 0) {
    table.warn(missing, column, "an empty share counts as 1, far below the others");
  }
}

std::string csv_quoted(std::string_view text) {
  std::string field = "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

// Numbers have no decimal mark, which could be taken for a thousands separator. A duration stays
// one, as it decides what the values are counted in.
std::string copy_of_row(std::string_view name, const Terms& terms, const Cell& start,
                        Decimal hours) {
  std::string row = fmt::format("{},{}", csv_quoted(name), terms.share.numerator());
  if (terms.share.denominator() != 1) row += fmt::format("/{}", terms.share.denominator());
  row += ',';
  row += start.text.find(':') != kNowhere ? csv_quoted(start.text)
         : hours.exponent == 0            ? std::to_string(hours.digits)
                                          : fmt::format("{}e{}", hours.digits, hours.exponent);
  return row + (terms.max_items ? fmt::format(",{}\n", *terms.max_items) : ",\n");
}

GivenPlayers read_rows(const Table& table, const PlayerColumns& columns, char mark) {
  const NumberColumn shares(table, {columns.share},
                            {.mark = mark, .mark_binds = false, .may_be_fraction = true});
  const NumberRules rules = {.mark = shares.mark() == '\0' ? mark : shares.mark(),
                             .mark_binds = false,
                             .may_be_absent = true};
  const NumberColumn starts(table, {columns.start}, rules);
  const NumberColumn most_items(table, {columns.max_items}, rules);
  GivenPlayers players;
  players.origin = table.sheet().name();
  players.copy = kPlayersTableHeader;
  players.start_unit = starts.time_unit();
  players.has_duration_starts = starts.has_durations();
  players.has_plain_starts = starts.has_plain_numbers();
  for (const std::int32_t row : table.rows()) {
    const auto name = table.sound_cell(row, columns.name).text;
    if (name.empty()) table.refuse(row, columns.name, "the player's name is empty");
    if (!players.roster.add(name)) {
      table.refuse(row, columns.name, fmt::format("two players are named {}", shown(name)));
    }
    Terms& terms = players.terms.emplace_back();
    if (const Cell cell = table.sheet().at(row, columns.share); !cell.empty()) {
      terms.share = shares.fraction(row, cell);
      if (terms.share == 0) table.refuse(row, columns.share, "a share must be above 0");
    }
    const Cell start = table.sheet().at(row, columns.start);
    if (!starts.is_absent(start)) terms.start = starts.amount(row, start, starts.time_unit());
    if (const Cell cell = table.sheet().at(row, columns.max_items); !most_items.is_absent(cell)) {
      terms.max_items = most_items.whole(row, cell);
    }
    players.copy += copy_of_row(name, terms, start,
                                starts.is_absent(start) ? Decimal{} : starts.amount(row, start));
  }
  return players;
}

Page players_page(const std::string& path, const ReadOptions& options) {
  std::string bytes = read_file(path);
  if (is_workbook(bytes)) {
    Workbook workbook(std::move(bytes), path);
    return workbook.read(workbook.players_sheet().value_or(workbook.visible_sheets().front()));
  }
  // The option is there for the table of items, and this file may have been saved otherwise.
  const std::string_view encoding = is_utf8(bytes) ? std::string_view() : options.encoding;
  return read_delimited(std::move(bytes), path, encoding, "", Vocabulary::of_players());
}

GivenPlayers numbered_players(std::string_view text) {
  const std::int64_t count =
      all_digits(text) && text.size() < 12 ? std::stoll(std::string(text)) : 0;
  if (count < 1 || count > limits::kPlayers) {
    throw InputError(say("--players: a count is a whole number from 1 to {}, not {}",
                         limits::kPlayers, shown(text)),
                     ErrorCode::kOption);
  }
  GivenPlayers players;
  for (std::int64_t number = 1; number <= count; ++number)
    players.roster.add(std::to_string(number));
  return players;
}

GivenPlayers named_players(std::string_view text) {
  GivenPlayers players;
  for (const std::string& name : listed_names(text)) {
    if (!players.roster.add(name)) {
      throw InputError(say("--players: two players are named {}", shown(name)), ErrorCode::kOption);
    }
  }
  if (players.roster.empty()) throw InputError(say("--players names nobody"), ErrorCode::kOption);
  return players;
}

}  // namespace

GivenPlayers players_from_table(Page page, const ReadOptions& options, Warnings& warnings) {
  const Vocabulary vocabulary = Vocabulary::of_players();
  Table table(std::move(page), vocabulary, "", warnings);
  const PlayerColumns columns = {column_for(table, Role::kPlayer), column_for(table, Role::kShare),
                                 column_for(table, Role::kStart),
                                 column_for(table, Role::kMaxItems)};
  if (columns.name == kNoColumn) {
    table.refuse(table.header_row(), kNoColumn, vocabulary.missing_header());
  }
  leave_out_totals(table, {.name = columns.name}, options.total_row);
  if (table.rows().empty()) table.refuse(kNoRow, kNoColumn, "the table names no player");
  const std::vector used = {columns.name, columns.share, columns.start, columns.max_items};
  warn_of_unused(table, used);
  table.warn_of_formatting(used);
  GivenPlayers players = read_rows(table, columns, mark_from(options.decimal));
  warn_of_missing_share(table, columns.share, players);
  return players;
}

GivenPlayers players_from_option(const ReadOptions& options, Warnings& warnings) {
  if (options.players.starts_with(kPlayersTableHeader)) {
    Page copy = read_delimited(options.players, "--players", "", "comma", Vocabulary::of_players());
    return players_from_table(std::move(copy), {.total_row = "keep"}, warnings);
  }
  if (const std::string path = players_file(options); !path.empty()) {
    return players_from_table(players_page(path, options), options, warnings);
  }
  if (!is_utf8(options.players))
    throw InputError(say("--players is not valid UTF-8"), ErrorCode::kOption);
  const std::string_view text = trimmed(options.players);
  const bool is_count = text.find_first_not_of("0123456789+-.") == kNowhere;
  GivenPlayers players = is_count ? numbered_players(text) : named_players(text);
  players.origin = "--players";
  return players;
}

}  // namespace table

std::string players_file(const ReadOptions& options) {
  const std::string& text = options.players;
  if (text.starts_with(kPlayersTableHeader)) return {};
  if (text.empty() || table::all_digits(text) || text.find('\0') != std::string::npos) return {};
  std::string extension = std::filesystem::path(text).extension().string();
  for (char& c : extension) c = table::is_letter(c) ? static_cast<char>(c | 0x20) : c;
  if (table::is_one_of(extension, ".csv|.tsv|.tab|.txt|.xlsx|.xlsm|.xls|.xlsb|.ods|.json"))
    return text;
  std::error_code ignored;
  const bool is_path =
      text.find(',') == std::string::npos &&
      (text.find('/') != std::string::npos || std::filesystem::is_regular_file(text, ignored));
  return is_path ? text : "";
}

}  // namespace evenhand

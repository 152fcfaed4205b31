#include "io/table/table_io.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "evenhand/error.hpp"
#include "instance/nearest.hpp"
#include "io/pins.hpp"
#include "io/table/cells/header.hpp"
#include "io/table/delimited.hpp"
#include "io/table/encoding.hpp"
#include "io/table/items/items.hpp"
#include "io/table/items/players.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/workbook.hpp"

namespace evenhand {

namespace table {

namespace {

GivenPlayers given_players(const ReadOptions& options, Warnings& warnings) {
  return options.players.empty() ? GivenPlayers{} : players_from_option(options, warnings);
}

std::int32_t sheet_named(const Workbook& workbook, std::string_view name, const std::string& file) {
  const auto& titles = workbook.titles();
  for (std::int32_t sheet = 0; sheet < std::ssize(titles); ++sheet) {
    if (folded(titles[sheet]) == folded(name)) return sheet;
  }
  for (std::int32_t sheet = 0; sheet < std::ssize(titles); ++sheet) {
    if (std::to_string(sheet + 1) == name) return sheet;
  }
  throw InputError(fmt::format("{}: there is no sheet {} among {}{}", file, shown(name),
                               shown(titles), suggestion(name, titles)),
                   ErrorCode::kUnknownName);
}

// The first sheet with a sure header, else the first with any, else the first with a cell.
Page choose_sheet(Workbook& workbook, const ReadOptions& options, const std::string& file) {
  if (!options.sheet.empty()) return workbook.read(sheet_named(workbook, options.sheet, file));
  auto sheets = workbook.visible_sheets();
  if (sheets.size() > 1) std::erase(sheets, workbook.players_sheet().value_or(-1));
  const Vocabulary vocabulary = Vocabulary::of_items(options);
  constexpr int kSure = 3;
  std::optional<Page> best;
  int best_merit = -1;
  std::vector<std::string_view> with_tables;
  for (const std::int32_t sheet : sheets) {
    if (best_merit == kSure && !workbook.is_small(sheet)) {
      with_tables.push_back(workbook.titles()[sheet]);
      continue;
    }
    Page page = workbook.read(sheet);
    if (is_first_reading(options)) page.sheet.use_first_reading();
    const auto header = find_header(page.sheet, vocabulary);
    const int merit = header ? (header->sure ? kSure : 2) : std::min(1, page.sheet.row_count());
    if (header || page.sheet.column_count() > 1) with_tables.push_back(workbook.titles()[sheet]);
    if (merit <= best_merit) continue;
    best = std::move(page);
    best_merit = merit;
  }
  if (!best) throw InputError(file + ": the workbook has no worksheet");
  std::erase(with_tables, best->title);
  if (!with_tables.empty()) {
    const bool has_players = workbook.players_sheet() || !options.players.empty();
    best->warnings.push_back(
        say("{}: sheet {} is read, and not {}; --sheet settles it{}", file, shown(best->title),
            shown(with_tables),
            has_players ? "" : "; to have a sheet of players read, name it \"players\""));
  }
  return std::move(*best);
}

std::pair<Page, GivenPlayers> read_workbook(std::string bytes, const std::string& name,
                                            const ReadOptions& options, Warnings& warnings,
                                            TableView* view) {
  Workbook workbook(std::move(bytes), name, is_first_reading(options));
  if (view != nullptr) view->sheets.assign(workbook.titles().begin(), workbook.titles().end());
  Page page = choose_sheet(workbook, options, name);
  if (view != nullptr) view->sheet_title = page.title;
  const auto sheet = workbook.players_sheet();
  if (!sheet || workbook.titles()[*sheet] == page.title) {
    return {std::move(page), given_players(options, warnings)};
  }
  if (options.players.empty()) {
    return {std::move(page), players_from_table(workbook.read(*sheet), options, warnings)};
  }
  if (options.players != name) {
    warnings.push_back(say("{}: sheet {} is not read, as --players takes its place", name,
                           shown(workbook.titles()[*sheet])));
  }
  return {std::move(page), given_players(options, warnings)};
}

}  // namespace

}  // namespace table

void validate(const ReadOptions& options) {
  for (const ReadOption& option : kReadOptions) {
    const std::string& given = options.*option.member;
    if (given.empty() || option.member == &ReadOptions::players ||
        option.member == &ReadOptions::only)
      continue;
    if (!is_utf8(given)) {
      throw InputError(say("{} is not valid UTF-8", flag_for(option.name)), ErrorCode::kOption);
    }
    // The decimal mark has other spellings too.
    const std::string_view words = option.argument.empty() ? "true|false" : option.argument;
    const bool is_choice = words[0] >= 'a' && option.member != &ReadOptions::decimal;
    if (is_choice && !table::is_one_of(given, words)) {
      throw InputError(
          say("{} takes {}, not {}", flag_for(option.name), words, table::shown(given)),
          ErrorCode::kOption);
    }
  }
  table::mark_from(options.decimal);
  if (!options.edition.empty() && !table::is_first_reading(options) &&
      options.edition != table::kEdition) {
    throw InputError(
        say("--edition takes 1 or {}, not {}", table::kEdition, table::shown(options.edition)),
        ErrorCode::kOption);
  }
}

Instance read_table(std::string bytes, const std::string& name, const ReadOptions& options,
                    TableView* view) {
  validate(options);
  table::Warnings warnings;
  if (is_workbook(bytes)) {
    auto [page, players] = table::read_workbook(std::move(bytes), name, options, warnings, view);
    return table::read_items(std::move(page), std::move(players), name, options,
                             std::move(warnings), view);
  }
  table::Page page = table::read_delimited(std::move(bytes), name, options.encoding,
                                           options.delimiter, table::Vocabulary::of_items(options));
  table::GivenPlayers players = table::given_players(options, warnings);
  return table::read_items(std::move(page), std::move(players), name, options, std::move(warnings),
                           view);
}

Instance read_cells(Sheet cells, const ReadOptions& options, const Sheet* players) {
  validate(options);
  table::Warnings warnings;
  table::GivenPlayers given = players == nullptr
                                  ? table::given_players(options, warnings)
                                  : table::players_from_table({*players}, options, warnings);
  const std::string name = cells.name();
  return with_pins(
      table::read_items({std::move(cells)}, std::move(given), name, options, std::move(warnings)),
      options);
}

PlayerList read_players(const ReadOptions& options) {
  PlayerList list;
  const table::GivenPlayers given = table::players_from_option(options, list.warnings);
  list.copy = given.copy;
  if (given.start_unit != table::TimeUnit::kHours) {
    throw InputError(given.origin +
                     ": a start is no exact decimal in hours; write the starts as "
                     "numbers in the unit of the values");
  }
  const PlayerTerms usual = table::common_rules(options).player;
  for (PlayerId player = 0; player < given.roster.size(); ++player) {
    list.players.emplace_back(given.roster[player],
                              given.terms.empty() ? usual : given.terms[player]);
  }
  return list;
}

std::vector<std::pair<std::string, std::string>> options_given(const ReadOptions& options) {
  std::vector<std::pair<std::string, std::string>> given;
  for (const ReadOption& option : kReadOptions) {
    if (!(options.*option.member).empty()) given.emplace_back(option.name, options.*option.member);
  }
  return given;
}

void record_players(const ReadOptions& options, std::string copy, Source& source) {
  if (!players_file(options).empty()) source.options.emplace_back("players_table", std::move(copy));
}

}  // namespace evenhand

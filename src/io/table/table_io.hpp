#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/read_options.hpp"
#include "evenhand/result.hpp"
#include "instance/fields.hpp"
#include "instance/message.hpp"
#include "instance/source.hpp"
#include "io/table/reading.hpp"
#include "io/table/sheet.hpp"

// Instances from tables, and results as tables. Errors are InputError, and name the file (`name`),
// the place and the cause. Each reader fills the instance's Source.
namespace evenhand {

// Whether the bytes open as a spreadsheet program's file does. That includes the kinds that
// read_table refuses by name, such as .xls.
bool is_workbook(std::string_view bytes);

// Refuses an option that is no text, or not one of its choices.
void validate(const ReadOptions& options);

// Reads CSV, TSV or XLSX, told apart by content. It fills `view` even if it fails.
Instance read_table(std::string bytes, const std::string& name, const ReadOptions& options,
                    TableView* view = nullptr);

// Reads cells that are already in memory, such as a data frame with its header as the first row.
// `players`, if given, is a players table that takes the place of options.players.
Instance read_cells(Sheet cells, const ReadOptions& options, const Sheet* players = nullptr);

struct PlayerList {
  std::vector<std::pair<std::string, PlayerTerms>> players;
  std::vector<Message> warnings;
  std::string copy;  // if they come from a table
};

// Lines of text that open with this are a players table itself, as in a result's copy of one.
inline constexpr std::string_view kPlayersTableHeader = "player,share,start,max_items";

// What options.players, which is not empty, stands for: a count, names or a table's path.
PlayerList read_players(const ReadOptions& options);

// The path that options.players names, or nothing when it is a count or names.
std::string players_file(const ReadOptions& options);

// The options that are set, by name, for Source::options.
std::vector<std::pair<std::string, std::string>> options_given(const ReadOptions& options);

// If the players came from a file, adds their copy to the options, so that the file may be lost.
void record_players(const ReadOptions& options, std::string copy, Source& source);

// Each item with its player, in the user's order and with the user's extra columns. The CSV has the
// delimiter and decimal mark of the table that was read.
std::string result_csv(const Instance& instance, const Result& result);
// The workbook has the table's own words and number formats, and the warnings as to_html() has.
std::string result_xlsx(const Instance& instance, const Result& result,
                        const std::vector<std::string>& run_warnings = {});

}  // namespace evenhand

#pragma once

#include <array>
#include <string>
#include <string_view>

namespace evenhand {

/// How to read a file. Each option is text, as on the command line; an empty one is worked out from
/// the file. kReadOptions describes them. A switch is "true" or "false".
struct ReadOptions {
  std::string players = {};
  std::string sheet = {};
  std::string encoding = {};
  std::string delimiter = {};
  std::string decimal = {};
  std::string layout = {};
  std::string header_row = {};
  std::string item_column = {};
  std::string value_column = {};
  std::string eligible_column = {};
  std::string player_column = {};
  std::string quantity_column = {};
  std::string extra_columns = {};
  std::string total_row = {};
  std::string repeats = {};

  std::string min_items = {};
  std::string max_items = {};
  std::string min_total = {};
  std::string max_total = {};
  std::string equal_counts = {};
  std::string copies = {};
  std::string distinct = {};
  std::string require_all = {};
  std::string together_column = {};
  std::string apart_column = {};
  std::string clash = {};
  std::string rest = {};
  std::string even = {};
  std::string current_column = {};
  std::string fixed_column = {};
  std::string max_moves = {};
  std::string excluded_column = {};

  std::string transpose = {};
  std::string skip_rows = {};
  std::string unit_column = {};
  std::string value_per = {};
  std::string edition = {};
  std::string pin = {};

  std::string only = {};  ///< A file's path, or text with a line end: the names themselves.
  std::string default_value = {};
  std::string precision = {};
  std::string by = {};
};

struct ReadOption {
  enum class Use { kReading, kRule };
  enum class Scope { kTables, kAllFiles };

  /// As in Python and in a result's `input`. The flag has "-" for "_".
  std::string_view name;
  std::string ReadOptions::*member;
  /// What it takes, for a usage line: nothing for a switch, lower-case words between bars for a
  /// choice, and "..." last if it may be repeated, which is the same as joining with commas.
  std::string_view argument;
  std::string_view help;
  Use use = Use::kReading;
  Scope scope = Scope::kTables;
};

inline constexpr auto kReadOptions = std::to_array<ReadOption>({
    {"players", &ReadOptions::players, "N|NAMES|FILE",
     "The players: a count (3), names (Ana,Ben) or a table with a player column",
     ReadOption::Use::kReading, ReadOption::Scope::kAllFiles},
    {"sheet", &ReadOptions::sheet, "NAME", "The workbook's sheet of items, by name or number"},
    {"encoding", &ReadOptions::encoding, "NAME", "The text's encoding, such as windows-1250",
     ReadOption::Use::kReading, ReadOption::Scope::kAllFiles},
    {"delimiter", &ReadOptions::delimiter, "CHAR",
     "What separates cells: comma, semicolon, tab or a character"},
    {"decimal", &ReadOptions::decimal, "point|comma", "The decimal mark"},
    {"layout", &ReadOptions::layout, "list|pairs|grid", "The table's layout"},
    {"transpose", &ReadOptions::transpose, "", "The grid has a row for each player"},
    {"header_row", &ReadOptions::header_row, "N",
     "The row that holds the header, counted from 1, or two as in 1-2"},
    {"skip_rows", &ReadOptions::skip_rows, "ROWS", "Rows that are no items, as in 4,7-9"},
    {"item_column", &ReadOptions::item_column, "HEADER", "The column of items' names"},
    {"value_column", &ReadOptions::value_column, "HEADER",
     "The column of values, or several to add up, as in Q1+Q2"},
    {"value_per", &ReadOptions::value_per, "copy|row",
     "Whether a value is that of one copy or of all the row's copies"},
    {"unit_column", &ReadOptions::unit_column, "HEADER", "The column of the values' units"},
    {"eligible_column", &ReadOptions::eligible_column, "HEADER",
     "The column that lists who may have each item, or several with commas"},
    {"player_column", &ReadOptions::player_column, "HEADER",
     "The column of players, in a table of pairs"},
    {"quantity_column", &ReadOptions::quantity_column, "HEADER", "The column of numbers of copies"},
    {"extra_columns", &ReadOptions::extra_columns, "HEADERS",
     "Columns that are only carried over to the result, separated by commas"},
    {"total_row", &ReadOptions::total_row, "skip|keep",
     "Whether a row that looks like a total is left out or is an item"},
    {"repeats", &ReadOptions::repeats, "separate|sum",
     "Whether rows that repeat an item's name are separate items or are added up"},
    {"edition", &ReadOptions::edition, "N",
     "Read the file by these rules: 1 for the first release's [2]", ReadOption::Use::kReading,
     ReadOption::Scope::kAllFiles},
    {"min_items", &ReadOptions::min_items, "N",
     "The fewest copies for each player without their own limit", ReadOption::Use::kRule,
     ReadOption::Scope::kAllFiles},
    {"max_items", &ReadOptions::max_items, "N", "The most copies, likewise", ReadOption::Use::kRule,
     ReadOption::Scope::kAllFiles},
    {"min_total", &ReadOptions::min_total, "X", "The least total, with the start, likewise",
     ReadOption::Use::kRule, ReadOption::Scope::kAllFiles},
    {"max_total", &ReadOptions::max_total, "X", "The greatest total, likewise",
     ReadOption::Use::kRule, ReadOption::Scope::kAllFiles},
    {"equal_counts", &ReadOptions::equal_counts, "",
     "Each player gets the floor or ceiling of their share of all copies", ReadOption::Use::kRule,
     ReadOption::Scope::kAllFiles},
    {"copies", &ReadOptions::copies, "K", "Every item has K copies, for different owners",
     ReadOption::Use::kRule, ReadOption::Scope::kAllFiles},
    {"distinct", &ReadOptions::distinct, "", "No player gets two copies of one item",
     ReadOption::Use::kRule, ReadOption::Scope::kAllFiles},
    {"require_all", &ReadOptions::require_all, "", "Every copy must be handed out",
     ReadOption::Use::kRule, ReadOption::Scope::kAllFiles},
    {"together_column", &ReadOptions::together_column, "HEADER",
     "Rows with the same label stay together", ReadOption::Use::kRule},
    {"apart_column", &ReadOptions::apart_column, "HEADER",
     "Rows that share a label, or name one another, go apart", ReadOption::Use::kRule},
    {"clash", &ReadOptions::clash, "[DATE,]BEGIN,END",
     "The columns of times; nobody gets two rows that overlap", ReadOption::Use::kRule},
    {"rest", &ReadOptions::rest, "DURATION",
     "The least time between a player's rows, as 11h or 0:30", ReadOption::Use::kRule},
    {"even", &ReadOptions::even, "HEADER[:TOLERANCE]...",
     "Spread each label of this column (or of A+B) evenly, or keep each player's sum of its "
     "numbers within the tolerance [5%]",
     ReadOption::Use::kRule},
    {"current_column", &ReadOptions::current_column, "HEADER", "Who holds each item today",
     ReadOption::Use::kRule},
    {"fixed_column", &ReadOptions::fixed_column, "HEADER", "Who must get each item",
     ReadOption::Use::kRule},
    {"pin", &ReadOptions::pin, "ITEM=PLAYER...",
     "This player must get this item, or with *3 at the end three copies", ReadOption::Use::kRule,
     ReadOption::Scope::kAllFiles},
    {"max_moves", &ReadOptions::max_moves, "K",
     "The most copies that today's holders may lose, as 5 or 10%", ReadOption::Use::kRule,
     ReadOption::Scope::kAllFiles},
    {"excluded_column", &ReadOptions::excluded_column, "HEADER", "Who may not have each item",
     ReadOption::Use::kRule},
    {"only", &ReadOptions::only, "FILE",
     "Share out exactly the names in this file, one a line; new ones get the default value",
     ReadOption::Use::kReading, ReadOption::Scope::kAllFiles},
    {"default_value", &ReadOptions::default_value, "X|median", "For an item without a value",
     ReadOption::Use::kReading, ReadOption::Scope::kAllFiles},
    {"precision", &ReadOptions::precision, "STEP",
     "Round values to multiples of this, as 0.001; a positive one never becomes 0",
     ReadOption::Use::kReading, ReadOption::Scope::kAllFiles},
    {"by", &ReadOptions::by, "file|class|test", "What an item is, in a file of tests' timings",
     ReadOption::Use::kReading, ReadOption::Scope::kAllFiles},
});

}  // namespace evenhand

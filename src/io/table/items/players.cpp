#include "io/table/items/players.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "evenhand/error.hpp"
#include "instance/limits.hpp"
#include "io/files.hpp"
#include "io/table/delimited.hpp"
#include "io/table/encoding.hpp"
#include "io/table/table_io.hpp"
#include "io/table/text.hpp"
#include "io/table/xlsx/workbook.hpp"

namespace evenhand {

namespace table {

namespace {

bool is_players_copy(std::string_view text) {
  return text.starts_with(kPlayersTableHeader) && text.find('\n') != kNowhere;
}

GivenPlayers players_from_workbook(Workbook workbook, const ReadOptions& options,
                                   Warnings& warnings) {
  const auto named = workbook.players_sheet();
  const auto visible = workbook.visible_sheets();
  Page page = workbook.read(named.value_or(visible.front()));
  try {
    return players_from_table(std::move(page), options, warnings);
  } catch (const InputError& error) {
    if (named || visible.size() == 1) throw;
    throw InputError(say("{}; if the players are on another sheet than this first one, name that "
                         "sheet \"players\"",
                         error.message()),
                     error.code(), error.place());
  }
}

GivenPlayers players_from_file(const std::string& path, const ReadOptions& options,
                               Warnings& warnings) {
  std::string bytes = read_file(path);
  if (is_workbook(bytes)) {
    return players_from_workbook({std::move(bytes), path, is_first_reading(options)}, options,
                                 warnings);
  }
  // The option is there for the table of items, and this file may have been saved otherwise.
  const std::string_view encoding = is_utf8(bytes) ? std::string_view() : options.encoding;
  return players_from_table(
      read_delimited(std::move(bytes), path, encoding, "", Vocabulary::of_players(options)),
      options, warnings);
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

GivenPlayers players_from_option(const ReadOptions& options, Warnings& warnings) {
  if (is_players_copy(options.players)) {
    Page copy = read_delimited(options.players, "--players", "", "comma", Vocabulary::of_players());
    ReadOptions plain = options;
    plain.decimal = {};
    plain.total_row = "keep";
    return players_from_table(std::move(copy), plain, warnings);
  }
  if (const std::string path = players_file(options); !path.empty()) {
    return players_from_file(path, options, warnings);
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
  if (table::is_players_copy(text)) return {};
  if (text.empty() || table::all_digits(text) || text.find('\0') != std::string::npos) return {};
  std::string extension = std::filesystem::path(text).extension().string();
  for (char& c : extension) c = table::is_letter(c) ? static_cast<char>(c | 0x20) : c;
  if (table::is_one_of(extension,
                       ".csv|.tsv|.tab|.txt|.xlsx|.xlsm|.xls|.xlsb|.ods|.fods|.md|.json"))
    return text;
  std::error_code ignored;
  const bool is_path =
      text.find(',') == std::string::npos &&
      (text.find('/') != std::string::npos || std::filesystem::is_regular_file(text, ignored));
  return is_path ? text : "";
}

}  // namespace evenhand

#include "io/table/items/turning.hpp"

#include <algorithm>

#include "io/table/cells/stray_rows.hpp"
#include "io/table/items/evidence.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

constexpr std::int32_t kMostColumnsJudged = 200;

std::int32_t first_column_of_words(const Table& table) {
  for (std::int32_t column = 0; column < std::min(table.column_count(), kMostColumnsJudged);
       ++column) {
    if (table.profile(column).mostly_words()) return column;
  }
  return kNoColumn;
}

// As "Email", "FTE" or "Total" do.
bool describes_players(const Table& table, std::int32_t column) {
  const std::string key = header_key(table.header(column));
  const auto meaning = Vocabulary::of_players().meaning(table.header(column));
  const Profile& cells = table.profile(column);
  return (cells.mostly_words() && cells.ticks + cells.numbers + cells.placeholders == 0) ||
         (meaning && meaning->strength >= Strength::kUsual && cells.numbers > 0) ||
         is_one_of(key,
                   "total|sum|id|no|nr|phone|age|count|hours|max hours|contract hours|max "
                   "shifts|capacity");
}

std::vector<std::int32_t> columns_of_items(const Table& table, std::int32_t names,
                                           ReadOptions& options, Page::Upright& upright) {
  std::vector<std::int32_t> aside;
  std::vector<std::string> others;
  for (const std::string& name : listed_names(options.extra_columns)) {
    const std::int32_t column = table.find_column(name);
    column == kNoColumn ? others.push_back(name) : aside.push_back(column);
  }
  options.extra_columns = name_list(others);
  std::vector<std::int32_t> items;
  std::vector<std::int32_t> guessed;
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    if (column == names || (table.header(column).empty() && table.profile(column).filled == 0))
      continue;
    const bool is_aside = std::ranges::count(aside, column) > 0;
    const bool is_item = !is_aside && !(table.header(column).empty() && column < names) &&
                         (options.total_row == "keep" || !describes_players(table, column));
    if (!is_item && !is_aside) guessed.push_back(column);
    is_item ? items.push_back(column)
            : upright.extra_columns.push_back(table.name_for_option(column));
  }
  if (!guessed.empty()) {
    table.warn(table.header_row(), kNoColumn,
               say("no item is taken from {}; {} confirms it, and --total-row=keep takes one from "
                   "every column",
                   table.labels(guessed), table.option_for("extra_columns", guessed)));
  }
  return items;
}

bool opens_with(std::string_view text, Role role) {
  const std::string key = header_key(text);
  const auto meaning = Vocabulary::of_edition(false).meaning(key.substr(0, key.find(' ')));
  return meaning && meaning->role == role && meaning->strength != Strength::kVague;
}

// As in "Person, Can do", where each cell lists items.
void refuse_lists_of_items(const Table& table, std::int32_t names, const Roster& given) {
  const auto meaning = meaning_of(table, names);
  if (table.rows().size() < 2 || (given.empty() ? !meaning || meaning->role != Role::kPlayer
                                                : share_of_players(table, names, given) <= 0.5))
    return;
  std::int32_t lists = kNoColumn;
  for (std::int32_t column = names + 1; column < std::min(table.column_count(), kMostColumnsJudged);
       ++column) {
    const auto claim = claim_of(table, column, {});
    const bool is_plural = header_key(table.header(column)).ends_with('s');
    if (!claim) continue;
    if (claim->role == Role::kValue || (claim->role == Role::kItem && !is_plural)) return;
    if (table.profile(column).mostly_words() &&
        (claim->role == Role::kItem ||
         (claim->role == Role::kEligible && claim->strength == Strength::kFaint)))
      lists = column;
  }
  if (lists == kNoColumn || !is_distinct(table, names)) return;
  const auto row = std::ranges::find_if(table.rows(), [&](auto at) {
    return split(table.sheet().at(at, lists).text, ",;|\n").size() > 1;
  });
  if (row == table.rows().end()) return;
  table.refuse(*row, lists,
               say("this seems to list the items that a player may have; write a row for each "
                   "player and item, or if the rows are the items, give {}",
                   table.option_for("item_column", names)));
}

}  // namespace

Page turned(Page page, ReadOptions& options, Warnings& warnings) {
  Table table(std::move(page), Vocabulary::of_items(options), warnings, options);
  const Sheet& sheet = table.sheet();
  std::int32_t names = options.player_column.empty()
                           ? first_column_of_words(table)
                           : table.column_named(options.player_column, flag_of(Role::kPlayer));
  if (names == kNoColumn) names = sheet.nth(sheet.row_count() - 1, 0).column;
  const KeyColumns keys = {.name = names, .name_suffices = true, .holds_players = true};
  leave_out_notes(table, keys);
  leave_out_totals(table, keys, options.total_row);
  if (table.header_row() == kNoRow || table.rows().empty()) {
    table.refuse(kNoRow, kNoColumn,
                 say("--transpose needs a header that names the items, and a row for each player"));
  }

  const Page& old = table.page();
  Page fresh = {.sheet = Sheet(sheet.name(), sheet.origin()),
                .encoding = old.encoding,
                .delimiter = old.delimiter,
                .form = old.form,
                .file = old.file,
                .title = old.title};
  Page::Upright& upright =
      fresh.upright.emplace(Page::Upright{table.header_option(), table.skipped_option()});
  for (const std::string_view text : table.captions()) fresh.captions.emplace_back(text);
  const auto items = columns_of_items(table, names, options, upright);
  table.warn_of_formatting(items);

  std::vector<std::int64_t> numbers = {sheet.row_number(table.header_row())};
  std::vector<std::vector<Cell>> cells(table.column_count());
  for (const std::int32_t row : table.rows()) {
    if (sheet.at(row, names).empty()) table.refuse(row, names, "the player's name is missing");
    for (std::int32_t index = 0; index < sheet.cell_count(row); ++index) {
      const Cell cell = sheet.nth(row, index);
      cells[cell.column].emplace_back(cell).column = static_cast<std::int32_t>(numbers.size());
    }
    numbers.push_back(sheet.row_number(row));
  }
  const auto add_row = [&](std::int32_t column, std::string_view name) {
    fresh.sheet.add(0, name);
    for (const Cell& cell : cells[column]) fresh.sheet.add(cell.column, cell.text, cell.kind);
    fresh.sheet.end_row(column + 1);
  };
  add_row(names, "item");
  for (const std::int32_t column : items) add_row(column, table.header(column));
  fresh.sheet.set_turned(std::move(numbers));

  options.header_row = std::to_string(names + 1);
  options.skip_rows = options.player_column = options.transpose = "";
  options.total_row = "keep";
  if (options.layout.empty()) options.layout = "grid";
  return fresh;
}

void require_upright(const Table& table, const ReadOptions& options, const Roster& given) {
  const std::int32_t names = first_column_of_words(table);
  if (table.is_first_reading() || names == kNoColumn || !options.layout.empty() ||
      !options.item_column.empty() || !options.value_column.empty() ||
      !options.eligible_column.empty()) {
    return;
  }
  refuse_lists_of_items(table, names, given);
  std::vector<std::int32_t> across;
  bool has_values = false;
  for (std::int32_t column = 0; column < std::min(table.column_count(), kMostColumnsJudged);
       ++column) {
    const auto claim = claim_of(table, column, given);
    const Profile& cells = table.profile(column);
    const bool is_firm = claim && claim->strength >= Strength::kPhrase;
    if (given.find(table.header(column)) != kNobody ||
        (claim && claim->role == Role::kItem && cells.mostly_words() &&
         (is_firm || column != names)))
      return;
    has_values = has_values || (is_firm && claim->role == Role::kValue);
    if (!is_firm && cells.filled > 0 && !cells.mostly_words() && may_be_player(table, column))
      across.push_back(column);
  }
  if (across.size() < 2 || !is_distinct(table, names)) return;

  const auto name_in = [&](std::int32_t row) { return table.sheet().at(row, names).text; };
  const auto is_ticked = [&](std::int32_t column) {
    return table.profile(column).ticks > table.profile(column).filled / 2;
  };
  const auto meaning = meaning_of(table, names);
  const bool by_header =
      meaning && (meaning->role == Role::kPlayer || meaning->role == Role::kEligible);
  const bool has_ticks = std::ranges::all_of(across, is_ticked);
  const bool by_cells =
      !has_values &&
      ((has_ticks && are_periods(table, across)) ||
       (has_ticks &&
        (opens_with(name_in(table.rows()[0]), Role::kValue) ||
         opens_with(name_in(table.rows().back()), Role::kValue)) &&
        table.profile(across[0]).numbers == 1) ||
       std::ranges::all_of(
           across, [&](auto column) { return opens_with(table.header(column), Role::kItem); }) ||
       std::ranges::all_of(table.rows(),
                           [&](auto row) { return opens_with(name_in(row), Role::kPlayer); }));
  if (given.empty() ? !by_header && !by_cells : share_of_players(table, names, given) <= 0.5)
    return;
  table.refuse(
      table.header_row(), kNoColumn,
      say("the rows seem to be players, as {} is, and the columns items, as {} is; --transpose "
          "reads them so{}",
          shown(name_in(table.rows()[table.rows().size() / 2])), table.label(across[0]),
          given.empty() ? say(", and --layout=grid takes the columns for the players") : ""));
}

void warn_if_turnable(const Table& table, const Columns& columns) {
  const auto meaning = meaning_of(table, columns.item);
  if (columns.value != kNoColumn || (meaning && meaning->strength != Strength::kVague)) return;
  const bool may_be_people =
      meaning && is_one_of(header_key(table.header(columns.item)), "name|names|nom|nombre");
  if (!may_be_people && columns.grid.size() <= table.rows().size()) return;
  table.warn(table.header_row(), kNoColumn,
             say("the players are taken to be {}; --layout=grid confirms it, and --transpose takes "
                 "the rows for the players",
                 table.labels(columns.grid)));
}

}  // namespace evenhand::table

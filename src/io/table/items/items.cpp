#include "io/table/items/items.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "evenhand/error.hpp"
#include "instance/instance_builder.hpp"
#include "io/table/cells/stray_rows.hpp"
#include "io/table/extra_columns.hpp"
#include "io/table/items/advice.hpp"
#include "io/table/items/assembly.hpp"
#include "io/table/items/layout.hpp"
#include "io/table/items/player_headers.hpp"
#include "io/table/items/presentation.hpp"
#include "io/table/items/record.hpp"
#include "io/table/items/repeats.hpp"
#include "io/table/items/row_reader.hpp"
#include "io/table/items/selecting.hpp"
#include "io/table/items/turning.hpp"
#include "io/table/items/understood.hpp"
#include "io/table/items/values.hpp"
#include "io/table/rules/rule_options.hpp"
#include "io/table/table_io.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

void require_rows(const Table& table) {
  if (table.rows().empty())
    table.refuse(table.header_row(), kNoColumn, "no item follows the header");
}

void leave_out_strays(Table& table, const ReadOptions& options, const Columns& columns) {
  const auto open = open_columns(table, columns);
  const bool needs_more = columns.has_values() || columns.player != kNoColumn ||
                          (!table.is_first_reading() && std::ranges::any_of(open, [&](auto column) {
                            return table.profile(column).has_amounts() &&
                                   2 * table.profile(column).filled > std::ssize(table.rows());
                          }));
  const KeyColumns keys = {columns.item, columns.value, columns.quantity,
                           columns.value == columns.item || !needs_more};
  // What a turned page has for rows was settled as the file's columns.
  if (!table.sheet().is_turned()) {
    leave_out_notes(table, keys);
    leave_out_headings(table, keys);
  }
  leave_out_totals(table, keys, options.total_row);
  require_rows(table);
  if (options.total_row != "keep") warn_of_odd_rows(table, columns.item);
}

Columns understand(Table& table, const ReadOptions& options, const GivenPlayers& players) {
  const Roster& roster = players.roster;
  require_rows(table);
  leave_out_units(table);
  if (!table.is_first_reading()) shorten_players_headers(table, options, roster);
  RuleColumns rules = find_rule_columns(table, options, players.limits);
  if (!rules.has_holders()) require_upright(table, options, roster);
  Columns columns = find_roles(table, options, roster, std::move(rules));
  leave_out_strays(table, options, columns);
  choose_layout(table, options, roster, columns);
  settle_values(table, options, columns);
  auto read = columns.read();
  for (const auto& some : {columns.rules.exclusive(), columns.rules.shared()}) {
    read.insert(read.end(), some.begin(), some.end());
  }
  table.warn_of_formatting(read);
  return columns;
}

void warn_of_swallowed_rows(const Table& table, const Entries& entries) {
  const char delimiter = table.page().delimiter;
  if (delimiter == '\0') return;
  for (const Entry& item : entries.items) {
    const std::string_view name = entries.names[item.name];
    if (name.find('\n') == kNowhere || name.find(delimiter) == kNowhere) continue;
    table.warn(
        item.row, kNoColumn,
        fmt::format("the name {} spans lines; a stray quote may have joined rows", shown(name)));
    return;
  }
}

void warn_of_time_units(const RowReader& reader, const GivenPlayers& players) {
  const Table& table = reader.table;
  const bool has_durations = reader.values.has_durations() || reader.values_are_lengths();
  if (has_durations && players.has_plain_starts && !players.has_duration_starts) {
    table.warn(kNoRow, kNoColumn, "the values are durations, so the starts are read as hours");
  }
  if (players.has_duration_starts && !has_durations) {
    table.warn(kNoRow, kNoColumn, "the starts are durations, so the values are read as hours");
  }
}

std::shared_ptr<ExtraColumns> keep_extras(const Table& table, const Columns& columns,
                                          Entries& entries, char mark) {
  auto extras = std::make_shared<ExtraColumns>();
  extras->delimiter = table.page().delimiter;
  extras->decimal_mark = mark;
  extras->columns = extra_columns(table, columns);
  if (extras->columns.empty()) return extras;
  for (const std::int32_t column : extras->columns)
    extras->headers.emplace_back(table.header(column));
  for (const Entry& item : entries.items) extras->item_rows.push_back(item.row);
  extras->pair_rows = std::move(entries.pair_rows);
  return extras;
}

// Takes the table by value, so that its memory is free again before the instance is built.
Source fill(InstanceBuilder& builder, Table table, GivenPlayers players, const ReadOptions& options,
            Selection& selection, TableView* view) {
  const bool players_given = !players.roster.empty();
  const Columns columns = understand(table, options, players);
  if (view != nullptr) view->columns = column_readings(table, columns);
  const NumberColumn values(table, columns.of_values(),
                            {.mark = mark_from(options.decimal),
                             .may_be_absent = columns.grid_holds_values ||
                                              !columns.summed.empty() || selection.has_default()});
  const char mark = values.mark() == '\0' ? mark_from(options.decimal) : values.mark();
  const NumberColumn quantities(table, {columns.quantity}, {.mark = mark, .mark_binds = false});
  const Timetable timetable =
      read_timetable(table,
                     columns.length.empty() || columns.rules.has_times()
                         ? columns.rules
                         : RuleColumns{.begin = columns.length[1], .end = columns.length[0]},
                     mark);
  RowReader reader = {table,
                      columns,
                      options,
                      values,
                      quantities,
                      timetable,
                      std::max(values.time_unit(), players.start_unit)};
  if (reader.values_are_lengths()) reader.unit = std::max(reader.unit, timetable.unit);
  set_default_value(reader, selection);

  const auto read = std::array{read_list, read_pairs, read_grid}[static_cast<int>(columns.layout)];
  Entries entries = read(reader, players.roster);
  const NamedPlayers named(table, columns.rules, players_given, players.roster);
  if (players.roster.empty()) refuse_without_players(table, columns);
  entries.complete_lists(table, players.roster.size());
  if (columns.value_is_per_row) divide_by_copies(reader, entries);
  warn_of_swallowed_rows(table, entries);
  settle_repeats(reader, players.roster, entries);
  warn_of_extra_columns(table, options, columns, players.roster);
  warn_of_time_units(reader, players);

  Source source;
  source.understood = understood(reader, entries, players);
  const Decimal usual_value = select_entries(reader, entries, selection);
  auto measure_styles = assemble(reader, players, entries, named, mark, builder);
  selection.add_missing(builder, usual_value);
  source.sign_of_costs = sign_of_costs(table, columns, values);
  auto left_behind = named.left_behind({table, entries});
  const auto extras = keep_extras(table, columns, entries, mark);
  extras->reading = reading_of(reader);
  extras->presentation = present(reader, players);
  extras->presentation.measures = std::move(measure_styles);
  extras->presentation.left_behind = std::move(left_behind);
  if (!extras->columns.empty()) extras->sheet = std::move(table).release_sheet();
  source.extra_columns = extras;
  return source;
}

}  // namespace

Instance read_items(Page page, GivenPlayers players, const std::string& file,
                    const ReadOptions& options, Warnings warnings, TableView* view) {
  InstanceBuilder builder(common_rules(options));
  Selection selection(options);
  std::string players_copy = std::move(players.copy);
  ReadOptions own = options;
  if (options.transpose == "true") {
    if (view != nullptr) view->sheet = page.sheet;
    page = turned(std::move(page), own, warnings);
  }
  Source source =
      fill(builder, Table(std::move(page), Vocabulary::of_items(own), warnings, own, view),
           std::move(players), own, selection, view);
  source.name = file;
  for (Message& warning : warnings) source.warn(std::move(warning));
  source.options = options_given(options);
  record_players(options, std::move(players_copy), source);
  selection.describe(source);
  try {
    return std::move(builder).build(std::move(source), Overflow::kRound);
  } catch (const InputError& error) {
    throw in_context(file, error);
  }
}

}  // namespace evenhand::table

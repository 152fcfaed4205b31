#include "io/table/items/record.hpp"

#include <algorithm>
#include <array>

#include "io/table/delimited.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

void settle_file_and_rows(const Table& table, ReadOptions& settled) {
  const Page& page = table.page();
  settled.sheet = page.title;
  // Unicode shows in the bytes, and the option would hold for a file of players too.
  if (!page.encoding.starts_with("UTF")) settled.encoding = page.encoding;
  if (page.delimiter == ',' || page.delimiter == ';' || page.delimiter == '\t') {
    settled.delimiter = delimiter_name(page.delimiter);
  }
  settled.header_row = page.upright ? page.upright->header_row : table.header_option();
  settled.skip_rows = page.upright ? page.upright->skip_rows : table.skipped_option();
  settled.total_row = "keep";
}

void settle_columns(const RowReader& reader, const std::vector<ColumnReading>& readings,
                    ReadOptions& settled) {
  const Table& table = reader.table;
  const Columns& columns = reader.columns;
  const auto name = [&](std::int32_t column) {
    return column == kNoColumn ? "" : table.name_for_option(column);
  };
  settled.layout = std::array{"list", "pairs", "grid"}[static_cast<int>(columns.layout)];
  if (columns.item != columns.value) settled.item_column = name(columns.item);
  settled.value_column =
      columns.length.empty()
          ? table.joined(
                columns.grid_holds_values ? std::vector<std::int32_t>() : columns.of_values(), '+')
          : table.joined(columns.length, '-');
  settled.unit_column = name(columns.unit);
  if (columns.quantity != kNoColumn) settled.value_per = columns.value_is_per_row ? "row" : "copy";
  settled.eligible_column = table.joined(columns.of_eligibility(), ',');
  settled.player_column = name(columns.player);
  settled.quantity_column = name(columns.quantity);
  std::vector<std::string> carried;
  if (table.page().upright) carried = table.page().upright->extra_columns;
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    if (readings[column].role == ColumnRole::kCarried) carried.push_back(name(column));
  }
  settled.extra_columns = name_list(carried);
}

}  // namespace

std::vector<ColumnReading> column_readings(const Table& table, const Columns& columns) {
  using enum ColumnRole;
  std::vector<ColumnReading> all;
  all.reserve(table.column_count());
  for (std::int32_t column = 0; column < table.column_count(); ++column) {
    all.push_back({std::string(table.header(column)), kUnused});
  }
  const auto give = [&](std::int32_t column, ColumnRole role, std::string_view option) {
    if (column == kNoColumn) return;
    all[column].role = role;
    all[column].option = option;
  };
  for (const auto column : extra_columns(table, columns)) give(column, kCarried, "extra_columns");
  const RuleColumns& rules = columns.rules;
  for (const auto& [name, column] : rules.limited) give(column, kRule, "players");
  for (const EvenRule& rule : rules.even) {
    for (const auto column : rule.columns) give(column, kRule, "even");
  }
  for (const auto column : {rules.date, rules.begin, rules.end}) give(column, kRule, "clash");
  give(rules.together, kRule, "together_column");
  give(rules.apart, kRule, "apart_column");
  give(rules.current, kRule, "current_column");
  give(rules.fixed, kRule, "fixed_column");
  give(rules.excluded, kRule, "excluded_column");
  for (const auto column : columns.grid) give(column, kGridPlayer, "players");
  give(columns.item, kItem, "item_column");
  give(columns.value, kValue, "value_column");
  for (const auto column : columns.summed) give(column, kValue, "value_column");
  for (const auto column : columns.length) give(column, kValue, "value_column");
  give(columns.unit, kUnit, "unit_column");
  for (const auto column : columns.of_eligibility()) give(column, kEligible, "eligible_column");
  give(columns.player, kPlayer, "player_column");
  give(columns.quantity, kQuantity, "quantity_column");
  return all;
}

TableReading reading_of(const RowReader& reader) {
  const Table& table = reader.table;
  const Columns& columns = reader.columns;
  TableReading reading;
  reading.columns = column_readings(table, columns);
  if (columns.item != columns.value) reading.item_word = table.header(columns.item);
  if (columns.choices.empty()) {
    reading.player_word =
        table.header(columns.player == kNoColumn ? columns.eligible : columns.player);
  }
  if (columns.summed.empty()) reading.value_word = table.header(columns.value);
  const std::string& currency = reader.values.units().currency();
  reading.value_unit = currency.empty() ? reader.values.unit() : currency;

  ReadOptions settled;
  settled.edition = table.is_first_reading() ? "1" : kEdition;
  settle_file_and_rows(table, settled);
  settle_columns(reader, reading.columns, settled);
  if (reader.values.mark() != '\0')
    settled.decimal = reader.values.mark() == ',' ? "comma" : "point";
  for (const ReadOption& option : kReadOptions) {
    std::string& value = settled.*option.member;
    if (!value.empty()) reading.settled.emplace_back(option.name, std::move(value));
  }
  return reading;
}

}  // namespace evenhand::table

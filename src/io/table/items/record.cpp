#include "io/table/items/record.hpp"

#include <algorithm>
#include <array>

#include "io/table/delimited.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// As "4,7-9".
std::string skipped_rows(const Table& table) {
  std::vector<std::int64_t> numbers;
  for (const SkippedRow& skipped : table.skipped()) {
    numbers.push_back(table.sheet().row_number(skipped.row));
  }
  std::ranges::sort(numbers);
  std::string list;
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    const bool follows = at > 0 && numbers[at - 1] + 1 == numbers[at];
    if (follows && at + 1 < numbers.size() && numbers[at] + 1 == numbers[at + 1]) continue;
    (list += at == 0 ? "" : follows ? "-" : ",") += std::to_string(numbers[at]);
  }
  return list;
}

void settle_file_and_rows(const Table& table, ReadOptions& settled) {
  const Page& page = table.page();
  settled.sheet = page.title;
  // Unicode shows in the bytes, and the option would hold for a file of players too.
  if (!page.encoding.starts_with("UTF")) settled.encoding = page.encoding;
  if (page.delimiter == ',' || page.delimiter == ';' || page.delimiter == '\t') {
    settled.delimiter = delimiter_name(page.delimiter);
  }
  const std::int32_t header = table.header_row();
  if (header != kNoRow && table.sheet().origin() != Sheet::Origin::kFrame) {
    settled.header_row = std::to_string(table.sheet().row_number(header));
  }
  settled.skip_rows = skipped_rows(table);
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
  settled.value_column = name(columns.value);
  settled.eligible_column = name(columns.eligible);
  settled.player_column = name(columns.player);
  settled.quantity_column = name(columns.quantity);
  std::vector<std::string> carried;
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
  give(columns.eligible, kEligible, "eligible_column");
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
  reading.player_word =
      table.header(columns.player == kNoColumn ? columns.eligible : columns.player);
  reading.value_word = table.header(columns.value);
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

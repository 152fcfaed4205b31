#include "io/table/items/values.hpp"

#include <algorithm>
#include <functional>

#include "io/table/items/evidence.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

struct NumberColumns {
  std::vector<std::int32_t> named;  // faintly, as values
  std::vector<std::int32_t> plain;  // those too
  std::vector<std::int32_t> all;    // and those that are hardly amounts
};

NumberColumns numbers_among(const Table& table, const std::vector<std::int32_t>& open) {
  NumberColumns numbers;
  for (const std::int32_t column : open) {
    const Contents contents = contents_of(table, column);
    if (contents != Contents::kAmounts && contents != Contents::kOddNumbers) continue;
    numbers.all.push_back(column);
    if (contents == Contents::kOddNumbers || may_count_copies(table.header(column))) continue;
    numbers.plain.push_back(column);
    const auto meaning = meaning_of(table, column);
    if (meaning && meaning->role == Role::kValue) numbers.named.push_back(column);
  }
  const auto is_usual = [&](auto column) { return has_usual_value_word(table.header(column)); };
  if (std::ranges::any_of(numbers.named, is_usual))
    std::erase_if(numbers.named, std::not_fn(is_usual));
  return numbers;
}

[[noreturn]] void refuse_to_choose(const Table& table, const ReadOptions& options,
                                   const Columns& columns, const NumberColumns& numbers,
                                   const std::vector<std::int32_t>& length) {
  Message others;
  const bool periods = are_periods(table, numbers.plain);
  if (periods) others = say("; {} adds them up", table.option_for("value_column", numbers.plain));
  if (periods && !columns.says_who() && options.players.empty()) {
    others = say("{}; --layout=grid takes them for players", others);
  }
  if (!length.empty()) {
    others = say("{}; {} takes each row's length", others,
                 flag_with("value_column", table.joined(length, '-')));
  }
  if (numbers.all.size() > 2 * table.rows().size()) {
    others = say("{}; --transpose with --layout=list takes each column for an item", others);
  }
  const auto counts = std::ranges::find_if(
      numbers.all, [&](auto column) { return may_count_copies(table.header(column)); });
  if (counts != numbers.all.end() && columns.quantity == kNoColumn) {
    others = say("{}; {} reads that as numbers of copies", others,
                 table.option_for("quantity_column", *counts));
  }
  table.refuse(table.header_row(), kNoColumn,
               say("it is not clear which column holds the values; choose with {}{}; {} {}",
                   table.options_for("value_column", numbers.all), others,
                   table.option_for("extra_columns", numbers.all),
                   length.empty() ? "makes each item worth 1" : "leaves those out"));
}

void find_values(const Table& table, const ReadOptions& options, Columns& columns) {
  const auto open = open_columns(table, columns);
  NumberColumns numbers = numbers_among(table, open);
  if (numbers.named.size() == 2 && options.value_per.empty()) {
    const auto both = numbers.named;
    const auto is_product = [&](auto column) {
      return std::ranges::count(both, factor_of(table, column, columns.quantity)) > 0;
    };
    std::erase_if(numbers.named, is_product);
    std::erase_if(numbers.plain, is_product);
  }
  const auto times = likely_times(table, open);
  std::vector<std::int32_t> length;
  if (times && times->by_clock) length = {times->end, times->begin};

  if (numbers.named.size() == 1) {
    columns.value = numbers.named[0];
  } else if (numbers.plain.size() == 1 && length.empty()) {
    columns.value = numbers.plain[0];
  } else if (length.empty() ? numbers.all.empty() : numbers.plain.empty()) {
    columns.length = length;
    return;
  } else {
    refuse_to_choose(table, options, columns, numbers, length);
  }
  if (numbers.plain.size() > 1) {
    table.warn_of_column(columns.value, say("is taken for the values; {} settles it",
                                            table.options_for("value_column", numbers.plain)));
  } else if (numbers.named.empty()) {
    table.warn_of_column(columns.value,
                         say("is taken for the values; {} confirms it, and {} leaves it out",
                             table.option_for("value_column", columns.value),
                             table.option_for("extra_columns", columns.value)));
  }
}

void settle_copies(const Table& table, Columns& columns) {
  const std::string_view header = table.header(columns.value);
  const Profile& quantities = table.profile(columns.quantity);
  if (quantities.all_ticks() || has_word(header, "each|unit|per|stuck|unitaire|unitario")) return;
  const bool is_product = factor_of(table, columns.value, columns.quantity) != kNoColumn;
  columns.value_is_per_row = is_product || speaks_of_a_total(header);
  if (is_product || !(columns.value_is_per_row ||
                      has_word(header, "amount|revenue|sales|umsatz|betrag|montant|importe")))
    return;
  table.warn_of_column(
      columns.value,
      say("is read as the value of {}; --value-per=row or --value-per=copy settles it",
          columns.value_is_per_row ? "all of a row's copies together" : "one copy"));
}

}  // namespace

void settle_values(Table& table, const ReadOptions& options, Columns& columns) {
  columns.value_is_per_row = options.value_per == "row";
  if (!table.is_first_reading()) {
    if (!columns.has_values()) find_values(table, options, columns);
    if (columns.value != kNoColumn && columns.quantity != kNoColumn && options.value_per.empty()) {
      settle_copies(table, columns);
    }
    for (const std::int32_t column : open_columns(table, columns)) {
      if (columns.unit != kNoColumn || columns.value == kNoColumn || columns.value == columns.item)
        break;
      if (holds_units_of(table, column, columns.value)) columns.unit = column;
    }
  }
  if (columns.unit != kNoColumn) table.append_units(columns.of_values(), columns.unit);
}

}  // namespace evenhand::table

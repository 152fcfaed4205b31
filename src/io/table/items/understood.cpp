#include "io/table/items/understood.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/table/delimited.hpp"
#include "io/table/text.hpp"
#include "io/text/phrases.hpp"

namespace evenhand::table {

namespace {

using Notes = std::vector<std::string>;

void note_file(const Table& table, Notes& notes) {
  const Page& page = table.page();
  if (!page.encoding.empty() && page.encoding != "UTF-8") notes.push_back(page.encoding);
  if (!page.form.empty()) notes.push_back(page.form);
  if (page.delimiter != '\0' && page.delimiter != ',') {
    notes.push_back(delimiter_name(page.delimiter) + "-separated");
  }
  if (page.upright) {
    notes.emplace_back("rows and columns swapped");
  } else if (table.header_option().find('-') != kNowhere) {
    notes.push_back("header on rows " + table.header_option());
  } else if (table.header_row() > 0) {
    notes.push_back("header on " + table.sheet().row_name(table.header_row()));
  }
}

void note_columns(const Table& table, const Columns& columns, Notes& notes) {
  const auto note = [&](Role role, std::int32_t column, std::string_view what) {
    if (column == kNoColumn || folded(table.header(column)) == name_of(role)) return;
    notes.push_back(fmt::format("{} in {}{}", what, table.header(column).empty() ? "column " : "",
                                table.label(column)));
  };
  if (columns.item == columns.value) {
    notes.emplace_back("items named by their values");
  } else {
    note(Role::kItem, columns.item, "items");
  }
  if (columns.summed.empty()) {
    note(Role::kValue, columns.value, "values");
  } else {
    notes.push_back("values added up from " + table.labels(columns.summed));
  }
  if (columns.unit != kNoColumn) notes.push_back("units in " + table.label(columns.unit));
  if (columns.value_is_per_row) notes.emplace_back("each value for all of a row's copies");
  if (columns.choices.empty()) {
    note(Role::kEligible, columns.eligible, "eligibility");
  } else {
    notes.push_back("eligibility in " + table.labels(columns.choices));
  }
  note(Role::kPlayer, columns.player, "players");
  note(Role::kQuantity, columns.quantity, "quantities");
  if (columns.layout == Layout::kList && columns.eligible == kNoColumn &&
      columns.rules.excluded == kNoColumn) {
    notes.emplace_back("everyone eligible");
  }
}

void note_values(const RowReader& reader, const Entries& entries, Notes& notes) {
  if (reader.values_are_lengths()) {
    notes.emplace_back("each worth its length");
  } else if (!reader.columns.has_values()) {
    notes.emplace_back("each worth 1");
  }
  if (std::ssize(entries.values) > std::ssize(entries.items) &&
      std::ranges::any_of(entries.items, [](const Entry& item) { return item.value_count > 1; })) {
    notes.emplace_back("personal values");
  }
  if (reader.values.units().converts())
    notes.push_back(fmt::format("counted in {}", reader.values.unit()));
  if (reader.values.mark() == ',') notes.emplace_back("decimal commas");
  if (reader.values.has_durations() || reader.values_are_lengths() ||
      reader.unit != TimeUnit::kHours) {
    const auto* example = reader.unit == TimeUnit::kHours     ? "hours (1:30 is 1.5)"
                          : reader.unit == TimeUnit::kMinutes ? "minutes (1:30 is 90)"
                                                              : "seconds (1:30 is 5400)";
    notes.push_back(fmt::format("durations counted in {}", example));
  }
}

}  // namespace

std::string understood(const RowReader& reader, const Entries& entries,
                       const GivenPlayers& players) {
  const Table& table = reader.table;
  Notes notes;
  note_file(table, notes);
  note_columns(table, reader.columns, notes);
  note_values(reader, entries, notes);
  if (!players.terms.empty()) notes.push_back("players from " + players.origin);
  auto ruled = reader.columns.rules.exclusive();
  std::ranges::copy(reader.columns.rules.shared(), std::back_inserter(ruled));
  std::ranges::sort(ruled);
  ruled.erase(std::ranges::unique(ruled).begin(), ruled.end());
  std::vector<std::string_view> rules;
  std::vector<std::string_view> extras;
  for (const std::int32_t column : ruled) {
    if (!table.header(column).empty()) rules.push_back(table.header(column));
  }
  for (const std::int32_t column : extra_columns(table, reader.columns)) {
    if (table.header(column).empty() || std::ranges::binary_search(ruled, column)) continue;
    extras.push_back(table.header(column));
  }
  if (!rules.empty()) notes.push_back("rules from " + shown(rules));
  if (!extras.empty()) notes.push_back(shown(extras) + " carried over");

  constexpr std::array kLayouts = {"a list", "pairs", "a grid"};
  std::string line = fmt::format("Read {} as {} of {} and {}", table.sheet().name(),
                                 kLayouts[static_cast<int>(reader.columns.layout)],
                                 counted(std::ssize(entries.items), "item"),
                                 counted(players.roster.size(), "player"));
  for (std::size_t at = 0; at < notes.size(); ++at) line += (at == 0 ? " (" : "; ") + notes[at];
  return line + (notes.empty() ? "." : ").");
}

}  // namespace evenhand::table

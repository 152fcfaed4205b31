#include "io/table/items/selecting.hpp"

#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// The second row of a listed "A" is the item "A (2)", which the list hardly meant to leave out.
void refuse_listed_repeat(const RowReader& reader, const Entry& dropped,
                          const Selection& selection) {
  const std::string_view name = reader.name(dropped.row);
  if (!selection.is_listed(name) || !reader.options.repeats.empty()) return;
  reader.table.refuse(dropped.row, kNoColumn,
                      say("{} stands in several rows, and --only lists it once; --repeats=sum adds "
                          "them up",
                          shown(name)));
}

}  // namespace

const Unit* counted_unit(const RowReader& reader) {
  if (reader.unit != TimeUnit::kHours)
    return unit_named(reader.unit == TimeUnit::kMinutes ? "min" : "s");
  if (reader.values.has_durations() || reader.values_are_lengths()) return unit_named("h");
  const Unit* unit = reader.values.units().unit();
  return unit != nullptr ? unit : unit_in_header(reader.table.header(reader.columns.value));
}

void set_default_value(RowReader& reader, Selection& selection) {
  selection.count_in(counted_unit(reader));
  if (!selection.has_default() || reader.columns.value == kNoColumn) return;
  std::vector<Decimal> known;
  std::int64_t missing = 0;
  for (const std::int32_t row : reader.table.rows()) {
    if (!selection.is_listed(reader.name(row))) continue;
    reader.lacks_value(row) ? void(++missing) : known.push_back(reader.value(row));
  }
  reader.default_value = selection.default_among(std::move(known));
  selection.note_defaults(missing, reader.default_value.value_or(Decimal{}));
}

Decimal select_entries(const RowReader& reader, Entries& entries, Selection& selection) {
  std::vector<Decimal> known;
  if (selection.has_list()) {
    std::vector<Entry> kept;
    decltype(entries.pair_rows) pair_rows;
    for (std::int32_t index = 0; index < std::ssize(entries.items); ++index) {
      const Entry& item = entries.items[index];
      if (!selection.keeps(entries.names[item.name])) {
        refuse_listed_repeat(reader, item, selection);
        entries.unlisted.push_back(item);
        continue;
      }
      kept.push_back(item);
      if (entries.pair_rows.size() > 0) pair_rows.add_row(entries.pair_rows[index]);
      known.insert(known.end(), entries.values_of(item).begin(), entries.values_of(item).end());
    }
    entries.items = std::move(kept);
    entries.pair_rows = std::move(pair_rows);
  }
  for (Decimal& value : entries.values) value = selection.rounded(value);
  return selection.default_among(std::move(known));
}

}  // namespace evenhand::table

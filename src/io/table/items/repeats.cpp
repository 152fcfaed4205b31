#include "io/table/items/repeats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// Orders items by value, quantity, eligible players and extra cells.
class ContentOrder {
 public:
  ContentOrder(const RowReader& reader, const Roster& roster, const Entries& entries)
      : table_(reader.table),
        entries_(entries),
        rank_(roster.size()),
        extras_(extra_columns(reader.table, reader.columns)) {
    std::vector<PlayerId> by_name(roster.size());
    std::iota(by_name.begin(), by_name.end(), 0);
    std::ranges::sort(by_name, {}, [&](PlayerId player) { return roster[player]; });
    for (PlayerId at = 0; at < roster.size(); ++at) rank_[by_name[at]] = at;
    std::ranges::stable_sort(extras_, {}, [&](auto column) { return table_.header(column); });
  }

  bool operator()(std::int32_t left_index, std::int32_t right_index) const {
    const Entry& left = entries_.items[left_index];
    const Entry& right = entries_.items[right_index];
    if (const auto order = compare(greatest(left), greatest(right)); order != 0) return order < 0;
    if (left.quantity != right.quantity) return left.quantity < right.quantity;
    if (const auto order = compare_offers(left, right); order != 0) return order < 0;
    for (const std::int32_t column : extras_) {
      const auto order =
          table_.sheet().at(left.row, column).text <=> table_.sheet().at(right.row, column).text;
      if (order != 0) return order < 0;
    }
    return false;
  }

 private:
  using Offer = std::pair<PlayerId, Decimal>;

  Decimal greatest(const Entry& item) const {
    return std::ranges::max(entries_.values_of(item),
                            [](Decimal left, Decimal right) { return compare(left, right) < 0; });
  }

  std::vector<Offer> offers(const Entry& item) const {
    std::vector<Offer> all;
    const auto values = entries_.values_of(item);
    for (const PlayerId player : entries_.lists[item.list]) {
      all.emplace_back(rank_[player], values[values.size() == 1 ? 0 : all.size()]);
    }
    std::ranges::sort(all, {}, &Offer::first);
    return all;
  }

  std::strong_ordering compare_offers(const Entry& left, const Entry& right) const {
    if (left.list == kEveryone || right.list == kEveryone) {
      return (left.list != kEveryone) <=> (right.list != kEveryone);
    }
    if (left.value_count + right.value_count == 2 && entries_.have_same_players(left, right)) {
      return std::strong_ordering::equal;
    }
    const auto first = offers(left);
    const auto second = offers(right);
    for (std::size_t at = 0; at < std::min(first.size(), second.size()); ++at) {
      if (first[at].first != second[at].first) return first[at].first <=> second[at].first;
      if (const auto order = compare(first[at].second, second[at].second); order != 0) return order;
    }
    return first.size() <=> second.size();
  }

  const Table& table_;
  const Entries& entries_;
  std::vector<PlayerId> rank_;
  std::vector<std::int32_t> extras_;
};

// Sorting hashes is much quicker than a table of a million names, and most files have no repeats.
bool may_repeat(const Names& names) {
  std::vector<std::size_t> hashes(names.size());
  for (std::int32_t at = 0; at < names.size(); ++at)
    hashes[at] = std::hash<std::string_view>()(names[at]);
  std::ranges::sort(hashes);
  return std::ranges::adjacent_find(hashes) != hashes.end();
}

void warn_of_repeats(const Table& table, const Entries& entries, const Rows<std::int32_t>& groups) {
  std::int64_t repeated = 0;
  std::span<const std::int32_t> first;
  for (std::int32_t name = 0; name < groups.size(); ++name) {
    if (groups[name].size() > 1 && repeated++ == 0) first = groups[name];
  }
  const Entry& item = entries.items[first[0]];
  const std::string name(entries.names[item.name]);
  table.warn(
      entries.items[first[1]].row, kNoColumn,
      say("{} repeats the name on {}{}; the rows stay separate items, numbered as in {}; confirm "
          "with --repeats=separate, or add them up with --repeats=sum",
          shown(name), table.sheet().row_name(item.row), and_more(repeated), shown(name + " (2)")));
}

void number_repeats(const ContentOrder& order, Rows<std::int32_t>& groups, Texts& taken,
                    Entries& entries) {
  for (std::int32_t name = 0; name < groups.size(); ++name) {
    const auto group = groups[name];
    if (group.size() < 2) continue;
    std::ranges::stable_sort(group, std::cref(order));
    const std::string base(taken[name]);
    std::int64_t number = 1;
    for (const std::int32_t item : group.subspan(1)) {
      const std::int32_t fresh = taken.size();
      while (taken.intern(fmt::format("{} ({})", base, ++number)) != fresh) continue;
      entries.items[item].name = entries.add_name(taken[fresh]);
    }
  }
}

// Only labels and names that are the same hold for the sum too.
void require_same_rules(const RowReader& reader, const Entry& item, const Entry& repeat) {
  const RuleColumns& rules = reader.columns.rules;
  const Sheet& sheet = reader.table.sheet();
  const auto agrees = [&](std::int32_t column) {
    return sheet.at(item.row, column).text == sheet.at(repeat.row, column).text;
  };
  const auto is_of_numbers = [](const EvenRule& rule) { return rule.tolerance.has_value(); };
  if (!rules.has_times() && rules.limited.empty() &&
      std::ranges::none_of(rules.even, is_of_numbers) &&
      std::ranges::all_of(rules.exclusive(), agrees) &&
      std::ranges::all_of(rules.shared(), agrees)) {
    return;
  }
  reader.table.refuse(repeat.row, kNoColumn,
                      say("this row cannot be added to {}, as each has its own rules, times or "
                          "measures; --repeats=separate keeps them apart",
                          sheet.row_name(item.row)));
}

void add_up(const Table& table, Entry& item, const Entry& repeat, Entries& entries) {
  const bool alike = entries.have_same_players(item, repeat) && item.quantity == repeat.quantity &&
                     item.value_count == repeat.value_count;
  if (!alike) {
    table.refuse(repeat.row, kNoColumn,
                 say("{} cannot be added to {}, as they differ in quantity or in who may have "
                     "them; --repeats=separate keeps them apart",
                     shown(entries.names[item.name]), table.sheet().row_name(item.row)));
  }
  for (std::int32_t at = 0; at < item.value_count; ++at) {
    Decimal& value = entries.values[item.first_value + at];
    value = sum(value, entries.values[repeat.first_value + at], table, repeat.row);
  }
}

}  // namespace

void settle_repeats(const RowReader& reader, const Roster& roster, Entries& entries) {
  auto& items = entries.items;
  if (!may_repeat(entries.names)) return;
  Texts taken;
  for (const Entry& item : items) taken.intern(entries.names[item.name]);
  if (taken.size() == std::ssize(items)) return;
  auto groups = Rows<std::int32_t>::gather(taken.size(), [&](auto put) {
    for (std::int32_t item = 0; item < std::ssize(items); ++item) {
      put(taken.find(entries.names[items[item].name]), item);
    }
  });
  if (reader.options.repeats == "sum") {
    std::vector<Entry> sums;
    for (std::int32_t name = 0; name < groups.size(); ++name) {
      sums.push_back(items[groups[name][0]]);
      for (const std::int32_t item : groups[name].subspan(1)) {
        require_same_rules(reader, sums.back(), items[item]);
        add_up(reader.table, sums.back(), items[item], entries);
      }
    }
    items = std::move(sums);
    return;
  }
  if (reader.options.repeats.empty() && reader.columns.item != reader.columns.value) {
    warn_of_repeats(reader.table, entries, groups);
  }
  number_repeats(ContentOrder(reader, roster, entries), groups, taken, entries);
}

}  // namespace evenhand::table

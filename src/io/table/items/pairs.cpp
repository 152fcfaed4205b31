// The layout that has a row for each player who may have an item.
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "instance/names.hpp"
#include "io/table/items/row_reader.hpp"
#include "io/table/text.hpp"

namespace evenhand::table {

namespace {

// Counts the cases of one doubt, to warn of the first.
struct Doubt {
  std::int64_t count = 0;
  std::int32_t row = kNoRow;
  std::int32_t other_row = kNoRow;

  void note(std::int32_t at, std::int32_t other) {
    if (count++ == 0) std::tie(row, other_row) = std::pair(at, other);
  }
};

class PairReader {
 public:
  PairReader(const RowReader& reader, Roster& roster)
      : reader_(reader),
        table_(reader.table),
        roster_(roster),
        players_(read_pair_players(table_, reader.columns.player, roster)) {}

  Entries read() && {
    group_rows();
    for (std::int32_t item = 0; item < entries_.pair_rows.size(); ++item) add_item(item);
    warn();
    return std::move(entries_);
  }

 private:
  // Names that differ only in letter case are one item, as else its value would count twice.
  void group_rows() {
    const auto& rows = table_.rows();
    const bool exact = reader_.options.repeats == "separate";
    Texts keys;
    std::vector<std::int32_t> items(rows.size());
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const std::string_view name = reader_.name(rows[at]);
      const bool as_before = at > 0 && name == reader_.name(rows[at - 1]);
      items[at] = as_before ? items[at - 1] : keys.intern(exact ? composed(name) : folded(name));
    }
    entries_.pair_rows = decltype(entries_.pair_rows)::gather(keys.size(), [&](auto put) {
      for (std::size_t at = 0; at < rows.size(); ++at)
        put(items[at], std::pair(players_[at], rows[at]));
    });
  }

  void add_item(std::int32_t index) {
    const auto pairs = entries_.pair_rows[index];
    const std::int32_t first = pairs[0].second;
    const Entry item = {.row = first, .name = name_for(pairs), .quantity = quantity_for(pairs)};
    std::ranges::sort(pairs);
    offers_.clear();
    for (std::size_t at = 0; at < pairs.size(); ++at) {
      const auto [player, row] = pairs[at];
      const bool repeated = at > 0 && pairs[at - 1].first == player;
      if (repeated && is_eligible(row) != is_eligible(pairs[at - 1].second)) {
        refuse_repeat(row, pairs[at - 1].second);
      }
      if (!is_eligible(row)) continue;
      if (repeated) {
        merge_repeat(row, pairs[at - 1].second);
      } else {
        offers_.emplace_back(player, reader_.value(row));
      }
    }
    entries_.add(item, offers_, reader_.everyone(roster_));
    shared_ += offers_.size() > 1 ? 1 : 0;
    if (entries_.items.back().value_count > 1) personal_.note(first, first);
  }

  bool is_eligible(std::int32_t row) const {
    const std::int32_t column = reader_.columns.eligible;
    return column == kNoColumn || reader_.is_ticked(row, table_.sheet().at(row, column));
  }

  // The commonest spelling, and of those the first in byte order.
  std::int32_t name_for(std::span<const std::pair<PlayerId, std::int32_t>> pairs) {
    const std::string_view first = reader_.name(pairs[0].second);
    const auto differs = [&](const auto& pair) { return reader_.name(pair.second) != first; };
    if (std::ranges::none_of(pairs, differs)) return entries_.add_name(first);
    std::vector<std::string> names;
    for (const auto& [player, row] : pairs) names.push_back(composed(reader_.name(row)));
    const auto other = std::ranges::find_if(names, [&](auto& name) { return name != names[0]; });
    if (other != names.end()) respelt_.note(pairs[other - names.begin()].second, pairs[0].second);
    std::ranges::sort(names);
    return entries_.add_name(*std::ranges::max_element(
        names, {}, [&](const auto& name) { return std::ranges::equal_range(names, name).size(); }));
  }

  // Any of an item's rows may give its quantity.
  Count quantity_for(std::span<const std::pair<PlayerId, std::int32_t>> pairs) const {
    const std::int32_t column = reader_.columns.quantity;
    std::int32_t stated = kNoRow;
    for (const auto& [player, row] : pairs) {
      if (table_.sheet().at(row, column).empty()) continue;
      if (stated == kNoRow) stated = row;
      if (reader_.quantity(row) != reader_.quantity(stated)) {
        table_.refuse(row, column,
                      fmt::format("{} has another quantity on {}; an item has one, whoever gets it",
                                  shown(reader_.name(row)), table_.sheet().row_name(stated)));
      }
    }
    return stated == kNoRow ? 1 : reader_.quantity(stated);
  }

  void merge_repeat(std::int32_t row, std::int32_t earlier) {
    Decimal& value = offers_.back().second;
    if (reader_.options.repeats == "sum") {
      value = sum(value, reader_.value(row), table_, row);
    } else if (compare(value, reader_.value(row)) == 0) {
      repeated_.note(row, earlier);
    } else {
      refuse_repeat(row, earlier);
    }
  }

  [[noreturn]] void refuse_repeat(std::int32_t row, std::int32_t earlier) const {
    const bool respelt = reader_.name(row) != reader_.name(earlier);
    table_.refuse(row, kNoColumn,
                  say("{} and {} are paired differently on {}; delete one row, add them up with "
                      "--repeats=sum, or make them two items with {}",
                      shown(table_.sheet().at(row, reader_.columns.player).text),
                      shown(reader_.name(row)), table_.sheet().row_name(earlier),
                      say(respelt ? "--repeats=separate" : "--layout=list")));
  }

  void warn() const {
    const Sheet& sheet = table_.sheet();
    if (repeated_.count > 0) {
      table_.warn(repeated_.row, kNoColumn,
                  say("this pair repeats {}, and counts once{}; --repeats=sum adds them up",
                      sheet.row_name(repeated_.other_row), and_more(repeated_.count)));
    }
    if (respelt_.count > 0) {
      table_.warn(
          respelt_.row, reader_.columns.item,
          say("{} is read as the same item as {} on {}{}; --repeats=separate keeps them apart",
              shown(reader_.name(respelt_.row)), shown(reader_.name(respelt_.other_row)),
              sheet.row_name(respelt_.other_row), and_more(respelt_.count)));
    }
    // Where most items have one value, a second one is more likely a slip than a preference.
    if (personal_.count > 0 && 2 * personal_.count <= shared_ && reader_.options.layout.empty()) {
      table_.warn(personal_.row, kNoColumn,
                  say("the rows of {} have different values{}, which are read as personal values; "
                      "correct them, or confirm with --layout=pairs",
                      shown(reader_.name(personal_.row)), and_more(personal_.count)));
    }
  }

  const RowReader& reader_;
  const Table& table_;
  const Roster& roster_;
  std::vector<PlayerId> players_;  // by row of data
  Entries entries_;
  std::vector<std::pair<PlayerId, Decimal>> offers_;
  std::int64_t shared_ = 0;  // items that several players may have
  Doubt repeated_, respelt_, personal_;
};

}  // namespace

Entries read_pairs(const RowReader& reader, Roster& roster) {
  return PairReader(reader, roster).read();
}

}  // namespace evenhand::table

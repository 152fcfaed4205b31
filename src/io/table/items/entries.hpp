#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "instance/decimal.hpp"
#include "instance/names.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/items/eligibility.hpp"

namespace evenhand::table {

// An item as the table gives it.
struct Entry {
  std::int32_t row = kNoRow;  // its first
  std::int32_t name = 0;      // in Entries::names
  ListId list = kEveryone;
  std::int32_t value_count = 1;  // more than 1 for personal values, parallel to the list
  std::int64_t first_value = 0;
  Count quantity = 1;
};

// The items in the user's order, with the players numbered as in the roster.
struct Entries {
  std::vector<Entry> items;
  std::vector<Entry> unlisted;  // that --only leaves out
  Names names;
  Rows<PlayerId> lists;
  std::vector<ListId> exceptions;  // lists that so far hold those who are not eligible
  std::vector<Decimal> values;
  Rows<std::pair<PlayerId, std::int32_t>> pair_rows;  // by item, in a table of pairs

  std::int32_t add_name(std::string_view name) {
    names.add_composed(name);
    return names.size() - 1;
  }
  // Once all players are known: inverts the exceptions, and marks each item with one value whose
  // list has all players as open to everyone.
  void complete_lists(const Table& table, PlayerId player_count);
  // Whether the same players may have both.
  bool have_same_players(const Entry& one, const Entry& other) const;
  std::span<const Decimal> values_of(const Entry& item) const {
    return std::span(values).subspan(item.first_value, item.value_count);
  }
  // Adds an item that is worth these values to these players, and may go to no others. Once it
  // has `player_count` of them, that is everyone.
  void add(Entry item, std::span<std::pair<PlayerId, Decimal>> offers, PlayerId player_count);
};

std::strong_ordering compare(Decimal left, Decimal right);
// Refuses a sum of more than 19 digits, at the given row.
Decimal sum(Decimal left, Decimal right, const Table& table, std::int32_t row);

}  // namespace evenhand::table

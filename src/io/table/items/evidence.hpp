#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "io/table/cells/table.hpp"
#include "io/table/items/roster.hpp"

// What a column may be for, by its header and its cells together. A header only claims a role, and
// the fainter the claim, the better the cells must bear it out. Those who choose among the columns
// ask here, and look at neither.
namespace evenhand::table {

enum class Contents : std::uint8_t {
  kNothing,
  kTicks,
  kAmounts,
  kOddNumbers,  // ranks, years, times of day or a count from 1, which may yet be amounts
  kCodes,       // numbers that only tell things apart
  kDates,
  kWords,
};

Contents contents_of(const Table& table, std::int32_t column);

// What the header alone says.
std::optional<Meaning> meaning_of(const Table& table, std::int32_t column);
// That, unless the cells speak against it. `among_ticks`: several columns hold only ticks.
std::optional<Meaning> claim_of(const Table& table, std::int32_t column, const Roster& given,
                                bool among_ticks = false);

// Whether the header could be a player's name.
bool may_be_player(const Table& table, std::int32_t column);
// Whether there are several, and all are like "Q1" or "Monday". One "May" is a name.
bool are_periods(const Table& table, const std::vector<std::int32_t>& columns);
// Whether the columns' numbers are too far apart to be values of the same things.
bool differ_in_scale(const Table& table, const std::vector<std::int32_t>& columns);

// Whether each column, or each row, holds 1, 2, 3 and so on in some order.
bool are_ranks(const Table& table, const std::vector<std::int32_t>& columns);
bool may_be_quantity(const Table& table, std::int32_t column);

// How many cells repeat an earlier one, up to `most`.
std::int64_t repeats_in(const Table& table, std::int32_t column, std::int64_t most);
inline bool is_distinct(const Table& table, std::int32_t column) {
  return repeats_in(table, column, 1) == 0;
}
// The share of the names in the column that are players', from 0 to 1.
double share_of_players(const Table& table, std::int32_t column, const Roster& roster);

// How surely the cells list people, whatever the header: "Ana, Ben" beside "Ben" may as well be
// tags, but "Ana or Ben" and "all except Ben" are not.
enum class Listing : std::uint8_t { kNone, kMaybe, kSure };
Listing listing_in(const Table& table, std::int32_t column);

// Whether it says what the numbers of `values` are counted in, and that differs between rows.
bool holds_units_of(const Table& table, std::int32_t column, std::int32_t values);
// The column that gives `column` when it is multiplied by the quantities, if there is one.
std::int32_t factor_of(const Table& table, std::int32_t column, std::int32_t quantities);

struct TimeColumns {
  std::int32_t date = kNoColumn;
  std::int32_t begin = kNoColumn;
  std::int32_t end = kNoColumn;
  bool by_clock = false;  // else they are whole days
};
// Those among `open` that seem to say when each row takes place.
std::optional<TimeColumns> likely_times(const Table& table, const std::vector<std::int32_t>& open);

}  // namespace evenhand::table

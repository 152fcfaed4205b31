#pragma once

#include <cstdint>
#include <vector>

#include "evenhand/read_options.hpp"
#include "io/table/cells/table.hpp"
#include "io/table/items/roster.hpp"
#include "io/table/rules/rule_columns.hpp"

namespace evenhand::table {

enum class Layout : std::uint8_t { kList, kPairs, kGrid };

// What each column of a table of items is for.
struct Columns {
  Layout layout = Layout::kList;
  std::int32_t item = kNoColumn;  // the value column, when the items have no names
  std::int32_t value = kNoColumn;
  std::int32_t eligible = kNoColumn;  // among pairs, it holds ticks
  std::int32_t player = kNoColumn;
  std::int32_t quantity = kNoColumn;
  std::int32_t unit = kNoColumn;
  std::vector<std::int32_t> summed;   // if the value is a sum: all its columns, `value` first
  std::vector<std::int32_t> length;   // if it is a time taken: the end and the begin
  std::vector<std::int32_t> choices;  // if several say who is eligible: all, `eligible` first
  std::vector<std::int32_t> grid;     // a column for each player
  bool grid_holds_values = false;
  bool value_is_per_row = false;
  std::vector<std::int32_t> set_aside;  // by the extra_columns option, or for a rule
  RuleColumns rules;

  // Those that are not carried over.
  std::vector<std::int32_t> read() const;
  std::vector<std::int32_t> of_values() const;
  std::vector<std::int32_t> of_eligibility() const;
  bool has_lengths() const {
    return value == kNoColumn && !grid_holds_values && (rules.has_times() || !length.empty());
  }
  bool has_values() const { return value != kNoColumn || grid_holds_values || has_lengths(); }
  bool says_who() const { return eligible != kNoColumn || player != kNoColumn || !grid.empty(); }
};

// Finds the columns that have a role, by the options and by what each column claims.
Columns find_roles(const Table& table, const ReadOptions& options, const Roster& given,
                   RuleColumns rules);

// The columns with a header or a cell that are not read, in order.
std::vector<std::int32_t> extra_columns(const Table& table, const Columns& columns);
// Those of them that the user has not set aside.
std::vector<std::int32_t> open_columns(const Table& table, const Columns& columns);

}  // namespace evenhand::table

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
  std::vector<std::int32_t> grid;  // a column for each player
  bool grid_holds_values = false;
  std::vector<std::int32_t> set_aside;  // by the extra_columns option, or for a rule
  RuleColumns rules;

  std::vector<std::int32_t> read() const;
};

// Finds the columns that have a role, by the options and the header.
Columns find_roles(const Table& table, const ReadOptions& options, const Roster& given,
                   RuleColumns rules);

// The columns with a header or a cell that are not read, in order.
std::vector<std::int32_t> extra_columns(const Table& table, const Columns& columns);
// Those of them that the user has not set aside.
std::vector<std::int32_t> open_columns(const Table& table, const Columns& columns);

}  // namespace evenhand::table

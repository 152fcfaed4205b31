#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "evenhand/number.hpp"
#include "evenhand/read_options.hpp"
#include "io/table/cells/table.hpp"

namespace evenhand::table {

struct EvenRule {
  std::vector<std::int32_t> columns;
  std::optional<Number> tolerance;  // for a column of numbers; labels have none
};

// A players table's `min_NAME` and `max_NAME`.
struct LimitName {
  std::string name;
  Message header;  // with its place
};

// The columns that the options, and the limits in the players table, take rules from.
struct RuleColumns {
  std::int32_t together = kNoColumn;
  std::int32_t apart = kNoColumn;
  std::int32_t current = kNoColumn;
  std::int32_t fixed = kNoColumn;
  std::int32_t excluded = kNoColumn;
  std::int32_t date = kNoColumn;
  std::int32_t begin = kNoColumn;
  std::int32_t end = kNoColumn;
  std::vector<EvenRule> even = {};
  std::vector<std::pair<std::string, std::int32_t>> limited = {};  // by LimitName::name

  bool has_times() const { return begin != kNoColumn; }
  bool has_holders() const { return current != kNoColumn || fixed != kNoColumn; }
  // Those that take no other role unless an option gives it.
  std::vector<std::int32_t> exclusive() const;
  // Those that may also hold the items' names, values or quantities.
  std::vector<std::int32_t> shared() const;
};

RuleColumns find_rule_columns(const Table& table, const ReadOptions& options,
                              const std::vector<LimitName>& limits);

}  // namespace evenhand::table

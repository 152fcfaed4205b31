#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "evenhand/read_options.hpp"
#include "instance/decimal.hpp"
#include "instance/instance_builder.hpp"
#include "instance/name_index.hpp"
#include "io/table/cells/units.hpp"

namespace evenhand {

// Which items are shared out and what they are worth, by --only, --default-value and --precision.
// The reader of each format applies it.
class Selection {
 public:
  explicit Selection(const ReadOptions& options);

  // For options such as "90s": the values' unit, if it is known. Bare numbers are in that unit.
  void count_in(const table::Unit* unit);

  bool has_list() const { return has_list_; }
  const Names& listed() const { return listed_.names(); }
  bool is_listed(std::string_view name) const;
  // As is_listed, and notes that the instance has such an item.
  bool keeps(std::string_view name);

  bool has_default() const { return has_list_ || !options_.default_value.empty(); }
  bool needs_values() const { return has_default() && !default_; }  // for their median
  // The median of no values is 1.
  Decimal default_among(std::vector<Decimal> values) const;
  void note_defaults(std::int64_t count, Decimal value);
  Decimal rounded(Decimal value) const;

  // Adds the listed names that keeps() has not seen, for everyone.
  void add_missing(InstanceBuilder& builder, Decimal value);
  // Records the list, warns, and adds a sentence to the source's `understood`.
  void describe(Source& source) const;

 private:
  const ReadOptions& options_;
  bool has_list_ = false;
  NameIndex listed_;
  std::vector<bool> seen_;  // by listed name
  Message warning_;
  std::optional<Decimal> default_;
  Decimal step_;

  std::string first_dropped_;
  std::int64_t dropped_ = 0;
  std::int64_t added_ = 0;
  std::int64_t defaults_ = 0;
  Decimal default_used_;
};

// The path that options.only names, or nothing when it holds the names themselves.
std::string only_file(const ReadOptions& options);

}  // namespace evenhand

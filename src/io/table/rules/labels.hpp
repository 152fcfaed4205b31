#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "instance/instance_builder.hpp"
#include "io/table/items/roster.hpp"
#include "io/table/rules/item_cells.hpp"

namespace evenhand::table {

// Labels that differ only in letter case or spacing are one.
class Labels {
 public:
  std::int32_t number(std::string_view label);
  std::int32_t size() const { return keys_.size(); }
  // The first of its spellings in byte order, which does not depend on the order of rows.
  const std::string& operator[](std::int32_t label) const { return spellings_[label]; }
  // Warns of two that differ only in accents, width or punctuation, as "day" and "day." do.
  void warn_of_twins(const Table& table, std::int32_t column) const;

 private:
  Texts keys_;
  std::vector<std::string> spellings_;
};

// Whether a cell says that there is no label.
bool is_no_label(std::string_view text);

void add_together(const ItemCells& items, std::int32_t column, InstanceBuilder& builder);
void add_apart(const ItemCells& items, std::int32_t column, InstanceBuilder& builder);

}  // namespace evenhand::table

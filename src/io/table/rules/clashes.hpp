#pragma once

#include "instance/instance_builder.hpp"
#include "io/table/rules/item_cells.hpp"
#include "io/table/rules/timetable.hpp"

namespace evenhand::table {

// Adds an apart list for each maximal set of items that clash with one another.
void add_clashes(const ItemCells& items, const RuleColumns& columns, const Timetable& timetable,
                 const ReadOptions& options, InstanceBuilder& builder);

}  // namespace evenhand::table

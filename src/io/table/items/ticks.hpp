#pragma once

#include <cstdint>
#include <vector>

#include "io/table/cells/table.hpp"

namespace evenhand::table {

// What a grid's marks mean, where the grid as a whole shows that it is not the usual.
struct TickHabits {
  bool x_is_cross = false;       // every cell has a check mark or an x
  bool empty_is_ticked = false;  // only absences are marked
};

// Warns of each, and of a title which says that the marks are absences.
TickHabits tick_habits(const Table& table, const std::vector<std::int32_t>& grid);

bool is_x(const Cell& cell);

}  // namespace evenhand::table

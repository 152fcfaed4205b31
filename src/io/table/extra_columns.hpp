#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/table/reading.hpp"
#include "io/table/sheet.hpp"
#include "io/text/presentation.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand {

// What the writers keep of the user's table.
struct ExtraColumns {
  char delimiter = '\0';
  char decimal_mark = '\0';

  Presentation presentation;

  std::vector<std::string> headers;
  std::vector<std::int32_t> columns;
  // The rest is empty without columns. Items and players go by their place in the user's order.
  std::optional<Sheet> sheet;
  std::vector<std::int32_t> item_rows;
  Rows<std::pair<PlayerId, std::int32_t>> pair_rows;  // sorted, where each pair has its own row

  TableReading reading;
  std::vector<std::string> timing_files;  // that were read in place of a table
};

}  // namespace evenhand

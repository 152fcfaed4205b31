#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "instance/message.hpp"
#include "io/table/sheet.hpp"

namespace evenhand::table {

// A block of cells, ends included. Rows go by their numbers, and columns count from 0.
struct Block {
  std::int64_t first_row = 0;
  std::int64_t last_row = 0;
  std::int32_t first_column = 0;
  std::int32_t last_column = 0;
};

// A sheet, and what its file shows besides the cells.
struct Page {
  Sheet sheet;
  std::vector<Message> warnings = {};

  // Of a text table.
  std::string encoding = {};
  char delimiter = '\0';
  std::string form = {};                  // in place of a delimiter, for people: "Markdown"
  std::vector<std::int32_t> widths = {};  // by row: its cells, empty ones included

  // Of a worksheet.
  std::string file = {};
  std::string title = {};
  std::vector<std::int32_t> hidden_rows = {};
  std::vector<Block> hidden_columns = {};
  std::vector<Block> merges = {};
  std::vector<std::int32_t> summary_rows = {};  // with a formula that sums up its own column

  // Of a page that was turned: the options that say how the file's own rows and columns were read.
  struct Upright {
    std::string header_row;
    std::string skip_rows;
    std::vector<std::string> extra_columns = {};
  };
  std::optional<Upright> upright = {};
  std::vector<std::string> captions = {};  // the titles and notes that turning it left behind
};

}  // namespace evenhand::table

#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/book.hpp"
#include "io/table/page.hpp"

namespace evenhand::table {

// An XLSX or OpenDocument file. Its worksheets, of which there is at least one, are numbered from
// 0.
class Workbook {
 public:
  Workbook(std::string bytes, std::string name, bool is_first_reading = false);

  const std::vector<std::string_view>& titles() const { return titles_; }
  std::vector<std::int32_t> visible_sheets() const;  // all, if none is visible
  std::optional<std::int32_t> players_sheet() const;
  bool is_small(std::int32_t sheet) const;
  Page read(std::int32_t sheet);

 private:
  std::string name_;
  std::unique_ptr<Book> book_;
  std::vector<std::string_view> titles_;
};

}  // namespace evenhand::table

#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/table/page.hpp"

namespace evenhand::table {

// What Workbook needs of each file format. Errors give the cause, to which it adds the place.
class Book {
 public:
  struct Entry {
    std::string title;
    bool hidden = false;
    std::uint64_t bytes = 0;  // of its XML
  };

  virtual ~Book() = default;

  const std::vector<Entry>& sheets() const { return sheets_; }
  virtual void read(std::int32_t sheet, Page& page) = 0;

 protected:
  // Refuses more than limits::kSheets.
  void add_entry(Entry entry);

 private:
  std::vector<Entry> sheets_;
};

}  // namespace evenhand::table

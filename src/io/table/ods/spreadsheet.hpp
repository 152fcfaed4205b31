#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "io/table/book.hpp"
#include "io/table/xlsx/archive.hpp"

// OpenDocument spreadsheets: packed as .ods, or flat as .fods.
namespace evenhand::table {

bool is_open_document(const Archive& archive);
bool is_flat_spreadsheet(std::string_view bytes);

std::unique_ptr<Book> open_spreadsheet(Archive& archive);
std::unique_ptr<Book> open_spreadsheet(std::string xml);

}  // namespace evenhand::table

#pragma once

#include <string_view>

#include "io/table/page.hpp"

namespace evenhand::table {

// Fills the page from the XML within an OpenDocument table. Errors give the cause alone.
void read_ods_rows(std::string_view xml, Page& page);

}  // namespace evenhand::table

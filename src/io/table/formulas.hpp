#pragma once

#include <cstdint>
#include <string>

namespace evenhand::table {

// As "SUM(B2:B9)" or "SUBTOTAL(109,[Revenue])" does in column B.
bool sums_up_column(std::string formula, std::int32_t column);

}  // namespace evenhand::table

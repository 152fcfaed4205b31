#pragma once

#include <cstdint>
#include <string_view>

#include "evenhand/read_options.hpp"
#include "instance/common_rules.hpp"
#include "io/table/cells/units.hpp"

// The values of the options that state rules. Errors name the option.
namespace evenhand::table {

// From the options that name no column. Totals are in hours, if they are times.
CommonRules common_rules(const ReadOptions& options);

// Refuses a limit on totals, such as "40h", that names another unit than this one, which is null
// if the values name none.
void require_totals_in(const Unit* unit, const ReadOptions& options);

// The `rest` option in milliseconds, or 0.
std::int64_t rest_in(const ReadOptions& options);

// "5%" or "0.05".
Number tolerance_in(std::string_view text);

}  // namespace evenhand::table

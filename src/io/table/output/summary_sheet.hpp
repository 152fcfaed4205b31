#pragma once

#include <string>
#include <vector>

#include "evenhand/result.hpp"
#include "io/table/xlsx/workbook_writer.hpp"
#include "io/text/phrases.hpp"

namespace evenhand::table {

// The verdict and its reason, each player's figures, the rules, and last the technical part.
void write_summary(const Phrases& say, const Result& result,
                   const std::vector<std::string>& run_warnings, WorkbookWriter& writer);

}  // namespace evenhand::table

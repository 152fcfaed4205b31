#pragma once

#include <string_view>
#include <vector>

#include "evenhand/instance.hpp"
#include "evenhand/read_options.hpp"
#include "io/input_files.hpp"

// Instances from what test runners record: JUnit XML, a JSON object from names to seconds, or lines
// of name:seconds.
namespace evenhand {

bool is_timing_file(std::string_view bytes, const ReadOptions& options);

// One item for each file, class or test of them all. `name` stands for them in messages.
Instance read_timing_files(std::vector<InputFile> files, const std::string& name,
                           const ReadOptions& given);

}  // namespace evenhand

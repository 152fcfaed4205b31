#pragma once

#include <string>

#include "evenhand/instance.hpp"
#include "evenhand/read_options.hpp"
#include "io/table/reading.hpp"

namespace evenhand {

// As the public parse(). For a table it fills `view`, if given, as far as the reading gets.
Instance parse(std::string bytes, const std::string& name, const ReadOptions& options,
               TableView* view);

}  // namespace evenhand

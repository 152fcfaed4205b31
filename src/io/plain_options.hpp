#pragma once

#include <string_view>

#include "evenhand/read_options.hpp"
#include "instance/instance_builder.hpp"

namespace evenhand {

// For a file that is no table: adds the players of --players, records the options that mean
// something, and warns of the others. A rule for a column is refused, with `remedy` after it.
void apply_plain_options(const ReadOptions& options, std::string_view remedy,
                         InstanceBuilder& builder, Source& source);

}  // namespace evenhand

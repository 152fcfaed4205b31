#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "instance/names.hpp"

namespace evenhand {

// Finds a typed name among an instance's players or items, however its accents are composed.
std::optional<std::int32_t> place_among(const Names& sorted, std::string_view name);

}  // namespace evenhand

#include "io/name_lookup.hpp"

#include <algorithm>
#include <ranges>
#include <string>

namespace evenhand {

std::optional<std::int32_t> place_among(const Names& sorted, std::string_view name) {
  const std::string wanted = composed(name);
  const auto places = std::views::iota(0, sorted.size());
  const auto found = std::ranges::lower_bound(places, std::string_view(wanted), {},
                                              [&](auto at) { return sorted[at]; });
  if (found == places.end() || sorted[*found] != wanted) return std::nullopt;
  return *found;
}

}  // namespace evenhand

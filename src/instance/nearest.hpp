#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace evenhand {

// The fewest characters to insert, delete, replace or swap with a neighbour to turn one name into
// the other, letter case aside. Anything above `most` is reported as most + 1.
int edit_distance(std::string_view left, std::string_view right, int most);

// The known name that `name` is most likely a slip for, if any is near enough.
std::optional<std::string_view> nearest(std::string_view name,
                                        const std::vector<std::string_view>& known);

// `; did you mean "Ana"?` to append to a message, or nothing when no known name is near.
std::string suggestion(std::string_view name, const std::vector<std::string_view>& known);

}  // namespace evenhand

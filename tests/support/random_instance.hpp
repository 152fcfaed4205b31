#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "evenhand/instance.hpp"

namespace evenhand::test {

// What a random instance may contain. With every switch off, all are eligible for everything.
struct Shape {
  int min_players = 1;
  int max_players = 4;
  int min_items = 0;
  int max_items = 7;
  std::int64_t max_value = 20;  // at most kHugeValue

  bool eligibility = false;
  bool identical_players = false;  // some players repeat an earlier one in every field
  bool equal_items = false;        // some items repeat an earlier one
  bool starts = false;
  bool copies = false;  // quantities from 0 to 3
  bool zeros = false;   // items worth 0, and items for which nobody is eligible
  bool cents = false;   // values have two decimals

  // These three make an instance unrestricted.
  bool shares = false;
  bool limits = false;
  bool personal_values = false;
};

inline constexpr std::int64_t kHugeValue = 1'000'000'000'000'000;

// Shapes with random switches, and values that are tiny, small or huge.
Shape any_shape(std::uint64_t seed);
Shape restricted_shape(std::uint64_t seed);

struct Draft {
  std::vector<Player> players;
  std::vector<Item> items;
};

Draft random_draft(std::uint64_t seed, const Shape& shape);
Instance random_instance(std::uint64_t seed, const Shape& shape);
inline Instance random_instance(std::uint64_t seed) {
  return random_instance(seed, any_shape(seed));
}

// The instance as JSON, for a failure's message.
std::string describe(const Instance& instance);

}  // namespace evenhand::test

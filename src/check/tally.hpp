#pragma once

#include <functional>
#include <vector>

#include "check/failure.hpp"
#include "evenhand/result.hpp"
#include "instance/instance_data.hpp"

// What a result of either format says about its allocation, counted again.
namespace evenhand::checker {

// Only for the gap and the ratio, which a result states in floating point and nothing rests on.
inline constexpr double kTolerance = 1e-12;

struct Tally {
  std::vector<Units> total;  // by player
  std::vector<Count> room;   // by player
  std::vector<Count> left;   // by item
};

// Each item goes to an eligible player, within its quantity and the player's max_items.
Tally hand_out(const InstanceData& data, const std::vector<Grant>& allocation);

// The list has exactly the copies that are left. Each entry is then passed to `check_reason`.
void match_leftovers(const InstanceData& data, const std::vector<Leftover>& listed,
                     const Tally& tally, const std::function<void(const Leftover&)>& check_reason);

struct Extremes {
  PlayerId lowest = 0;  // in level
  PlayerId highest = 0;
};
Extremes extremes(const InstanceData& data, const Tally& tally);

void check_totals(const InstanceData& data, const Result& result, const Tally& tally);
void check_value(const Result& result, const Number& value);
void check_bound(const Result& result);

// The status and the gap follow from value and bound. Gives the lesser of those over the greater.
double check_gap(const Result& result, bool low_is_best);

}  // namespace evenhand::checker

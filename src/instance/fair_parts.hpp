#pragma once

#include <numeric>
#include <optional>

#include "evenhand/instance.hpp"
#include "instance/instance_data.hpp"

namespace evenhand {

// Divides a sum among the players by their shares.
class FairParts {
 public:
  explicit FairParts(const InstanceData& data)
      : data_(data), shares_(std::accumulate(data.share.begin(), data.share.end(), Wide{0})) {}

  // From the floor to the ceiling of the player's part, or else within a fraction of it.
  Range range(PlayerId player, Units sum, const std::optional<Number>& tolerance = {}) const;

 private:
  const InstanceData& data_;
  Wide shares_;
};

// The whole units that lie within the limit.
Range range_within(const Limit& limit, const Number& unit);

}  // namespace evenhand

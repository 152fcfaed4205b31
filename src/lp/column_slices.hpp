#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "lp/master.hpp"
#include "util/rows.hpp"

namespace evenhand {

// Sparse columns side by side, in slices that are padded to their longest (sliced ELLPACK). Pricing
// them one by one would mispredict a branch at the end of nearly each.
class ColumnSlices {
 public:
  static constexpr std::int32_t kWidth = 8;
  static constexpr double kBarred = 1e100;  // a cost that keeps a column from being chosen

  void clear();
  // Returns its place.
  std::int32_t add(std::int32_t name, std::span<const Master::Entry> entries, double cost);
  void set_cost(std::int32_t place, double cost) {
    heads_[place / kWidth].cost[place % kWidth] = cost;
  }
  std::int64_t cells() const { return kWidth * std::ssize(layers_.cells); }

  // Deals the columns into twice kWidth groups, and names each group's lowest reduced cost if that
  // is below `highest`.
  void choose(std::span<const double> prices, double highest,
              std::vector<std::int32_t>& names) const;

 private:
  struct Head {
    std::array<double, kWidth> cost = {};
    std::array<std::int32_t, kWidth> name = {};
  };
  struct Layer {
    std::array<double, kWidth> amount = {};
    std::array<std::int32_t, kWidth> row = {};
  };

  std::vector<Head> heads_;  // by slice, like the next
  Rows<Layer> layers_;
  std::int32_t size_ = 0;
};

}  // namespace evenhand

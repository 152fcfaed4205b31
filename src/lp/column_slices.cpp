#include "lp/column_slices.hpp"

#include <algorithm>

namespace evenhand {

void ColumnSlices::clear() {
  heads_.clear();
  layers_.clear();
  size_ = 0;
}

std::int32_t ColumnSlices::add(std::int32_t name, std::span<const Master::Entry> entries,
                               double cost) {
  const auto lane = size_ % kWidth;
  if (lane == 0) {
    heads_.emplace_back().cost.fill(kBarred);
    layers_.close_row();
  }
  heads_.back().cost[lane] = cost;
  heads_.back().name[lane] = name;
  auto at = layers_.begin[heads_.size() - 1];
  layers_.begin.back() = std::max(layers_.begin.back(), at + std::ssize(entries));
  layers_.cells.resize(layers_.begin.back());
  for (const auto [row, amount] : entries) {
    layers_.cells[at].row[lane] = row;
    layers_.cells[at++].amount[lane] = amount;
  }
  return size_++;
}

void ColumnSlices::choose(std::span<const double> prices, double highest,
                          std::vector<std::int32_t>& names) const {
  names.clear();
  for (std::size_t first = 0; first < 2; ++first) {
    std::array<double, kWidth> lowest = {};
    lowest.fill(highest);
    std::array<std::int64_t, kWidth> where = {};
    for (auto slice = first; slice < heads_.size(); slice += 2) {
      auto costs = heads_[slice].cost;
      for (const Layer& layer : layers_[slice]) {
        for (std::int32_t lane = 0; lane < kWidth; ++lane)
          costs[lane] += layer.amount[lane] * prices[layer.row[lane]];
      }
      for (std::int32_t lane = 0; lane < kWidth; ++lane) {
        // Slices come in rising order, and a maximum needs no branch.
        where[lane] = std::max<std::int64_t>(where[lane], slice * (costs[lane] < lowest[lane]));
        lowest[lane] = std::min(lowest[lane], costs[lane]);
      }
    }
    for (std::int32_t lane = 0; lane < kWidth; ++lane) {
      if (lowest[lane] < highest) names.push_back(heads_[where[lane]].name[lane]);
    }
  }
}

}  // namespace evenhand

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand {

// Which item types share an apart list. The lists are the graph's cliques. Its edges are spelt out
// only where they are few, so that its size stays that of the lists.
class ConflictGraph {
 public:
  ConflictGraph() = default;
  ConflictGraph(ItemId types, Rows<ItemId> cliques);

  const Rows<ItemId>& cliques() const { return cliques_; }
  std::span<const std::int32_t> cliques_of(ItemId type) const {
    return cliques_of_.row_or_none(type);
  }
  // Whether a good part of all pairs are adjacent.
  bool is_dense() const {
    return 8 * std::ssize(neighbours_.cells) >
           std::int64_t{neighbours_.size()} * neighbours_.size();
  }
  bool has_neighbours() const { return neighbours_.size() > 0; }
  std::span<const ItemId> neighbours(ItemId type) const { return neighbours_[type]; }

  // For different types.
  bool adjacent(ItemId first, ItemId second) const {
    if (words_a_row_ == 0) return share_a_clique(first, second);
    return (matrix_[first * words_a_row_ + second / 64] >> (second % 64) & 1) != 0;
  }

 private:
  bool share_a_clique(ItemId first, ItemId second) const;

  Rows<ItemId> cliques_;
  Rows<std::int32_t> cliques_of_;
  Rows<ItemId> neighbours_;
  std::size_t words_a_row_ = 0;
  std::vector<std::uint64_t> matrix_;
};

}  // namespace evenhand

#include "problem/conflict_graph.hpp"

#include <utility>

namespace evenhand {
namespace {

constexpr std::int64_t kMostEdgesToList = 20'000'000;  // counted once for each clique
constexpr ItemId kMostTypesForMatrix = 8192;

}  // namespace

ConflictGraph::ConflictGraph(ItemId types, Rows<ItemId> cliques) : cliques_(std::move(cliques)) {
  if (cliques_.cells.empty()) return;
  cliques_of_ = Rows<std::int32_t>::gather(types, [&](auto put) {
    for (std::int32_t clique = 0; clique < cliques_.size(); ++clique) {
      for (const ItemId type : cliques_[clique]) put(type, clique);
    }
  });
  std::int64_t edges = 0;
  for (std::int32_t clique = 0; clique < cliques_.size(); ++clique) {
    edges += std::ssize(cliques_[clique]) * std::ssize(cliques_[clique]);
  }
  if (edges > kMostEdgesToList) return;
  words_a_row_ = types <= kMostTypesForMatrix ? divide_up(types, 64) : 0;
  matrix_.resize(types * words_a_row_);
  std::vector<ItemId> seen_from(types, -1);
  for (ItemId type = 0; type < types; ++type) {
    seen_from[type] = type;
    for (const auto clique : cliques_of_[type]) {
      for (const ItemId other : cliques_[clique]) {
        if (std::exchange(seen_from[other], type) == type) continue;
        neighbours_.cells.push_back(other);
        if (words_a_row_ > 0)
          matrix_[type * words_a_row_ + other / 64] |= std::uint64_t{1} << (other % 64);
      }
    }
    neighbours_.close_row();
  }
}

bool ConflictGraph::share_a_clique(ItemId first, ItemId second) const {
  auto left = cliques_of(first);
  auto right = cliques_of(second);
  while (!left.empty() && !right.empty()) {
    if (left.front() == right.front()) return true;
    auto& behind = left.front() < right.front() ? left : right;
    behind = behind.subspan(1);
  }
  return false;
}

}  // namespace evenhand

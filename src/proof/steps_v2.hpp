#pragma once

#include <cstdint>
#include <utility>
#include <variant>
#include <vector>

#include "evenhand/number.hpp"
#include "util/types.hpp"

// The steps of evenhand-result/2, one struct for each rule. docs/certificate-2.md says when each
// holds.
namespace evenhand::v2 {

// One of a player's sums: the total, the count, each measure, and then each apart list.
using RowId = std::int32_t;
inline constexpr RowId kTotalRow = 0;
inline constexpr RowId kCountRow = 1;
inline constexpr RowId kFirstMeasureRow = 2;

inline constexpr std::int64_t kLargestNumber = std::int64_t{1} << 53;  // in a step, of either sign

// A positive multiplier weighs the row's maximum, and a negative one its minimum.
struct Multipliers {
  std::vector<PlayerId> players;
  std::vector<std::pair<RowId, std::int64_t>> rows;
};

// A weighted sum of the limits that no way of placing the items can keep.
struct LinearStep {
  std::vector<Multipliers> groups;
  std::int64_t moves = 0;  // the multiplier of the limit on moves
};

// Every bundle costs its player their budget, and the budgets are more than everything costs.
struct PricesStep {
  std::vector<std::pair<PlayerId, std::int64_t>> budgets;
  std::vector<std::pair<ItemId, std::int64_t>> prices;
  std::int64_t moves = 0;               // the price of a move
  std::vector<Multipliers> hints = {};  // which only shorten a checker's search
};

// One subtree, in which these equal items all count as copies of the first.
struct MergeStep {
  std::vector<ItemId> items;
};

// Two subtrees: only these players may have the item's last free copy, or none of them may.
struct SplitStep {
  ItemId item = 0;
  std::vector<PlayerId> players;
};

// Two subtrees: the first of these interchangeable players has at least `copies` of the item, or
// each of them has fewer.
struct TakeStep {
  ItemId item = 0;
  std::vector<PlayerId> players;
  Count copies = 1;
};

// Two subtrees, for the spread: the lowest level is at most this, or above it.
struct LevelStep {
  Number level;
};

using Step = std::variant<LinearStep, PricesStep, MergeStep, SplitStep, TakeStep, LevelStep>;

}  // namespace evenhand::v2

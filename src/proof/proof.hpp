#pragma once

#include <cstdint>
#include <utility>
#include <variant>
#include <vector>

#include "proof/steps_v2.hpp"
#include "util/types.hpp"

// A certificate's steps, one struct for each rule. docs/certificate.md says when each holds.
namespace evenhand {

struct GroupStep {
  std::vector<PlayerId> players;
  std::vector<std::int64_t> weights = {};  // empty means 1 each
};

// A weighted group in which each item that a player takes is charged a toll, for `max_items`.
struct CapacityStep {
  std::vector<PlayerId> players;
  std::vector<std::int64_t> weights;
  std::vector<std::int64_t> tolls;
};

struct PricesStep {
  std::vector<std::pair<PlayerId, std::int64_t>> budgets;
  std::vector<std::pair<ItemId, std::int64_t>> prices;
};

// Two subtrees: only these players may have the item, or none of them may.
struct SplitStep {
  ItemId item = 0;
  std::vector<PlayerId> players;
};

// One subtree, in which these equal items all count as copies of the first.
struct MergeStep {
  std::vector<ItemId> items;
};

// Two subtrees: the first of these interchangeable players is handed `copies` of the item, or
// each of them gets fewer.
struct TakeStep {
  ItemId item = 0;
  std::vector<PlayerId> players;
  Count copies = 1;
};

// Two subtrees: the player may have only items that each meet their need alone, or none of those.
struct FatStep {
  PlayerId player = 0;
};

using Step =
    std::variant<GroupStep, CapacityStep, PricesStep, SplitStep, MergeStep, TakeStep, FatStep>;

// A tree in pre-order, by the rules of one format. The other list is empty.
struct Proof {
  std::vector<Step> steps;
  std::vector<v2::Step> steps_v2 = {};
};

}  // namespace evenhand

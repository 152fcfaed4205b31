#pragma once

#include <map>
#include <optional>
#include <vector>

#include "check/v2/branch.hpp"

namespace evenhand::checker::v2 {

// The rule `linear`: even the cheapest way to place each item costs more than the weighted limits.
//
// To find an item's cheapest takers without asking every player, the players of its list are put in
// chains, along which the cost of any item never falls. In a chain the multipliers of the rows from
// the count on are the same, that of the total's maximum never falls, and that of the total's
// minimum never rises, nor does the minimum itself.
class LinearRule {
 public:
  LinearRule(const RootItems& items, const Ranges& ranges, const Branch& branch, PlayerId players,
             Work& work);

  void check(const LinearStep& step);

 private:
  using RowWeights = std::vector<std::pair<RowId, std::int64_t>>;  // in order of row, each once
  struct Weights {
    std::int32_t others = 0;  // in others_
    std::int64_t on_ceiling = 0;
    std::int64_t on_floor = 0;  // as a positive number
  };
  struct Link {
    PlayerId player = 0;
    std::size_t roomier = 0;  // the next link with a higher ceiling, or the chain's end
  };
  struct Bid {
    Wide cost = 0;
    Count copies = 0;
  };

  Wide weigh_limits(const LinearStep& step);
  void make_chains(ListId list);
  Wide cost_of_others(std::int32_t others, ItemId item) const;
  Wide cost_of_value(PlayerId player, Units value) const;
  Wide cost(PlayerId player, ItemId item, Units value) const;
  std::optional<Wide> least_cost(ItemId item, std::int64_t move_price);
  void bid(ItemId item, Wide cost, Count copies);
  void collect_every_bid(ItemId item);
  void collect_cheapest_bids(ItemId item);

  const RootItems& items_;
  const Ranges& ranges_;
  const Branch& branch_;
  Work& work_;
  std::vector<Weights> weights_;  // by player
  std::vector<RowWeights> others_;
  Rows<Link> chains_;
  std::vector<ItemId> excepted_for_;  // by player: the last item of which they were an exception
  std::vector<Bid> bids_;
};

}  // namespace evenhand::checker::v2

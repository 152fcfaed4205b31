#pragma once

#include <span>
#include <vector>

#include "check/tally.hpp"
#include "check/v2/terms.hpp"

// The parts of check_outcome(), for a result that has an allocation.
namespace evenhand::checker::v2 {

// An allocation as the rules see it. It is within eligibility, quantities and max_items.
struct Holdings {
  Holdings(const InstanceData& instance, const std::vector<Grant>& allocation);

  Count copies(PlayerId player, ItemId item) const;
  Units sum(PlayerId player, RowId row) const;  // of the total, the count or a measure

  const InstanceData& data;
  Tally tally;
  Rows<PlayerCopies> by_item;                // each in order of player
  std::vector<std::vector<Units>> measured;  // by measure and player
};

Count copies_of(PlayerId player, std::span<const PlayerCopies> holders);

// Names the first rule that is broken, max_moves aside.
void check_rules(const Holdings& holdings, Objective objective, Work& work);

// The list is right, and nobody could take a copy that is on it.
void check_leftovers(const Holdings& holdings, const Result& result, Work& work);

// The list is right and within max_moves. Gives the number of moves.
Count check_moves(const Holdings& holdings, const std::vector<Move>& moves);

}  // namespace evenhand::checker::v2

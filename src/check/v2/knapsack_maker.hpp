#pragma once

#include <optional>
#include <span>
#include <vector>

#include "check/v2/branch.hpp"
#include "check/v2/knapsack.hpp"

namespace evenhand::checker::v2 {

// What a `prices` step says about one player.
struct Buyer {
  PlayerId player = 0;
  std::int64_t budget = 0;
  std::span<const std::int64_t> prices;  // by item
  std::int64_t move_price = 0;
  std::span<const std::pair<RowId, std::int64_t>> hints;
};

// Hands a player the copies that are fixed, and states what is left to choose as a knapsack.
class KnapsackMaker {
 public:
  KnapsackMaker(const InstanceData& data, const RootItems& items, const Ranges& ranges,
                const Branch& branch, Work& work);

  // Nothing if it is plain that there is no bundle at all.
  std::optional<Knapsack> make(const Buyer& buyer, std::span<const Offer> offers,
                               bool with_minimums);

 private:
  struct Row {
    RowId id = 0;
    Range range;      // less what is fixed
    Units reach = 0;  // of all pieces together
    std::int64_t hint = 0;
  };

  void open_rows(PlayerId player, bool with_minimums);
  void open_row(RowId id, Range range);
  bool hand_over_fixed(const Buyer& buyer, std::span<const Offer> offers, Knapsack& knapsack);
  void add_piece(const Offer& offer, Count copies, Wide cost, Knapsack& knapsack);
  void leave_out_too_large(Knapsack& knapsack);
  void price_in_hints(const Buyer& buyer, Knapsack& knapsack);

  const InstanceData& data_;
  const RootItems& items_;
  const Ranges& ranges_;
  const Branch& branch_;
  Work& work_;
  std::vector<Row> rows_;               // those that limit the player, other than the total
  std::vector<std::int32_t> position_;  // by RowId: in rows_, or -1
};

}  // namespace evenhand::checker::v2

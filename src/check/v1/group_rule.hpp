#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "check/v1/branch.hpp"

namespace evenhand::checker::v1 {

// The rules `group` and `capacity`. If every need were met, the weighted needs would add up to no
// more than each copy's greatest weighted worth less its toll, plus a toll for each free place.
class GroupRule {
 public:
  GroupRule(const InstanceData& data, Catalogue& catalogue, const Branch& branch, Work& work);

  // Without weights each is 1, and without tolls each is 0.
  void check(std::span<const PlayerId> players, std::span<const std::int64_t> weights,
             std::span<const std::int64_t> tolls);

 private:
  struct Member {
    std::int64_t weight = 0;
    Units need = 0;
    std::int64_t toll = 0;

    Wide gain(Units value) const { return Wide{weight} * std::min(value, need) - toll; }
  };

  Wide supply_to(std::span<const PlayerId> players);
  Wide supply_on(ListId list);
  void find_strongest(ListId list);
  Wide best_gain_by_player(ItemId item);

  const InstanceData& data_;
  Catalogue& catalogue_;
  const Branch& branch_;
  Work& work_;
  std::vector<Member> members_;  // by player; all 0 outside the group
  std::vector<Member> strongest_;
  std::vector<bool> counted_;  // by list
};

}  // namespace evenhand::checker::v1

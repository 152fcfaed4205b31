#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "problem/problem.hpp"

namespace evenhand {

// An instance's items with each together list as one, which has the number of its least item. The
// others then have no copies.
class JoinedItems {
 public:
  // The instance must outlive this.
  JoinedItems(const InstanceData& instance, Objective objective);

  const InstanceData& data() const { return joined_ ? *joined_ : instance_; }
  // By item. Equal only for items that no rule tells apart, and that a certificate may merge.
  std::vector<std::int32_t> rule_classes() const;
  // For a problem whose types have been formed from data().
  TypeRules rules_of(const Problem& problem) const;

 private:
  void join(std::span<const ItemId> list, std::vector<std::vector<Units>>& values);
  void add_item_rules(const Problem& problem, std::span<const char> limited,
                      TypeRules& rules) const;

  const InstanceData& instance_;
  std::optional<InstanceData> joined_;
  std::vector<char> required_;
  std::vector<Count> size_;  // the copies that one stands for; empty without together lists
};

}  // namespace evenhand

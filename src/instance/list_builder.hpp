#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "instance/instance_data.hpp"

namespace evenhand {

// Gathers the `together` and `apart` lists, and puts them in the form that RuleData promises.
class ListBuilder {
 public:
  void add_together(std::span<const ItemId> items);
  // `reason` goes to Source::apart_reasons.
  void add_apart(std::span<const ItemId> items, std::string_view reason);

  // `data` has its items in place.
  void build(InstanceData& data) &&;

 private:
  void count(std::span<const ItemId> items) const;
  void place_together(InstanceData& data) const;
  void place_apart(InstanceData& data);

  Rows<ItemId> together_;
  Rows<ItemId> apart_;
  Names reasons_;
  bool has_reasons_ = false;
};

}  // namespace evenhand

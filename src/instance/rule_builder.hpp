#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "instance/common_rules.hpp"
#include "instance/fields.hpp"
#include "instance/list_builder.hpp"
#include "instance/measure_builder.hpp"
#include "instance/sparse_field.hpp"

namespace evenhand {

// The part of InstanceBuilder that makes RuleData. Players and items are numbered in the order
// added. An instance without rules costs it nothing.
class RuleBuilder {
 public:
  void add_player(PlayerId player, const PlayerTerms& terms);
  void add_item(ItemId item, const ItemTerms& terms);
  void set_max_moves(std::optional<Count> max_moves);

  // `data` has all else in place.
  void build(InstanceData& data, Overflow overflow) &&;

  CommonRules common;
  bool requires_eligible = false;  // every item that has an eligible player
  MeasureBuilder measures;
  ListBuilder lists;

 private:
  void apply_common(InstanceData& data) const;

  using Holdings = std::vector<std::pair<ItemId, PlayerId>>;  // one entry a copy

  SparseField<Count> min_items_;
  std::vector<std::pair<PlayerId, Limit>> totals_;
  SparseField<Count> max_per_player_{kNoLimit};
  SparseField<char> required_;
  Holdings fixed_;
  Holdings current_;
  std::optional<Count> max_moves_;
  bool has_replaced_quantity_ = false;
};

// A limit on a number of copies, cut to one that no instance reaches. Throws if it is negative.
Count count_limit(std::string_view key, std::optional<Count> limit);

}  // namespace evenhand

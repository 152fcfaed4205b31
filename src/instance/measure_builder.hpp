#pragma once

#include <string_view>
#include <vector>

#include "instance/fields.hpp"
#include "instance/name_index.hpp"
#include "instance/sparse_field.hpp"

namespace evenhand {

// The whole units that lie within the limit.
Range range_within(const Limit& limit, const Number& unit);

// Gathers what items use and the players' limits on it, and turns them into whole units.
class MeasureBuilder {
 public:
  // Numbers the measures in order of first sight.
  MeasureId measure(std::string_view name, PlayerId player_count);
  void add_uses(ItemId item, const WrittenUses& uses);
  void add_limits(PlayerId player, const NamedLimits& limits);

  // `data` has its players and items in place.
  void build(InstanceData& data, Overflow overflow) &&;

 private:
  struct WrittenUse {
    ItemId item;
    MeasureId measure;
    Decimal amount;
  };
  struct LimitSet {
    PlayerId first_player;
    NamedLimits limits;
  };

  std::vector<Units> to_units(InstanceData& data, const std::vector<MeasureId>& place,
                              Overflow overflow) const;
  void place_limits(InstanceData& data, const std::vector<MeasureId>& place) const;
  MeasureId known_measure(std::string_view name) const;

  NameIndex names_;
  std::vector<ItemId> last_user_;  // by measure
  std::vector<WrittenUse> uses_;
  std::vector<LimitSet> sets_;  // neighbours with equal limits share one
  SparseField<std::int32_t> set_of_player_{-1};
  std::int64_t limit_count_ = 0;
};

}  // namespace evenhand

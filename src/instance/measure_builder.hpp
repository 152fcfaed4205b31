#pragma once

#include <string_view>
#include <vector>

#include "instance/fields.hpp"
#include "instance/name_index.hpp"
#include "instance/sparse_field.hpp"

namespace evenhand {

// Gathers what items use and the players' limits on it, and turns them into whole units.
class MeasureBuilder {
 public:
  // Numbers the measures in order of first sight.
  MeasureId measure(std::string_view name, PlayerId player_count);
  void add_uses(ItemId item, const WrittenUses& uses);
  void add_limits(PlayerId player, const NamedLimits& limits);
  // Limits each player to their part of the measure, as FairParts::range does.
  void make_even(MeasureId measure, const std::optional<Number>& tolerance) {
    evens_.emplace_back(measure, tolerance);
  }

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
  std::vector<MeasureLimit> own_limits(const InstanceData& data, const LimitSet& set,
                                       const std::vector<MeasureId>& place) const;
  void place_limits(InstanceData& data, const std::vector<MeasureId>& place) const;
  MeasureId known_measure(std::string_view name) const;

  NameIndex names_;
  std::vector<ItemId> last_user_;  // by measure
  std::vector<WrittenUse> uses_;
  std::vector<LimitSet> sets_;  // neighbours with equal limits share one
  SparseField<std::int32_t> set_of_player_{-1};
  std::vector<std::pair<MeasureId, std::optional<Number>>> evens_;
  std::int64_t limit_count_ = 0;
};

}  // namespace evenhand

#pragma once

#include "check/failure.hpp"
#include "instance/instance_data.hpp"
#include "proof/proof.hpp"

namespace evenhand::checker::v2 {

// Named one by one, so that they hide the steps of the first format.
using evenhand::v2::kCountRow;
using evenhand::v2::kFirstMeasureRow;
using evenhand::v2::kLargestNumber;
using evenhand::v2::kTotalRow;
using evenhand::v2::LevelStep;
using evenhand::v2::LinearStep;
using evenhand::v2::MergeStep;
using evenhand::v2::Multipliers;
using evenhand::v2::PricesStep;
using evenhand::v2::RowId;
using evenhand::v2::SplitStep;
using evenhand::v2::Step;
using evenhand::v2::TakeStep;

inline RowId first_apart_row(const InstanceData& data) {
  return kFirstMeasureRow + data.rules.measure_count();
}
inline RowId row_count(const InstanceData& data) {
  return first_apart_row(data) + data.rules.apart.size();
}

inline bool must_be_placed(const InstanceData& data, Objective objective, ItemId item) {
  return data.rules.is_required(item) || (low_is_best(objective) && !data.eligible(item).empty());
}

[[noreturn]] inline void reject_overflow() { reject("a sum does not fit in 128 bits"); }

inline Wide plus(Wide a, Wide b) {
  Wide sum = 0;
  if (__builtin_add_overflow(a, b, &sum)) reject_overflow();
  return sum;
}

inline Wide times(Wide a, Wide b) {
  Wide product = 0;
  if (__builtin_mul_overflow(a, b, &product)) reject_overflow();
  return product;
}

}  // namespace evenhand::checker::v2

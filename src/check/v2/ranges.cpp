#include "check/v2/ranges.hpp"

#include <algorithm>
#include <bit>

#include "evenhand/error.hpp"

namespace evenhand::checker::v2 {

namespace {

constexpr Units kGreatestSum = 1'000'000'000'000'000'000;

// whole + rest / denominator, with the rest below the denominator.
struct MixedNumber {
  Wide whole = 0;
  Wide rest = 0;
  Wide denominator = 1;
};

// Exact, unless it is far above any sum. It goes bit by bit, as the plain product may not fit.
MixedNumber scaled(const Number& factor, std::uint64_t multiple) {
  MixedNumber product{.denominator = factor.denominator()};
  const Wide fraction = factor.numerator() % product.denominator;
  for (auto bit = std::bit_floor(multiple); bit != 0 && fraction != 0; bit /= 2) {
    product.whole *= 2;
    product.rest = 2 * product.rest + ((multiple & bit) != 0 ? fraction : 0);
    for (; product.rest >= product.denominator; ++product.whole)
      product.rest -= product.denominator;
  }
  const Wide whole = factor.numerator() / product.denominator;
  product.whole += std::min(whole, Wide{4} * kGreatestSum) * multiple;
  return product;
}

Wide ceiling_of_sum(const MixedNumber& a, const MixedNumber& b) {
  const Wide whole = a.whole + b.whole;
  if (a.rest == 0 || b.rest == 0) return a.rest == b.rest ? whole : whole + 1;
  const bool carries =
      Number(a.rest, a.denominator) > Number(b.denominator - b.rest, b.denominator);
  return whole + (carries ? 2 : 1);
}

Number in_units_per_share(const InstanceData& data, const Number& level) {
  try {
    return level / data.unit * data.share_unit;
  } catch (const InputError&) {
    reject("the bound or a level has too many digits");
  }
}

}  // namespace

Ranges::Ranges(const InstanceData& data)
    : data_(data), total_(data.player_count()), move_limit_(data.rules.max_moves) {
  reset_totals();
  std::vector<bool> seen(data.rules.limit_sets.size());
  const auto note = [&](Range range) { rules_clash_ = rules_clash_ || range.min > range.max; };
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    note(of(player, kCountRow));
    if (data.rules.limit_set.empty() || seen[data.rules.limit_set[player]]) continue;
    seen[data.rules.limit_set[player]] = true;
    for (const MeasureLimit& limit : data.rules.limits_of(player)) note(limit.range);
  }
}

void Ranges::reset_totals() {
  for (PlayerId player = 0; player < data_.player_count(); ++player) {
    Range range = data_.rules.total_of(player);
    range.min = std::max<Units>(0, range.min - data_.start[player]);
    if (range.max != Range::kUnlimited) range.max -= data_.start[player];
    total_[player] = range;
  }
}

void Ranges::assume_false(const Certificate& certificate) {
  if (certificate.infeasible) return;
  const Number& bound = certificate.bound;
  if (certificate.objective == Objective::kMoves) {
    const Wide fewer = divide_up(bound.numerator(), bound.denominator()) - 1;
    move_limit_ = static_cast<Count>(std::min<Wide>(fewer, move_limit_.value_or(kGreatestSum)));
  } else if (certificate.objective == Objective::kSpread) {
    spread_ = bound;
  } else if (low_is_best(certificate.objective)) {
    keep_levels_below(bound, 0);
  } else {
    keep_levels_above(bound);
  }
}

void Ranges::set_lowest(LevelInterval interval) {
  if (interval == lowest_) return;
  lowest_ = interval;
  reset_totals();
  if (interval.above) keep_levels_above(*interval.above);
  if (interval.at_most) keep_levels_below(*interval.at_most, spread_);
}

void Ranges::keep_levels_above(const Number& level) {
  const Number factor = in_units_per_share(data_, level);
  for (PlayerId player = 0; player < data_.player_count(); ++player) {
    const Wide least = scaled(factor, data_.share[player]).whole + 1;
    const auto cut = static_cast<Units>(std::min<Wide>(least, kGreatestSum + 1));
    total_[player].min = std::max(total_[player].min, cut - data_.start[player]);
  }
}

void Ranges::keep_levels_below(const Number& level, const Number& margin) {
  const Number first = in_units_per_share(data_, level);
  const Number second = in_units_per_share(data_, margin);
  for (PlayerId player = 0; player < data_.player_count(); ++player) {
    const std::int64_t share = data_.share[player];
    const Wide most = ceiling_of_sum(scaled(first, share), scaled(second, share)) - 1;
    const auto cut = static_cast<Units>(std::min<Wide>(most, kGreatestSum));
    total_[player].max = std::min(total_[player].max, cut - data_.start[player]);
  }
}

Range Ranges::of(PlayerId player, RowId row) const {
  if (row == kTotalRow) return total_[player];
  if (row == kCountRow) {
    const Count most = data_.max_items[player];
    return {data_.rules.min_items_of(player), most == kNoLimit ? Range::kUnlimited : most};
  }
  if (row >= first_apart_row(data_)) return {0, 1};
  const auto limits = data_.rules.limits_of(player);
  const MeasureId measure = row - kFirstMeasureRow;
  const auto found = std::ranges::lower_bound(limits, measure, {}, &MeasureLimit::measure);
  return found != limits.end() && found->measure == measure ? found->range : Range{};
}

bool Ranges::are_equal(PlayerId first, PlayerId second) const {
  const auto agree_on = [&](RowId row) { return of(first, row) == of(second, row); };
  const auto agree = [&](MeasureLimit limit) { return agree_on(kFirstMeasureRow + limit.measure); };
  return agree_on(kTotalRow) && agree_on(kCountRow) &&
         std::ranges::all_of(data_.rules.limits_of(first), agree) &&
         std::ranges::all_of(data_.rules.limits_of(second), agree);
}

bool Ranges::some_is_empty() const {
  return rules_clash_ || move_limit_.value_or(0) < 0 ||
         std::ranges::any_of(total_, [](Range range) { return range.min > range.max; });
}

Wide Ranges::weigh_move_limit(std::int64_t multiplier) const {
  if (multiplier != 0 && !move_limit_) reject("moves must be 0, as there is no limit on them");
  return Wide{multiplier} * move_limit_.value_or(0);
}

}  // namespace evenhand::checker::v2

#include "instance/fair_parts.hpp"

#include <algorithm>

#include "instance/limits.hpp"

namespace evenhand {

Range FairParts::range(PlayerId player, Units sum, const std::optional<Number>& tolerance) const {
  const Wide weighed = Wide{sum} * data_.share[player];
  if (!tolerance) {
    return {static_cast<Units>(weighed / shares_), static_cast<Units>(divide_up(weighed, shares_))};
  }
  const Number part(weighed, shares_);
  const Wide whole = tolerance->denominator();
  const Wide slack = tolerance->numerator();
  return range_within(
      {part * Number(std::max<Wide>(0, whole - slack), whole), part * Number(whole + slack, whole)},
      1);
}

Range range_within(const Limit& limit, const Number& unit) {
  Range range;
  const auto is_beyond = [&](const Number& end) { return end > Number(limits::kTotal) * unit; };
  if (limit.min && is_beyond(*limit.min)) {
    range.min = limits::kTotal + 1;
  } else if (limit.min) {
    const Number units = *limit.min / unit;
    range.min = static_cast<Units>(divide_up(units.numerator(), units.denominator()));
  }
  if (limit.max) {
    const Number units = is_beyond(*limit.max) ? Number(limits::kTotal) : *limit.max / unit;
    range.max = static_cast<Units>(units.numerator() / units.denominator());
  }
  return range;
}

}  // namespace evenhand

#include "instance/measure_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "instance/limits.hpp"
#include "instance/message.hpp"
#include "instance/permutation.hpp"
#include "util/interned_rows.hpp"

namespace evenhand {

namespace {

void require_few_sums(std::int64_t sums) {
  if (sums <= limits::kMeasureSums) return;
  throw InputError(fmt::format("players times measures may be at most {}", limits::kMeasureSums),
                   ErrorCode::kTooLarge);
}

// Equal sets of limits get one number. Number 0 is the empty set.
class DistinctLimitSets {
 public:
  DistinctLimitSets() { add({}); }

  std::int32_t add(std::span<const MeasureLimit> set) {
    flat_.clear();
    for (const auto& [measure, range] : set) {
      flat_.insert(flat_.end(), {measure, range.min, range.max});
    }
    const std::int32_t number = seen_.intern(flat_);
    if (number == sets.size()) sets.add_row(set);
    return number;
  }

  Rows<MeasureLimit> sets;

 private:
  InternedRows<Units> seen_;
  std::vector<Units> flat_;
};

}  // namespace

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

MeasureId MeasureBuilder::measure(std::string_view name, PlayerId player_count) {
  if (const MeasureId known = names_.find_composed(name); known >= 0) return known;
  if (name.empty()) throw InputError("a measure's name is empty");
  const MeasureId added = names_.names().size();
  if (added == limits::kMeasures) {
    throw InputError(fmt::format("there are more than {} measures", limits::kMeasures),
                     ErrorCode::kTooLarge);
  }
  require_few_sums(std::int64_t{player_count} * (added + 1));
  names_.add(composed(name));
  last_user_.push_back(-1);
  return added;
}

void MeasureBuilder::add_uses(ItemId item, const WrittenUses& uses) {
  for (const auto& [measure, amount] : uses) {
    if (std::exchange(last_user_[measure], item) == item) {
      throw InputError(fmt::format("uses: \"{}\" is given twice", names_.names()[measure]));
    }
    if (amount.digits != 0) uses_.push_back({item, measure, amount});
  }
}

void MeasureBuilder::add_limits(PlayerId player, const NamedLimits& limits) {
  if (limits.empty()) return;
  require_few_sums(limit_count_ += std::ssize(limits));
  if (sets_.empty() || sets_.back().limits != limits) sets_.push_back({player, limits});
  set_of_player_.set(player, static_cast<std::int32_t>(sets_.size() - 1));
}

MeasureId MeasureBuilder::known_measure(std::string_view name) const {
  if (const MeasureId known = names_.find_composed(name); known >= 0) return known;
  throw InputError(fmt::format("no item uses \"{}\"{}", name, names_.suggestion_for(name)),
                   ErrorCode::kUnknownName);
}

// Sets the measures' units, and gives each of `uses_` in its own.
std::vector<Units> MeasureBuilder::to_units(InstanceData& data, const std::vector<MeasureId>& place,
                                            Overflow overflow) const {
  const auto by_measure = Rows<std::size_t>::gather(place.size(), [&](const auto& put) {
    for (std::size_t at = 0; at < uses_.size(); ++at) put(uses_[at].measure, at);
  });
  std::vector<Units> amounts(uses_.size());
  data.rules.measure_unit.assign(place.size(), 1);
  for (MeasureId measure = 0; measure < by_measure.size(); ++measure) {
    const auto own = by_measure[measure];
    const auto fits = [&](int decimals) {
      Wide total = 0;
      for (const std::size_t at : own) {
        amounts[at] = uses_[at].amount.scaled(decimals);
        total += Wide{amounts[at]} * data.quantity[data.item_order[uses_[at].item]];
        if (amounts[at] > limits::kTotal || total > limits::kTotal) return false;
      }
      return true;
    };
    int written = 0;
    for (const std::size_t at : own) written = std::max(written, uses_[at].amount.decimals());
    const std::string noun = fmt::format("the uses of \"{}\"", names_.names()[measure]);
    const int decimals = choose_decimals(noun, written, fits, overflow, data.source);
    Units common = 0;
    for (const std::size_t at : own) common = std::gcd(common, amounts[at]);
    if (common == 0) continue;
    for (const std::size_t at : own) amounts[at] /= common;
    data.rules.measure_unit[place[measure]] = Number(common, Decimal{1, 0}.scaled(decimals));
  }
  return amounts;
}

void MeasureBuilder::place_limits(InstanceData& data, const std::vector<MeasureId>& place) const {
  RuleData& rules = data.rules;
  DistinctLimitSets distinct;
  std::vector<MeasureLimit> set;
  const auto number_of = [&](const NamedLimits& limits) {
    set.clear();
    for (const auto& [name, limit] : limits) {
      const MeasureId measure = place[known_measure(name)];
      set.push_back({measure, range_within(limit, rules.measure_unit[measure])});
    }
    std::ranges::sort(set, {}, &MeasureLimit::measure);
    const auto twice = std::ranges::adjacent_find(set, {}, &MeasureLimit::measure);
    if (twice != set.end()) {
      throw InputError(fmt::format("\"{}\" is given twice", rules.measure_names[twice->measure]));
    }
    std::erase_if(set, [](const MeasureLimit& limit) { return limit.range == Range{}; });
    return distinct.add(set);
  };
  std::vector<std::int32_t> numbers(sets_.size(), -1);
  rules.limit_set = set_of_player_.moved_to(data.player_order);
  for (std::int32_t& own : rules.limit_set) {
    if (own >= 0 && numbers[own] < 0) {
      const auto name = data.player_names[data.player_order[sets_[own].first_player]];
      within(fmt::format("player \"{}\": limits", name),
             [&] { numbers[own] = number_of(sets_[own].limits); });
    }
    own = own < 0 ? 0 : numbers[own];
  }
  if (distinct.sets.size() == 1) {
    rules.limit_set = {};
  } else {
    rules.limit_sets = std::move(distinct.sets);
  }
}

void MeasureBuilder::build(InstanceData& data, Overflow overflow) && {
  RuleData& rules = data.rules;
  require_few_sums(std::int64_t{data.player_count()} * names_.names().size());
  const auto order = names_.names().byte_order();
  for (const MeasureId added : order) rules.measure_names.add(names_.names()[added]);
  const auto place = inverse(order);
  const auto amounts = to_units(data, place, overflow);
  if (std::ranges::any_of(amounts, [](Units amount) { return amount != 0; })) {
    rules.uses = Rows<Use>::gather(data.item_count(), [&](const auto& put) {
      for (std::size_t at = 0; at < uses_.size(); ++at) {
        if (amounts[at] == 0) continue;
        put(data.item_order[uses_[at].item], Use{place[uses_[at].measure], amounts[at]});
      }
    });
    for (ItemId item = 0; item < data.item_count(); ++item) std::ranges::sort(rules.uses[item]);
  }
  place_limits(data, place);
}

}  // namespace evenhand

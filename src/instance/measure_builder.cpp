#include "instance/measure_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "instance/fair_parts.hpp"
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

// One limit for each measure that has any, in order.
std::vector<MeasureLimit> intersected(std::vector<MeasureLimit> limits) {
  std::ranges::sort(limits, {}, &MeasureLimit::measure);
  std::vector<MeasureLimit> kept;
  for (const auto& [measure, range] : limits) {
    if (range == Range{}) continue;
    if (kept.empty() || kept.back().measure != measure) kept.push_back({measure, {}});
    Range& both = kept.back().range;
    both = {std::max(both.min, range.min), std::min(both.max, range.max)};
  }
  return kept;
}

// By measure, over the copies that have an eligible player.
std::vector<Units> sums_to_share(const InstanceData& data) {
  std::vector<Units> sums(data.rules.measure_count());
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (data.eligible(item).empty()) continue;
    for (const auto& [measure, amount] : data.rules.uses_of(item)) {
      sums[measure] += amount * data.quantity[item];
    }
  }
  return sums;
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

std::vector<MeasureLimit> MeasureBuilder::own_limits(const InstanceData& data, const LimitSet& set,
                                                     const std::vector<MeasureId>& place) const {
  const RuleData& rules = data.rules;
  std::vector<MeasureLimit> own;
  const auto player = data.player_names[data.player_order[set.first_player]];
  within(fmt::format("player \"{}\": limits", player), [&] {
    for (const auto& [name, limit] : set.limits) {
      const MeasureId measure = place[known_measure(name)];
      own.push_back({measure, range_within(limit, rules.measure_unit[measure])});
    }
    std::ranges::sort(own, {}, &MeasureLimit::measure);
    const auto twice = std::ranges::adjacent_find(own, {}, &MeasureLimit::measure);
    if (twice != own.end()) {
      throw InputError(fmt::format("\"{}\" is given twice", rules.measure_names[twice->measure]));
    }
  });
  return own;
}

// Players with the same limits of their own, and the same share, are worked out once.
void MeasureBuilder::place_limits(InstanceData& data, const std::vector<MeasureId>& place) const {
  if (sets_.empty() && evens_.empty()) return;
  const auto sums = sums_to_share(data);
  const FairParts parts(data);
  const auto own_set = set_of_player_.moved_to(data.player_order);
  DistinctLimitSets distinct;
  std::map<std::pair<std::int32_t, std::int64_t>, std::int32_t> numbers;
  std::vector<std::int32_t> by_player(data.player_count());
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const std::int32_t own = own_set.empty() ? -1 : own_set[player];
    const auto [known, is_new] =
        numbers.try_emplace({own, evens_.empty() ? 0 : data.share[player]});
    if (is_new) {
      auto limits = own < 0 ? std::vector<MeasureLimit>() : own_limits(data, sets_[own], place);
      for (const auto& [added, tolerance] : evens_) {
        limits.push_back({place[added], parts.range(player, sums[place[added]], tolerance)});
      }
      known->second = distinct.add(intersected(std::move(limits)));
    }
    by_player[player] = known->second;
  }
  if (distinct.sets.size() == 1) return;
  data.rules.limit_set = std::move(by_player);
  data.rules.limit_sets = std::move(distinct.sets);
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

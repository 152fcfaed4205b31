#include "bounds/cover/weighted_groups.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "bounds/cover/group_bound.hpp"
#include "util/portable_math.hpp"

namespace evenhand {

namespace {

struct WeightedGroupParams {
  double first_temperature = 0.3;    // as a part of an item's greatest weighted value
  double last_temperature = 0.0005;  // reached by geometric cooling
  double pairs_in_all_steps = 4e7;   // sets the number of steps, between the next two
  double fewest_steps = 70;          // however large the problem
  double most_steps = 210;           // however small
  double damping = 0.35;             // the most of a Newton step that is taken
  double momentum = 0.6;             // the part of the last step that is repeated
  double least_curvature = 0.02;     // in contested copies
  double diagonal_factor = 1.02;     // keeps a player's Hessian invertible
  double negligible_exponent = -11;  // the soft maximum leaves out what lies lower
  double least_weight = 1e-9;        // as a part of the greatest
  double top_whole_weight = 1e6;     // the greatest weight in a proof
};
constexpr WeightedGroupParams kWeightedGroup;

constexpr double kLeastSpread = 1e-200;

// About exp(exponent) for one that is not positive, without a call or a branch.
double odds(double exponent) {
  double power = 1 + std::max(exponent, kWeightedGroup.negligible_exponent) / 64;
  for (int squarings = 0; squarings < 6; ++squarings) power *= power;
  return exponent > kWeightedGroup.negligible_exponent ? power : 0;
}

}  // namespace

WeightedGroups::WeightedGroups(const Problem& problem)
    : problem_(problem),
      duals_(problem.player_count()),
      velocity_(problem.player_count(), {0, 0}),
      best_(duals_) {}

double WeightedGroups::fractions(TypeId type, std::vector<double>& parts) const {
  const auto players = problem_.lists[problem_.list[type]];
  const auto personal =
      problem_.personalised() ? problem_.personal[type] : std::span<const Units>();
  parts.resize(players.size());
  double price = 0;
  double scale = std::numeric_limits<double>::min();
  for (std::size_t at = 0; at < players.size(); ++at) {
    const Dual& dual = duals_[players[at]];
    const Units value = personal.empty() ? problem_.value[type] : personal[at];
    const double worth = dual.weight * static_cast<double>(std::min(value, needs_[players[at]]));
    parts[at] = worth - dual.toll;
    price = std::max(price, parts[at]);
    scale = std::max(scale, worth);
  }
  const double sharpness = 1 / std::max(temperature_ * scale, kLeastSpread);
  for (double& part : parts) part = odds((part - price) * sharpness);
  double sum = problem_.limited ? odds(-price * sharpness) : 0;  // for leaving it out
  for (const double part : parts) sum += part;
  const double each = sum > 0 ? 1 / sum : 0;
  for (double& part : parts) part *= each;
  return price;
}

// Returns the dual's value without smoothing.
double WeightedGroups::measure(std::vector<Load>& loads) const {
  loads.assign(problem_.player_count(), {});
  double supply = 0;
  std::vector<double> parts;
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    const auto copies = static_cast<double>(problem_.count[type]);
    supply += copies * fractions(type, parts);
    const auto players = problem_.lists[problem_.list[type]];
    for (std::int32_t at = 0; at < std::ssize(players); ++at) {
      if (parts[at] == 0) continue;
      const auto value =
          static_cast<double>(std::min(problem_.value_at(type, at), needs_[players[at]]));
      if (value == 0) continue;
      Load& load = loads[players[at]];
      const double slope = copies * parts[at] * (1 - parts[at]) /
                           (temperature_ * duals_[players[at]].weight * value);
      load.value += copies * parts[at] * value;
      load.copies += copies * parts[at];
      load.by_weight += slope * value * value;
      load.by_both += slope * value;
      load.by_toll += slope;
    }
  }
  double shares = 0;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    const Dual& dual = duals_[player];
    supply += dual.weight * static_cast<double>(problem_.start[player]) +
              dual.toll * static_cast<double>(problem_.limit[player]);
    shares += dual.weight * static_cast<double>(problem_.share[player]);
  }
  return supply / shares;
}

void WeightedGroups::step(const std::vector<Load>& loads) {
  const auto total_of = [&](PlayerId player) {
    return loads[player].value + static_cast<double>(problem_.start[player]);
  };
  const auto excess_of = [&](PlayerId player) {
    return loads[player].copies - static_cast<double>(problem_.limit[player]);
  };
  double totals = 0;
  double shares = 0;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    totals += duals_[player].weight * total_of(player) - duals_[player].toll * excess_of(player);
    shares += duals_[player].weight * static_cast<double>(problem_.share[player]);
  }
  double heaviest = 0;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    Dual& dual = duals_[player];
    const Load& load = loads[player];
    const double lack =
        totals / shares * static_cast<double>(problem_.share[player]) - total_of(player);
    const double excess = excess_of(player);
    const double typical = std::max(1.0, load.copies > 1e-9 ? load.value / load.copies : 1.0);
    // Where nothing is contested the curvature is 0, so a little is added.
    const double least = kWeightedGroup.least_curvature / (temperature_ * dual.weight * typical);
    const double by_weight =
        kWeightedGroup.diagonal_factor * load.by_weight + least * typical * typical;
    const double by_toll = kWeightedGroup.diagonal_factor * load.by_toll + least;
    Dual move{lack / by_weight, 0};
    if (dual.toll > 0 || excess > 0) {
      const double determinant = by_weight * by_toll - load.by_both * load.by_both;
      const Dual joint{(by_toll * lack + load.by_both * excess) / determinant,
                       (load.by_both * lack + by_weight * excess) / determinant};
      if (dual.toll > 0 || joint.toll > 0) move = joint;
    }
    // No score may change by more than a few temperatures.
    const double change =
        std::max(std::abs(move.weight) * typical / 4, std::abs(move.weight * typical - move.toll));
    const double length =
        std::min(kWeightedGroup.damping, temperature_ * dual.weight * typical / (change + 1e-300));
    Dual& velocity = velocity_[player];
    velocity = {kWeightedGroup.momentum * velocity.weight + length * move.weight,
                kWeightedGroup.momentum * velocity.toll + length * move.toll};
    dual.weight = std::max(dual.weight / 2, dual.weight + velocity.weight);
    dual.toll = std::max(0.0, dual.toll + velocity.toll);
    if (dual.toll == 0) velocity.toll = 0;
    heaviest = std::max(heaviest, dual.weight);
  }
  for (Dual& dual : duals_)
    dual = {std::max(kWeightedGroup.least_weight, dual.weight / heaviest), dual.toll / heaviest};
}

// Of the fractional allocation, once each bundle is scaled down to its limit.
double WeightedGroups::lowest_level(const std::vector<Load>& loads) const {
  double lowest = std::numeric_limits<double>::infinity();
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    const Load& load = loads[player];
    const double kept =
        std::min(1.0, (static_cast<double>(problem_.limit[player]) + 1e-9) / (load.copies + 1e-9));
    lowest = std::min(lowest, (static_cast<double>(problem_.start[player]) + kept * load.value) /
                                  static_cast<double>(problem_.share[player]));
  }
  return lowest;
}

void WeightedGroups::optimise(std::span<const Units> needs, Work& work) {
  needs_.assign(needs.begin(), needs.end());
  const auto ticks = 5 * problem_.pair_count() + 50 * std::int64_t{problem_.player_count()};
  // Players may count on quite different scales, so each starts with their values made alike.
  for (PlayerId player = 0; player < problem_.player_count() && problem_.personalised(); ++player) {
    double own = 1;
    double best = 1;
    problem_.for_each_type(player, [&](TypeId type, Units value) {
      own += static_cast<double>(value);
      best += static_cast<double>(problem_.value[type]);
    });
    duals_[player].weight = best / own;
  }
  const double steps =
      std::clamp(kWeightedGroup.pairs_in_all_steps / static_cast<double>(problem_.pair_count() + 1),
                 kWeightedGroup.fewest_steps, kWeightedGroup.most_steps);
  const double cooling =
      portable::pow(kWeightedGroup.last_temperature / kWeightedGroup.first_temperature, 1 / steps);
  double lowest = std::numeric_limits<double>::infinity();
  double highest_floor = -1;
  std::pair fairest(duals_, kWeightedGroup.first_temperature);  // for fractions()
  std::vector<Load> loads;
  for (temperature_ = kWeightedGroup.first_temperature; work.in_time(); temperature_ *= cooling) {
    work.spend(ticks);
    if (const double value = measure(loads); value < lowest) {
      lowest = value;
      best_ = duals_;
    }
    if (const double floor = lowest_level(loads); floor > highest_floor) {
      highest_floor = floor;
      fairest = {duals_, temperature_};
    }
    if (temperature_ < kWeightedGroup.last_temperature) break;
    step(loads);
  }
  std::tie(duals_, temperature_) = std::move(fairest);
}

std::optional<Refutation> WeightedGroups::refute(const LevelGrid& grid, Level low,
                                                 Level high) const {
  double scale =
      kWeightedGroup.top_whole_weight / std::ranges::max(best_, {}, &Dual::weight).weight;
  scale = std::min(scale, 0x1p61 / (std::ranges::max(best_, {}, &Dual::toll).toll + 1));
  CapacityStep group;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    const auto weight = std::llround(best_[player].weight * scale);
    if (weight <= 0) continue;
    group.players.push_back(player);
    group.weights.push_back(weight);
    group.tolls.push_back(std::llround(best_[player].toll * scale));
  }
  return bound_by_group(problem_, grid, group, low, high);
}

}  // namespace evenhand

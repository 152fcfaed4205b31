#include "bounds/cover/smoothed_configuration_dual.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "pricing/cover/lagrangian_bound.hpp"
#include "util/fetch.hpp"
#include "util/portable_math.hpp"

namespace evenhand {

namespace {

struct SmoothingParams {
  // The logarithm of price over worth stays within this, either way.
  double widest_log_rate = 5;
  // Of a log rate, in temperatures.
  double step_size = 0.7;
  // The part of the last step that is repeated.
  double momentum = 0.7;
  // The level's relative change, over the supply's overuse.
  double level_step = 0.3;
  // For a player's cutoff.
  int most_newton_steps = 4;
  // In temperatures.
  double longest_newton_step = 3.0;
  // The part of the need by which a cutoff may miss it.
  double need_tolerance = 0.01;
  // Far smaller numbers are slow to compute with.
  double least_odds = 1e-30;
};
constexpr SmoothingParams kSmoothing;

constexpr double kOutOfReach = std::numeric_limits<double>::infinity();

// The product of two still fits a double.
double bounded_exp(double power) { return portable::exp(std::clamp(power, -340.0, 340.0)); }

// Each player's types, in the order given.
Rows<TypeId> types_by_player(const Problem& problem, const auto& precedes) {
  std::vector<TypeId> order(problem.type_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, precedes);
  return Rows<TypeId>::gather(problem.player_count(), [&](auto put) {
    for (const TypeId type : order) {
      for (const PlayerId player : problem.lists[problem.list[type]]) put(player, type);
    }
  });
}

// No bundle costs less. `types` are in rising order of price per unit.
std::int64_t least_cost(const Problem& problem, std::span<const TypeId> types,
                        std::span<const std::int64_t> prices, Units need, std::int64_t most) {
  Units lacking = need;
  std::int64_t thin = 0;
  for (const TypeId type : types) {
    const Units value = problem.value[type];
    if (value >= need) {
      most = std::min(most, prices[type]);
    } else if (lacking > 0) {
      const Units taken = std::min(lacking, value * problem.count[type]);
      thin += taken == value ? prices[type]
                             : static_cast<std::int64_t>(Wide{prices[type]} * taken / value);
      lacking -= taken;
    }
  }
  return lacking > 0 ? most : std::min(most, thin);
}

}  // namespace

SmoothedConfigurationDual::SmoothedConfigurationDual(const Problem& problem, Level bound)
    : problem_(problem),
      open_(types_by_player(
          problem, [&](TypeId a, TypeId b) { return problem.value[a] > problem.value[b]; })),
      highest_level_(bound.estimate()),
      level_(highest_level_),
      items_(problem.type_count()),
      log_rate_(problem.type_count()),
      momentum_(problem.type_count()),
      log_cutoff_(problem.player_count()) {
  const Units cap = std::max<Units>(1, std::ranges::max(problem.needs_to_beat(bound)));
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    items_[type].amount = static_cast<double>(problem.value[type] * problem.count[type]);
    worth_.push_back(static_cast<double>(std::min(cap, problem.value[type])));
  }
}

double SmoothedConfigurationDual::price(TypeId type) const {
  return items_[type].cost / static_cast<double>(problem_.count[type]);
}

// Moves the cutoff until the parts of the thin types add up to the need. Returns their cost.
double SmoothedConfigurationDual::fill(std::span<const TypeId> thin, double need,
                                       double& log_cutoff, double temperature, Work& work) {
  thin_parts_.resize(thin.size());
  for (int step = 1;; ++step) {
    const double cutoff_power = bounded_exp((log_cutoff - centre_) / temperature);
    double all = 0;
    double got = 0;
    double slope = 0;
    double cost = 0;
    for (std::size_t at = 0; at < thin.size(); ++at) {
      const PricedType& item = items_[thin[at]];
      const double odds = std::max(kSmoothing.least_odds, cutoff_power * item.rate_power);
      const double part = thin_parts_[at] = odds / (1 + odds);
      all += item.amount;
      got += part * item.amount;
      slope += part * (1 - part) * item.amount;
      cost += part * item.cost;
    }
    work.spend(40 + 3 * std::ssize(thin));
    if (all < need) return kOutOfReach;
    const double rate = portable::exp(log_cutoff);
    const double change =
        std::clamp((need - got) / std::max(slope, 1e-9 * need), -kSmoothing.longest_newton_step,
                   kSmoothing.longest_newton_step);
    log_cutoff = std::clamp(log_cutoff + temperature * change, -kSmoothing.widest_log_rate - 1,
                            kSmoothing.widest_log_rate + 1);
    if (step == kSmoothing.most_newton_steps ||
        std::abs(need - got) < kSmoothing.need_tolerance * need) {
      return std::max(cost / 2, cost + rate * (need - got));
    }
  }
}

void SmoothedConfigurationDual::solve_pricing(PlayerId player, double temperature, Work& work) {
  const double need = level_ * static_cast<double>(problem_.share[player]) -
                      static_cast<double>(problem_.start[player]);
  if (need <= 0) return;
  const auto types = open_[player];
  const std::span fat(types.begin(), std::ranges::find_if(types, [&](TypeId type) {
                        return static_cast<double>(problem_.value[type]) < need;
                      }));
  const auto thin = types.subspan(fat.size());
  const double thin_cost = fill(thin, need, log_cutoff_[player], temperature, work);
  double cheapest = thin_cost;
  for (const TypeId type : fat) cheapest = std::min(cheapest, price(type));
  if (cheapest == kOutOfReach) return;
  const auto weight = [&](double cost) {
    return std::max(kSmoothing.least_odds, portable::pow(cheapest / cost, 1 / temperature));
  };
  const double thin_weight = weight(thin_cost);
  double all = thin_weight;
  fat_weights_.clear();
  for (const TypeId type : fat) {
    all +=
        static_cast<double>(problem_.count[type]) * fat_weights_.emplace_back(weight(price(type)));
  }
  for (std::size_t at = 0; at < fat.size(); ++at) items_[fat[at]].use += fat_weights_[at] / all;
  const double on_thin = thin_weight / all;
  for (std::size_t at = 0; at < thin.size(); ++at)
    items_[thin[at]].use += on_thin * thin_parts_[at];
  work.spend(50 + 40 * std::ssize(fat) + 3 * std::ssize(thin));
}

// Prices only count against each other, so overuse of the whole supply lowers the level instead.
void SmoothedConfigurationDual::move_prices(double temperature) {
  double supply = 0;
  double used = 0;
  double moment = 0;
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    supply += items_[type].cost;
    used += items_[type].cost * items_[type].use;
    moment += items_[type].cost * log_rate_[type];
  }
  centre_ = moment / supply;
  const double overuse = std::clamp(used / supply, 0.5, 2.0);
  level_ = std::min(highest_level_, level_ * (1 - kSmoothing.level_step * (overuse - 1)));
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    const double use = items_[type].use / overuse;
    const double gradient = 2 * (use - 1) / (use + 1);  // near log(use), but bounded
    momentum_[type] =
        kSmoothing.momentum * momentum_[type] + kSmoothing.step_size * temperature * gradient;
    log_rate_[type] = std::clamp(log_rate_[type] + momentum_[type], -kSmoothing.widest_log_rate,
                                 kSmoothing.widest_log_rate);
  }
}

void SmoothedConfigurationDual::step(double temperature, Work& work) {
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    items_[type].cost =
        worth_[type] * static_cast<double>(problem_.count[type]) * portable::exp(log_rate_[type]);
    items_[type].rate_power = bounded_exp((centre_ - log_rate_[type]) / temperature);
    items_[type].use = 0;
  }
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    if (player + 1 < problem_.player_count()) {
      for (const TypeId type : open_[player + 1]) fetch_early(&items_[type]);
    }
    solve_pricing(player, temperature, work);
  }
  move_prices(temperature);
  work.spend(20 * std::ssize(items_));
}

std::optional<Refutation> SmoothedConfigurationDual::refute(const LevelGrid& grid, Level low,
                                                            Level high, Work& work) const {
  double top = 0;
  for (TypeId type = 0; type < problem_.type_count(); ++type) top = std::max(top, price(type));
  PricesStep step;
  std::vector<std::int64_t> prices(problem_.type_count());
  std::int64_t supply_price = 0;
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    if (log_rate_[type] <= -kSmoothing.widest_log_rate) continue;  // it would have fallen further
    prices[type] = static_cast<std::int64_t>(price(type) / top * LagrangianBound::kTopPrice);
    supply_price += prices[type] * problem_.count[type];
    if (prices[type] > 0) step.prices.emplace_back(type, prices[type]);
  }
  const auto open = types_by_player(problem_, [&](TypeId a, TypeId b) {
    return Wide{prices[a]} * problem_.value[b] < Wide{prices[b]} * problem_.value[a];
  });
  work.spend(200 * std::ssize(prices) + 10 * std::ssize(open.cells));
  const auto bound = grid.lowest_where(low, high, 0.5, [&](Level level) {
    if (!work.in_time()) return false;
    decltype(step.budgets) budgets;
    Wide all = 0;
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      const auto budget = least_cost(problem_, open[player], prices,
                                     problem_.need_to_beat(level, player), supply_price + 1);
      if (budget > 0) budgets.emplace_back(player, budget);
      all += budget;
    }
    work.spend(4 * std::ssize(open.cells));
    if (all > supply_price) step.budgets = std::move(budgets);
    return all > supply_price;
  });
  if (!bound) return std::nullopt;
  return Refutation{*bound, {std::move(step)}};
}

}  // namespace evenhand

#include "bounds/fluid_prices.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "bundles/appraisal.hpp"
#include "model/fetch.hpp"

namespace evenhand {

namespace {

constexpr double kWidestLogRate = 5;  // either way
constexpr double kStepSize = 0.7;
constexpr double kInertia = 0.7;
constexpr double kLevelStep = 0.3;
constexpr double kLeastOdds = 1e-30;  // far smaller numbers are slow
constexpr int kMostNewtonSteps = 4;
constexpr double kOutOfReach = std::numeric_limits<double>::infinity();

// The product of two still fits a double.
double bounded_exp(double power) { return std::exp(std::clamp(power, -340.0, 340.0)); }

// Each player's kinds, in the order given.
Rows<KindId> kinds_by_player(const Problem& problem, const auto& precedes) {
  std::vector<KindId> order(problem.kind_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, precedes);
  return Rows<KindId>::gather(problem.player_count(), [&](auto put) {
    for (const KindId kind : order) {
      for (const PlayerId player : problem.lists[problem.list[kind]]) put(player, kind);
    }
  });
}

// No bundle costs less. `kinds` are in rising order of price per unit.
std::int64_t least_cost(const Problem& problem, std::span<const KindId> kinds,
                        std::span<const std::int64_t> prices, Units need, std::int64_t most) {
  Units lacking = need;
  std::int64_t thin = 0;
  for (const KindId kind : kinds) {
    const Units value = problem.value[kind];
    if (value >= need) {
      most = std::min(most, prices[kind]);
    } else if (lacking > 0) {
      const Units taken = std::min(lacking, value * problem.count[kind]);
      thin += taken == value ? prices[kind]
                             : static_cast<std::int64_t>(Wide{prices[kind]} * taken / value);
      lacking -= taken;
    }
  }
  return lacking > 0 ? most : std::min(most, thin);
}

}  // namespace

FluidPrices::FluidPrices(const Problem& problem, Level bound)
    : problem_(problem),
      open_(kinds_by_player(
          problem, [&](KindId a, KindId b) { return problem.value[a] > problem.value[b]; })),
      highest_level_(bound.estimate()),
      level_(highest_level_),
      goods_(problem.kind_count()),
      log_rate_(problem.kind_count()),
      momentum_(problem.kind_count()),
      log_cutoff_(problem.player_count()) {
  const Units cap = std::max<Units>(1, std::ranges::max(problem.needs_to_beat(bound)));
  for (KindId kind = 0; kind < problem.kind_count(); ++kind) {
    goods_[kind].amount = static_cast<double>(problem.value[kind] * problem.count[kind]);
    worth_.push_back(static_cast<double>(std::min(cap, problem.value[kind])));
  }
}

double FluidPrices::price(KindId kind) const {
  return goods_[kind].cost / static_cast<double>(problem_.count[kind]);
}

// Moves the cutoff until the parts of the thin kinds add up to the need. Returns their cost.
double FluidPrices::fill(std::span<const KindId> thin, double need, double& log_cutoff, double heat,
                         Work& work) {
  thin_parts_.resize(thin.size());
  for (int step = 1;; ++step) {
    const double eagerness = bounded_exp((log_cutoff - centre_) / heat);
    double all = 0;
    double got = 0;
    double slope = 0;
    double cost = 0;
    for (std::size_t at = 0; at < thin.size(); ++at) {
      const Good& good = goods_[thin[at]];
      const double odds = std::max(kLeastOdds, eagerness * good.appeal);
      const double part = thin_parts_[at] = odds / (1 + odds);
      all += good.amount;
      got += part * good.amount;
      slope += part * (1 - part) * good.amount;
      cost += part * good.cost;
    }
    work.spend(40 + 3 * std::ssize(thin));
    if (all < need) return kOutOfReach;
    const double rate = std::exp(log_cutoff);
    const double change = std::clamp((need - got) / std::max(slope, 1e-9 * need), -3.0, 3.0);
    log_cutoff = std::clamp(log_cutoff + heat * change, -kWidestLogRate - 1, kWidestLogRate + 1);
    if (step == kMostNewtonSteps || std::abs(need - got) < 0.01 * need) {
      return std::max(cost / 2, cost + rate * (need - got));
    }
  }
}

void FluidPrices::shop(PlayerId player, double heat, Work& work) {
  const double need = level_ * static_cast<double>(problem_.share[player]) -
                      static_cast<double>(problem_.start[player]);
  if (need <= 0) return;
  const auto kinds = open_[player];
  const std::span fat(kinds.begin(), std::ranges::find_if(kinds, [&](KindId kind) {
                        return static_cast<double>(problem_.value[kind]) < need;
                      }));
  const auto thin = kinds.subspan(fat.size());
  const double thin_cost = fill(thin, need, log_cutoff_[player], heat, work);
  double cheapest = thin_cost;
  for (const KindId kind : fat) cheapest = std::min(cheapest, price(kind));
  if (cheapest == kOutOfReach) return;
  const auto weight = [&](double cost) {
    return std::max(kLeastOdds, std::pow(cheapest / cost, 1 / heat));
  };
  const double thin_weight = weight(thin_cost);
  double all = thin_weight;
  fat_weights_.clear();
  for (const KindId kind : fat) {
    all +=
        static_cast<double>(problem_.count[kind]) * fat_weights_.emplace_back(weight(price(kind)));
  }
  for (std::size_t at = 0; at < fat.size(); ++at) goods_[fat[at]].use += fat_weights_[at] / all;
  const double on_thin = thin_weight / all;
  for (std::size_t at = 0; at < thin.size(); ++at)
    goods_[thin[at]].use += on_thin * thin_parts_[at];
  work.spend(50 + 40 * std::ssize(fat) + 3 * std::ssize(thin));
}

// Prices only count against each other, so overuse of the whole stock lowers the level instead.
void FluidPrices::move_prices(double heat) {
  double stock = 0;
  double used = 0;
  double moment = 0;
  for (KindId kind = 0; kind < problem_.kind_count(); ++kind) {
    stock += goods_[kind].cost;
    used += goods_[kind].cost * goods_[kind].use;
    moment += goods_[kind].cost * log_rate_[kind];
  }
  centre_ = moment / stock;
  const double overuse = std::clamp(used / stock, 0.5, 2.0);
  level_ = std::min(highest_level_, level_ * (1 - kLevelStep * (overuse - 1)));
  for (KindId kind = 0; kind < problem_.kind_count(); ++kind) {
    const double use = goods_[kind].use / overuse;
    const double push = 2 * (use - 1) / (use + 1);  // near log(use), but bounded
    momentum_[kind] = kInertia * momentum_[kind] + kStepSize * heat * push;
    log_rate_[kind] =
        std::clamp(log_rate_[kind] + momentum_[kind], -kWidestLogRate, kWidestLogRate);
  }
}

void FluidPrices::step(double heat, Work& work) {
  for (KindId kind = 0; kind < problem_.kind_count(); ++kind) {
    goods_[kind].cost =
        worth_[kind] * static_cast<double>(problem_.count[kind]) * std::exp(log_rate_[kind]);
    goods_[kind].appeal = bounded_exp((centre_ - log_rate_[kind]) / heat);
    goods_[kind].use = 0;
  }
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    if (player + 1 < problem_.player_count()) {
      for (const KindId kind : open_[player + 1]) fetch_early(&goods_[kind]);
    }
    shop(player, heat, work);
  }
  move_prices(heat);
  work.spend(20 * std::ssize(goods_));
}

std::optional<Refutation> FluidPrices::refute(const Ladder& ladder, Level low, Level high,
                                              Work& work) const {
  double top = 0;
  for (KindId kind = 0; kind < problem_.kind_count(); ++kind) top = std::max(top, price(kind));
  PricesStep step;
  std::vector<std::int64_t> prices(problem_.kind_count());
  std::int64_t stock_price = 0;
  for (KindId kind = 0; kind < problem_.kind_count(); ++kind) {
    if (log_rate_[kind] <= -kWidestLogRate) continue;  // it would have fallen further
    prices[kind] = static_cast<std::int64_t>(price(kind) / top * Appraisal::kTopPrice);
    stock_price += prices[kind] * problem_.count[kind];
    if (prices[kind] > 0) step.prices.emplace_back(kind, prices[kind]);
  }
  const auto open = kinds_by_player(problem_, [&](KindId a, KindId b) {
    return Wide{prices[a]} * problem_.value[b] < Wide{prices[b]} * problem_.value[a];
  });
  work.spend(200 * std::ssize(prices) + 10 * std::ssize(open.cells));
  const auto bound = ladder.lowest_where(low, high, 0.5, [&](Level level) {
    if (!work.in_time()) return false;
    decltype(step.budgets) budgets;
    Wide all = 0;
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      const auto budget = least_cost(problem_, open[player], prices,
                                     problem_.need_to_beat(level, player), stock_price + 1);
      if (budget > 0) budgets.emplace_back(player, budget);
      all += budget;
    }
    work.spend(4 * std::ssize(open.cells));
    if (all > stock_price) step.budgets = std::move(budgets);
    return all > stock_price;
  });
  if (!bound) return std::nullopt;
  return Refutation{*bound, {std::move(step)}};
}

}  // namespace evenhand

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "problem/problem.hpp"
#include "problem/refutation.hpp"
#include "util/work.hpp"

namespace evenhand {

// Prices for the relaxation in which a bundle is one fat item, or thin ones that may be cut. Where
// thin items are small it is nearly the configuration LP, but needs no knapsack.
//
// Every choice is softened by a temperature: a player takes a part of each thin item that falls
// smoothly with its price per unit, and divides likewise between the thin bundle and each fat item.
// Use then varies smoothly with prices, which can follow it in long steps. The level moves with
// them, to where the whole supply is just used. For one value per item; item limits are left out.
//
// This is gradient ascent with momentum on the logarithms of the prices, and a step is linear in
// the pairs. refute() rounds prices to at most 2^30. It then takes as a player's budget the lesser
// of their cheapest fat item and their fractional knapsack of thin ones, rounded down, in integers.
class SmoothedConfigurationDual {
 public:
  SmoothedConfigurationDual(const Problem& problem, Level bound);

  void step(double temperature, Work& work);
  // Tends to lie a little below what the prices can prove, and less so as the temperature falls.
  double level() const { return level_; }

  // The lowest level in [low, high) that the prices refute, as a `prices` step.
  std::optional<Refutation> refute(const LevelGrid& grid, Level low, Level high, Work& work) const;

 private:
  struct alignas(32) PricedType {
    double amount = 0;      // the value of all copies
    double cost = 0;        // their price
    double rate_power = 0;  // in proportion to the price per unit, to the power of -1 / temperature
    double use = 0;         // as a part of the copies
  };

  double price(TypeId type) const;
  double fill(std::span<const TypeId> thin, double need, double& log_cutoff, double temperature,
              Work& work);
  void solve_pricing(PlayerId player, double temperature, Work& work);
  void move_prices(double temperature);

  const Problem& problem_;
  Rows<TypeId> open_;  // by player, in order of falling value
  double highest_level_;
  double level_;
  double centre_ = 0;  // of the log rates that matter, which keeps their powers in range
  std::vector<PricedType> items_;
  std::vector<double> worth_;       // by type: its value, capped at the greatest need
  std::vector<double> log_rate_;    // by type: of the price over the worth
  std::vector<double> momentum_;    // by type
  std::vector<double> log_cutoff_;  // by player: of the rate at which they take half an item
  std::vector<double> thin_parts_;  // of one player's types, like the next
  std::vector<double> fat_weights_;
};

}  // namespace evenhand

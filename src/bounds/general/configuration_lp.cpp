#include "bounds/general/configuration_lp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace evenhand::general {
namespace {

using Effort = LagrangianBound::Effort;

struct ColumnParams {
  static constexpr double kShortfall = 1e-9;       // of rewards, that still counts as feasible
  static constexpr double kUseful = 1e-8;          // the least gain of a new column
  static constexpr Count kMostBundlesAtOnce = 20;  // for one class
  static constexpr std::int64_t kRoundsAnEvaluation = 4;
  static constexpr std::size_t kColumnsARow = 5;  // kept when idle ones are dropped
  static constexpr double kLeastReward = 0.1;     // as a part of the mean
  static constexpr double kSmoothing = 0.8;       // the best prices' part in those that are priced
  static constexpr int kRowsAPivot = 10;          // before more columns are sought
};

}  // namespace

RealPrices plain_prices(const Subproblem& sub) {
  const bool ceilings = std::ranges::any_of(sub.classes, [](const PlayerClass& players) {
    return players.total.max != Range::kUnlimited;
  });
  const bool floors = std::ranges::any_of(
      sub.classes, [](const PlayerClass& players) { return players.total.min > 0; });
  RealPrices prices(sub.type_count(), ceilings || !floors ? -1e30 : 0);
  for (const PlayerClass& players : sub.classes) {
    for (const Arc& arc : players.arcs) {
      prices[arc.type] = std::max(
          prices[arc.type],
          static_cast<double>(ceilings || !floors ? -1 - arc.value
                                                  : 1 + std::min(arc.value, players.total.min)));
    }
  }
  double mean = 0;
  for (const double price : prices) mean += std::abs(price) / sub.type_count();
  prices.push_back(mean);
  return prices;
}

ConfigurationLp::ConfigurationLp(const Subproblem& sub, RealPrices prices)
    : sub_(sub),
      master_(make_master(sub.ceilings_only ? sub.type_count() + sub.class_count() + 1
                                            : rows_for(*sub.problem))),
      centre_(prices.empty() ? plain_prices(sub) : std::move(prices)) {
  // Rewards in proportion to the prices put the best prices near where the master starts. A typical
  // bundle earns 1 for its items.
  double all = 1e-200;
  double copies = 1;
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    all += std::abs(centre_[type]) * static_cast<double>(sub.supply[type]);
    copies += static_cast<double>(sub.supply[type]);
  }
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    const double part = std::max(-centre_[type], 0.0) / all + ColumnParams::kLeastReward / copies;
    rewards_.push_back(sub.required(type) ? part * sub.problem->player_count() : 0);
    master_->add_row(0);
  }
  master_->add_row(0);
  for (TypeId type = 0; type < sub.type_count(); ++type) {
    if (!sub.required(type) || sub.problem->shape != Shape::kPack) continue;
    master_->add_column(std::to_array<Master::Entry>({{type, -1}}), rewards_[type]);
    columns_.push_back({-1, 0, {}, rewards_[type]});
  }
}

void ConfigurationLp::allow_substitutes() {
  for (TypeId type = 1; type < sub_.type_count(); ++type) {
    const double cost = rewards_[type - 1] - rewards_[type] + 1e-12;
    master_->add_column(std::to_array<Master::Entry>({{type - 1, -1}, {type, 1}}), cost);
    columns_.push_back({-1, 0, {}, cost});
  }
}

bool ConfigurationLp::suits(const Column& column) const {
  if (column.player_class < 0) return may_drop_;
  if (column.player_class >= sub_.class_count()) return false;
  const PlayerClass& players = sub_.classes[column.player_class];
  return players.origin == column.origin && players.size() > 0 &&
         sub_.suits(players, column.bundle, may_drop_);
}

void ConfigurationLp::refresh(Work& work) {
  may_drop_ = sub_.problem->shape == Shape::kPack && sub_.may_drop_items();
  wanted_ = 0;
  for (TypeId type = 0; type < sub_.type_count(); ++type) {
    master_->set_limit(type, static_cast<double>(sub_.supply[type]));
    wanted_ += rewards_[type] * static_cast<double>(sub_.supply[type]);
  }
  master_->set_limit(move_row(), static_cast<double>(std::clamp<Count>(
                                     sub_.moves, 0, sub_.problem->rules.all_held)));
  for (; class_rows_ < sub_.class_count(); ++class_rows_) master_->add_row(0);
  for (std::int32_t at = 0; at < class_rows_; ++at) {
    const auto size = static_cast<double>(at < sub_.class_count() ? sub_.classes[at].size() : 0);
    master_->set_limit(row_of(at), size);
    wanted_ += size;
  }
  for (std::int32_t at = 0; at < std::ssize(columns_); ++at) {
    Column& column = columns_[at];
    work.spend(10 + 4 * std::ssize(column.bundle));
    if (suits(column) == column.suits) continue;
    column.suits = !column.suits;
    // Covering too often is made to cost more than it can earn.
    master_->set_cost(at, column.player_class < 0 ? column.reward * (column.suits ? 1 : 1e3)
                          : column.suits          ? -column.reward
                                                  : 0);
  }
  centre_evaluated_ = false;
  out_of_bundles_ = false;
}

void ConfigurationLp::add_bundle(std::int32_t player_class, const Bundle& bundle) {
  const PlayerClass& players = sub_.classes[player_class];
  for (; class_rows_ <= player_class; ++class_rows_) master_->add_row(0);
  Column column{player_class, players.origin, bundle, 1, true, round_};
  std::vector<Master::Entry> entries = {{row_of(player_class), 1}};
  for (const auto& [type, copies] : bundle) {
    entries.push_back({type, static_cast<double>(copies)});
    column.reward += rewards_[type] * static_cast<double>(copies);
  }
  if (const Count moves = Subproblem::moves_of(players, bundle); moves > 0)
    entries.push_back({move_row(), static_cast<double>(moves)});
  column.suits = suits(column);
  master_->add_column(entries, column.suits ? -column.reward : 0);
  columns_.push_back(std::move(column));
}

void ConfigurationLp::inherit(std::int32_t player_class, std::int32_t parent) {
  std::vector<Bundle> bundles;
  for (const Column& column : columns_) {
    if (column.player_class == parent && column.suits &&
        sub_.suits(sub_.classes[player_class], column.bundle, false))
      bundles.push_back(column.bundle);
  }
  for (const Bundle& bundle : bundles) add_bundle(player_class, bundle);
}

void ConfigurationLp::add_bundles_of(const Allocation& allocation) {
  std::vector<Bundle> bundles(sub_.problem->player_count());
  for (const auto& [player, type, copies] : allocation) {
    if (bundles[player].empty() || bundles[player].back().type != type)
      bundles[player].push_back({type, 0});
    bundles[player].back().copies += copies;
  }
  for (std::int32_t at = 0; at < sub_.class_count(); ++at) {
    for (const PlayerId player : sub_.classes[at].members) add_bundle(at, bundles[player]);
  }
}

bool ConfigurationLp::add_if_useful(std::int32_t player_class, const PricedBundle& answer) {
  if (answer.cost == PricedBundle::kNone) return false;
  const auto duals = master_->prices();
  double cost = duals[row_of(player_class)] - 1 +
                duals[move_row()] * static_cast<double>(Subproblem::moves_of(
                                        sub_.classes[player_class], answer.bundle));
  for (const auto& [type, copies] : answer.bundle)
    cost += static_cast<double>(copies) * (duals[type] - rewards_[type]);
  if (cost > -ColumnParams::kUseful) return false;
  add_bundle(player_class, answer.bundle);
  return true;
}

// A class of many members needs many bundles, so it is priced again on what the last left over.
void ConfigurationLp::add_disjoint_bundles(std::int32_t player_class, Work& work) {
  const PlayerClass& players = sub_.classes[player_class];
  if (players.size() == 1) return;
  auto left = sub_.supply;
  PricedBundle answer = lagrangian_.answer(player_class);
  for (Count found = 1; found < std::min(players.size(), ColumnParams::kMostBundlesAtOnce);
       ++found) {
    for (const Part& part : answer.bundle) left[part.type] = 0;
    lagrangian_.pricer().solve(sub_, players, lagrangian_.prices(), Effort::kGuess, answer, work,
                               left);
    if (!add_if_useful(player_class, answer)) return;
  }
}

void ConfigurationLp::evaluate(RealPrices prices, Effort effort, Work& work) {
  lagrangian_.evaluate(sub_, prices, effort, work);
  if (lagrangian_.refutes() || effort == Effort::kGuess || size_of(sub_, prices) == 0) return;
  if (std::exchange(centre_evaluated_, true) && lagrangian_.margin() <= centre_margin_) return;
  centre_ = std::move(prices);
  centre_margin_ = lagrangian_.margin();
}

// Evaluates a blend of the centre and the master's prices. True if that gave a useful bundle.
bool ConfigurationLp::generate(double blend, Effort effort, Work& work) {
  const auto duals = master_->prices();
  RealPrices prices(duals.begin(), duals.begin() + move_row() + 1);
  for (TypeId type = 0; type < sub_.type_count(); ++type) prices[type] -= rewards_[type];
  const double centre_size = size_of(sub_, centre_);
  const double master_size = size_of(sub_, prices);
  for (std::size_t at = 0; at < prices.size(); ++at) {
    prices[at] = (centre_size > 0 ? blend * centre_[at] / centre_size : 0) +
                 (master_size > 1e-12 ? (1 - blend) * prices[at] / master_size : 0);
  }
  evaluate(std::move(prices), effort, work);
  if (lagrangian_.refutes()) return false;
  bool any = false;
  for (std::int32_t at = 0; at < sub_.class_count(); ++at) {
    if (!add_if_useful(at, lagrangian_.answer(at))) continue;
    add_disjoint_bundles(at, work);
    any = true;
  }
  return any;
}

// Tries ever less of the centre. True if that gave a useful bundle.
bool ConfigurationLp::find_bundles(bool thorough, Work& work) {
  if (centre_evaluated_ && !suggested_.empty()) {
    evaluate(std::exchange(suggested_, {}), Effort::kQuick, work);
    if (lagrangian_.refutes()) return false;
  }
  // Any useful bundle will do for the master, but only careful pricing moves the centre.
  if (centre_evaluated_ && round_ % ColumnParams::kRoundsAnEvaluation != 0) {
    for (const double blend : {ColumnParams::kSmoothing, 0.3}) {
      if (generate(blend, Effort::kGuess, work)) return true;
      if (lagrangian_.refutes()) return false;
    }
  }
  for (const double blend : {1.0, ColumnParams::kSmoothing, 0.4, 0.0}) {
    if (blend == 1 && centre_evaluated_) continue;
    if (generate(blend, Effort::kQuick, work)) return true;
    if (lagrangian_.refutes()) return false;
  }
  return thorough && !lagrangian_.exact() && generate(0, Effort::kFull, work);
}

void ConfigurationLp::drop_idle_columns() {
  const auto keep = ColumnParams::kColumnsARow * (sub_.type_count() + class_rows_ + 10);
  if (columns_.size() < 2 * keep) return;
  std::vector<std::int32_t> idle;
  for (std::int32_t at = 0; at < std::ssize(columns_); ++at) {
    if (columns_[at].player_class >= 0 && !master_->is_basic(at)) idle.push_back(at);
  }
  std::ranges::stable_sort(idle, {}, [&](std::int32_t at) { return columns_[at].last_used; });
  idle.resize(columns_.size() - keep);
  std::ranges::sort(idle);
  master_->remove_columns(idle);
  for (const auto at : idle) columns_[at].origin = -1;
  std::erase_if(columns_, [](const Column& column) { return column.origin < 0; });
}

ConfigurationLp::Verdict ConfigurationLp::solve(Work& work) {
  const double enough = ColumnParams::kShortfall - wanted_;
  // Pivoting to the optimum is wasted while better bundles are still to come.
  const auto few_pivots = 20 + (sub_.type_count() + class_rows_) / ColumnParams::kRowsAPivot;
  while (work.remains()) {
    drop_idle_columns();
    const auto end = master_->solve(enough, out_of_bundles_ ? Work::kEndless : few_pivots, work);
    if (end == Master::End::kOutOfWork) break;
    out_of_bundles_ = false;
    ++round_;
    for (const auto& [column, weight] : master_->solution()) columns_[column].last_used = round_;
    if (end == Master::End::kOptimal && master_->cost() <= enough) return Verdict::kFeasible;
    if (master_->cost() > enough && find_bundles(end == Master::End::kOptimal, work)) continue;
    if (master_->cost() > enough && lagrangian_.refutes()) return Verdict::kRefuted;
    if (end == Master::End::kOptimal && work.in_time()) return Verdict::kUndecided;
    out_of_bundles_ = true;
  }
  return Verdict::kPaused;
}

std::vector<ConfigurationLp::Use> ConfigurationLp::solution() const {
  constexpr double kNoWeight = 1e-6;
  std::vector<Use> uses;
  for (const auto& [at, weight] : master_->solution()) {
    const Column& column = columns_[at];
    if (column.player_class >= 0 && column.suits && weight > kNoWeight)
      uses.push_back({column.player_class, &column.bundle, weight});
  }
  return uses;
}

}  // namespace evenhand::general

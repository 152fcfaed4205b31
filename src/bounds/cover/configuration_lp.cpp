#include "bounds/cover/configuration_lp.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numeric>

namespace evenhand {

namespace {

struct ColumnGenerationParams {
  double feasibility_tolerance = 1e-9;  // in bundles: an LP that lacks no more is feasible
  double least_reduced_cost = 1e-8;     // in size, for a bundle to enter the master
  Count most_bundles_a_class = 8;       // in one round of pricing
  std::size_t columns_kept_a_row = 3;   // at twice as many, the longest idle are dropped
  std::int32_t least_pivots = 20;       // between two rounds of pricing
  std::int32_t rows_a_pivot = 10;       // so many rows add one pivot to that
  std::array<double, 4> blends = {1.0, 0.7, 0.3, 0.0};  // the weights of the centre, in turn
};
constexpr ColumnGenerationParams kColumnGeneration;

using Effort = LagrangianBound::Effort;

}  // namespace

ConfigurationLp::ConfigurationLp(const FeasibilityProblem& question, std::unique_ptr<Master> master)
    : question_(question), master_(std::move(master)) {
  assert(master_ != nullptr);
  for (const Count copies : question.supply) master_->add_row(static_cast<double>(copies));
  const auto values = question.capped_values();
  centre_.assign(values.begin(), values.end());
}

void ConfigurationLp::suggest_prices(std::vector<double> prices) {
  centre_ = std::move(prices);
  centre_evaluated_ = false;
}

bool ConfigurationLp::suits(const Column& column) const {
  if (column.player_class >= std::ssize(question_.classes)) return false;
  const PlayerClass& player_class = question_.classes[column.player_class];
  Units value = 0;
  Count copies = 0;
  for (const Part& part : column.bundle) {
    const Arc* arc = player_class.find(part.item);
    if (arc == nullptr || part.copies > std::min(arc->most, question_.supply[part.item]))
      return false;
    value += part.copies * arc->value;
    copies += part.copies;
  }
  return value >= player_class.need && copies <= player_class.limit;
}

void ConfigurationLp::refresh(Work& work) {
  const ItemIndex items = question_.item_count();
  for (ItemIndex item = 0; item < items; ++item) {
    master_->set_limit(item, static_cast<double>(question_.supply[item]));
  }
  for (; class_rows_ < std::ssize(question_.classes); ++class_rows_) master_->add_row(0);
  wanted_ = 0;
  for (std::int32_t player_class = 0; player_class < class_rows_; ++player_class) {
    const bool active =
        player_class < std::ssize(question_.classes) && question_.classes[player_class].need > 0;
    const Count size = active ? question_.classes[player_class].size() : 0;
    master_->set_limit(items + player_class, static_cast<double>(size));
    wanted_ += size;
  }
  for (std::int32_t at = 0; at < std::ssize(columns_); ++at) {
    Column& column = columns_[at];
    work.spend(10 + 6 * std::ssize(column.bundle));
    if (suits(column) == column.suits) continue;
    column.suits = !column.suits;
    master_->set_cost(at, column.suits ? -1 : 0);
  }
  centre_evaluated_ = false;
}

void ConfigurationLp::add_bundle(std::int32_t player_class, const Bundle& bundle) {
  Column column{player_class, bundle, true, round_};
  column.suits = suits(column);
  std::vector<Master::Entry> entries = {{question_.item_count() + player_class, 1}};
  for (const Part& part : bundle) entries.push_back({part.item, static_cast<double>(part.copies)});
  master_->add_column(entries, column.suits ? -1 : 0);
  columns_.push_back(std::move(column));
}

bool ConfigurationLp::add_if_useful(std::int32_t player_class, const Bundle& bundle) {
  if (bundle.empty()) return false;
  const auto prices = master_->prices();
  double price = prices[question_.item_count() + player_class];
  for (const Part& part : bundle) price += part.copies * prices[part.item];
  if (price > 1 - kColumnGeneration.least_reduced_cost) return false;
  add_bundle(player_class, bundle);
  return true;
}

// A class of many members needs many bundles, so it is priced again on what the last left over.
void ConfigurationLp::add_disjoint_bundles(std::int32_t player_class, Work& work) {
  const Count most =
      std::min(question_.classes[player_class].size(), kColumnGeneration.most_bundles_a_class);
  if (most == 1) return;
  auto supply = question_.supply;
  Bundle bundle = lagrangian_.bundle(player_class);
  for (Count found = 1; found < most; ++found) {
    for (const Part& part : bundle) supply[part.item] = 0;
    lagrangian_.solve_pricing(question_.classes[player_class], lagrangian_.prices(), supply,
                              Effort::kQuick, bundle, work);
    if (!add_if_useful(player_class, bundle)) return;
  }
}

// Evaluates a blend of the centre and the master's prices. True if that gave a useful bundle.
bool ConfigurationLp::generate(double blend, Effort effort, Work& work) {
  const auto prices = master_->prices();
  double centre_sum = 0;
  double master_sum = 0;
  for (ItemIndex item = 0; item < question_.item_count(); ++item) {
    centre_sum += centre_[item] * static_cast<double>(question_.supply[item]);
    master_sum += std::max(0.0, prices[item]) * static_cast<double>(question_.supply[item]);
  }
  blended_.resize(centre_.size());
  for (ItemIndex item = 0; item < question_.item_count(); ++item) {
    blended_[item] = (centre_sum > 0 ? blend * centre_[item] / centre_sum : 0) +
                     (master_sum > 0 ? (1 - blend) * std::max(0.0, prices[item]) / master_sum : 0);
  }
  lagrangian_.evaluate(question_, blended_, effort, work);
  if (!centre_evaluated_ || lagrangian_.margin() > centre_margin_) {
    centre_ = blended_;
    centre_margin_ = lagrangian_.margin();
    centre_evaluated_ = true;
  }
  if (lagrangian_.refutes()) return false;
  bool any = false;
  for (std::int32_t player_class = 0; player_class < std::ssize(question_.classes);
       ++player_class) {
    if (!add_if_useful(player_class, lagrangian_.bundle(player_class))) continue;
    add_disjoint_bundles(player_class, work);
    any = true;
  }
  return any;
}

void ConfigurationLp::drop_idle_columns() {
  const auto keep =
      kColumnGeneration.columns_kept_a_row * (question_.item_count() + class_rows_ + 10);
  if (columns_.size() < 2 * keep) return;
  std::vector<std::int32_t> idle;
  for (std::int32_t at = 0; at < std::ssize(columns_); ++at) {
    if (!master_->is_basic(at)) idle.push_back(at);
  }
  std::ranges::stable_sort(idle, {}, [&](std::int32_t at) { return columns_[at].last_used; });
  idle.resize(columns_.size() - keep);
  std::ranges::sort(idle);
  master_->remove_columns(idle);
  for (const auto at : idle) columns_[at].player_class = -1;
  std::erase_if(columns_, [](const Column& column) { return column.player_class < 0; });
}

// Tries ever less of the centre. True if that gave a useful bundle.
bool ConfigurationLp::find_bundles(bool thorough, Work& work) {
  for (const double blend : kColumnGeneration.blends) {
    if (blend == 1 && centre_evaluated_) continue;
    if (generate(blend, Effort::kQuick, work)) return true;
    if (lagrangian_.refutes()) return false;
  }
  if (!thorough) return false;
  if (!lagrangian_.exact() && generate(0, Effort::kFull, work)) return true;
  // Where values have many digits, the whole values themselves can be the only proof.
  if (!lagrangian_.refutes())
    lagrangian_.evaluate_whole(question_, question_.capped_values(), Effort::kFull, work);
  return false;
}

ConfigurationLp::Verdict ConfigurationLp::solve(Work& work) {
  const double enough = kColumnGeneration.feasibility_tolerance - static_cast<double>(wanted_);
  // Pivoting to the optimum is wasted while better bundles are still to come.
  const auto few_pivots = kColumnGeneration.least_pivots +
                          (question_.item_count() + class_rows_) / kColumnGeneration.rows_a_pivot;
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
  std::vector<Use> uses;
  for (const auto& [at, weight] : master_->solution()) {
    const Column& column = columns_[at];
    assert(column.suits == suits(column));
    if (column.suits) uses.push_back({column.player_class, &column.bundle, weight});
  }
  return uses;
}

}  // namespace evenhand

// The primal simplex method with the basis inverse held in full. A basis of bundles fills in when
// factorised, so up to some hundreds of rows a vectorised update of the whole inverse is quicker
// than a sparse factorisation, and solving again after a small change costs no set-up at all.
//
// A pass over all columns keeps the most promising few. These are then pivoted in by steepest
// edge, which the explicit inverse makes cheap. Limits are raised by tiny random amounts against
// cycling. When a lowered limit makes basic variables negative, a rising penalty drives them back.
// Where amounts differ by many powers of ten, rounding can still make it cycle. It then gives up,
// and offers the basis that it has.

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "lp/column_slices.hpp"
#include "lp/dense_kernels.hpp"
#include "lp/master.hpp"
#include "util/random.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"

namespace evenhand {

namespace {

constexpr double kPerturbation = 2e-10;
constexpr double kFeasible = 1e-11;
constexpr double kNegative = -1e-8;
constexpr double kOptimal = 1e-10;
constexpr double kLeastPivot = 1e-7;
constexpr double kZero = 1e-13;
constexpr std::int32_t kRowsForTwoPivots = 150;  // a pass; with more rows, pivots cost most
constexpr std::int32_t kRowsInCache = 350;
constexpr std::int64_t kPassesARow = 100;  // on one programme; more can only be a cycle

using dense::kLane;

class DenseMaster final : public Master {
 public:
  explicit DenseMaster(std::int32_t most_rows)
      : stride_(divide_up(most_rows, kLane) * kLane),
        x_(stride_),
        direction_(stride_),
        trial_(stride_),
        touched_(stride_),
        factors_(stride_) {}

  void add_row(double limit) override {
    const auto row = rows();
    limits_.push_back(limit);
    nudges_.push_back(kPerturbation * (1 + random_.fraction()));
    basis_.push_back(~row);
    prices_.push_back(0);
    inverse_.resize(inverse_.size() + stride_);
    inverse_of(row)[row] = 1;
    x_[row] = limit + nudges_[row];
    slack_places_.push_back(0);
    enlist(~row, true);
  }

  void set_limit(std::int32_t row, double limit) override {
    if (limit == limits_[row]) return;
    dense::add_multiple(x_.data(), inverse_of(row), limit - limits_[row], lanes());
    limits_[row] = limit;
    passes_ = 0;
  }

  void add_column(std::span<const Entry> entries, double cost) override {
    columns_.add_row(entries);
    costs_.push_back(cost);
    basic_.push_back(false);
    places_.push_back(kNowhere);
    enlist(columns_.size() - 1, false);
    pivots_on_these_columns_ = passes_ = 0;
  }

  void set_cost(std::int32_t column, double cost) override {
    stale_ |= basic_[column] && cost != costs_[column];
    costs_[column] = cost;
    slices_are_stale_ = true;
    passes_ = 0;
  }

  bool is_basic(std::int32_t column) const override { return basic_[column]; }

  void remove_columns(std::span<const std::int32_t> columns) override {
    Rows<Entry> kept;
    std::vector<std::int32_t> moved(costs_.size());
    for (std::int32_t column = 0; column < columns_.size(); ++column) {
      if (!columns.empty() && columns.front() == column) {
        columns = columns.subspan(1);
        continue;
      }
      moved[column] = kept.size();
      costs_[kept.size()] = costs_[column];
      basic_[kept.size()] = basic_[column];
      kept.add_row(columns_[column]);
    }
    columns_ = std::move(kept);
    costs_.resize(columns_.size());
    basic_.resize(columns_.size());
    places_.resize(columns_.size());
    slices_are_stale_ = true;
    for (auto& variable : basis_) variable = variable < 0 ? variable : moved[variable];
  }

  End solve(double enough, std::int64_t pivots, Work& work) override {
    while (work.remains()) {
      if (pivots_ > 500 + 8 * rows()) refactor(work);
      const bool was_infeasible = infeasible_;
      infeasible_ = std::ranges::any_of(x_, [](double value) { return value < kNegative; });
      if (!infeasible_) penalty_ = 1;
      if (!infeasible_ && cost() <= enough) return End::kOptimal;
      if (stale_ || infeasible_ || was_infeasible) compute_prices(work);
      if (!infeasible_ && pivots_on_these_columns_ >= pivots) return End::kOutOfPivots;
      const bool cycles = ++passes_ > kPassesARow * (rows() + 10);
      if (!cycles && pass(work)) continue;
      if (!infeasible_) return End::kOptimal;
      penalty_ *= 4;
      if (cycles || penalty_ > 1e6) reset_basis();
    }
    return End::kOutOfWork;
  }

  double cost() const override {
    double sum = 0;
    for (std::int32_t at = 0; at < rows(); ++at) sum += cost_of(basis_[at]) * x_[at];
    return sum;
  }

  std::span<const double> prices() const override { return prices_; }

  std::vector<std::pair<std::int32_t, double>> solution() const override {
    std::vector<std::pair<std::int32_t, double>> used;
    for (std::int32_t at = 0; at < rows(); ++at) {
      if (basis_[at] >= 0 && x_[at] > 0) used.emplace_back(basis_[at], x_[at]);
    }
    return used;
  }

 private:
  using Variable = std::int32_t;  // a column, or ~row for that row's slack
  static constexpr std::int32_t kNowhere = -1;

  std::int32_t rows() const { return static_cast<std::int32_t>(limits_.size()); }
  std::int32_t lanes() const { return divide_up(rows(), kLane); }
  // A large inverse no longer fits in the cache.
  std::int64_t ticks_a_row() const {
    return 6 + lanes() * std::min(6, 1 + rows() / kRowsInCache) * 2 / 3;
  }
  double* inverse_of(std::int32_t row) { return &inverse_[std::size_t{1} * row * stride_]; }
  dense::Inverse inverse() { return {inverse_.data(), stride_, lanes()}; }
  double cost_of(Variable variable) const { return variable < 0 ? 0 : costs_[variable]; }
  std::int32_t& place_of(Variable variable) {
    return variable < 0 ? slack_places_[~variable] : places_[variable];
  }

  // Valid until the next call.
  std::span<const Entry> entries_of(Variable variable) {
    if (variable >= 0) return columns_[variable];
    slack_ = {~variable, 1};
    return {&slack_, 1};
  }

  // A column that costs 0 can gain nothing, and is left out of the passes.
  void enlist(Variable variable, bool basic) {
    if (slices_are_stale_) return;
    place_of(variable) = variable >= 0 && costs_[variable] == 0
                             ? kNowhere
                             : slices_.add(variable, entries_of(variable),
                                           basic ? ColumnSlices::kBarred : cost_of(variable));
  }

  void set_basic(Variable variable, bool basic) {
    if (variable >= 0) basic_[variable] = basic ? 1 : 0;
    if (!slices_are_stale_ && place_of(variable) != kNowhere)
      slices_.set_cost(place_of(variable), basic ? ColumnSlices::kBarred : cost_of(variable));
  }

  void slice_afresh(Work& work) {
    slices_.clear();
    slices_are_stale_ = false;
    for (Variable variable = -rows(); variable < columns_.size(); ++variable)
      enlist(variable, false);
    for (const Variable variable : basis_) set_basic(variable, true);
    work.spend(3 * slices_.cells());
  }

  double reduced_cost(Variable variable) const {
    if (variable < 0) return prices_[~variable];
    double cost = costs_[variable];
    for (const Entry entry : columns_[variable]) cost += entry.amount * prices_[entry.row];
    return cost;
  }

  void compute_prices(Work& work) {
    for (std::int32_t at = 0; at < rows(); ++at) {
      trial_[at] = cost_of(basis_[at]) - (x_[at] < kNegative ? penalty_ : 0);
    }
    // Several rows at once, as each sum must wait for its last term.
    for (std::int32_t first = 0; first < rows(); first += kLane) {
      std::array<const double*, kLane> inverse = {};
      for (std::int32_t lane = 0; lane < kLane; ++lane)
        inverse[lane] = inverse_of(std::min(first + lane, rows() - 1));
      std::array<double, kLane> duals = {};
      for (std::int32_t at = 0; at < rows(); ++at) {
        for (std::int32_t lane = 0; lane < kLane; ++lane)
          duals[lane] += trial_[at] * inverse[lane][at];
      }
      for (std::int32_t lane = 0; lane < std::min(kLane, rows() - first); ++lane)
        prices_[first + lane] = -duals[lane];
    }
    work.spend(std::int64_t{rows()} * rows() / 2);
    stale_ = false;
  }

  // How the basic variables fall as this one rises. Returns the squared length of that.
  double express(Variable variable, dense::Vector& direction, Work& work) {
    const auto entries = entries_of(variable);
    work.spend((std::ssize(entries) + 2) * ticks_a_row());
    return dense::multiply(inverse(), entries, direction.data());
  }

  // False if no variable can lower the cost.
  bool pass(Work& work) {
    if (slices_are_stale_) slice_afresh(work);
    slices_.choose(prices_, -kOptimal, candidates_);
    work.spend(100 + slices_.cells() / 2);
    if (!pivot_steepest(work)) return false;
    if (!infeasible_ && rows() <= kRowsForTwoPivots) pivot_steepest(work);
    return true;
  }

  // Candidates that no longer gain are dropped.
  bool pivot_steepest(Work& work) {
    double steepest = 0;
    double cost = 0;
    Variable variable = 0;
    std::size_t kept = 0;
    for (const Variable candidate : candidates_) {
      const double reduced = reduced_cost(candidate);
      if (reduced >= -kOptimal) continue;
      const double slope = reduced * reduced / (1 + express(candidate, trial_, work));
      candidates_[kept++] = candidate;
      if (slope <= steepest) continue;
      steepest = slope;
      cost = reduced;
      variable = candidate;
      direction_.swap(trial_);
    }
    candidates_.resize(kept);
    if (steepest == 0) return false;
    std::erase(candidates_, variable);
    const auto leaving = ratio_test();
    if (leaving < 0) return pivot_steepest(work);  // only rounding made it look good
    if (x_[leaving] / direction_[leaving] < 0) x_[leaving] = 0;
    pivot(variable, leaving, cost, work);
    ++pivots_on_these_columns_;
    return true;
  }

  // Harris's rule: the largest pivot among the variables that reach 0 about first.
  std::int32_t ratio_test() const {
    const double furthest = dense::longest_step(x_.data(), direction_.data(), lanes(), kNegative,
                                                kLeastPivot, kFeasible);
    std::int32_t leaving = -1;
    double largest = kLeastPivot;
    for (std::int32_t at = 0; at < rows(); ++at) {
      const double sign = x_[at] < kNegative ? -1 : 1;
      const double speed = sign * direction_[at];
      // Few variables are near the step, so this test comes first: it is easy to predict.
      if (sign * x_[at] - furthest * speed > 0 || speed <= largest) continue;
      largest = speed;
      leaving = at;
    }
    return leaving;
  }

  void pivot(Variable entering, std::int32_t leaving, double reduced, Work& work) {
    const double scale = 1 / direction_[leaving];
    const double step = x_[leaving] * scale;
    dense::add_multiple(x_.data(), direction_.data(), -step, lanes());
    x_[leaving] = step;
    std::size_t touched = 0;
    for (std::int32_t row = 0; row < rows(); ++row) {
      const double entry = std::exchange(inverse_of(row)[leaving], 0);
      touched_[touched] = row;
      factors_[touched] = entry * scale;
      touched += std::abs(entry) < kZero ? 0 : 1;
    }
    direction_[leaving] = -1;  // which leaves each factor in that place
    dense::eliminate(inverse(), std::span(touched_).first(touched), factors_.data(),
                     direction_.data());
    for (std::size_t at = 0; at < touched; ++at) prices_[touched_[at]] -= reduced * factors_[at];
    set_basic(basis_[leaving], false);
    set_basic(entering, true);
    basis_[leaving] = entering;
    ++pivots_;
    work.spend(static_cast<std::int64_t>(touched + 1) * ticks_a_row() + 4 * rows());
  }

  void reset_basis() {
    std::ranges::fill(inverse_, 0);
    std::fill(basic_.begin(), basic_.end(), false);
    for (std::int32_t row = 0; row < rows(); ++row) {
      inverse_of(row)[row] = 1;
      basis_[row] = ~row;
      x_[row] = limits_[row] + nudges_[row];
    }
    stale_ = slices_are_stale_ = true;
  }

  // Clears the rounding errors by pivoting the same variables into a fresh inverse.
  void refactor(Work& work) {
    const auto wanted = basis_;
    reset_basis();
    std::vector<bool> taken(rows());
    for (const Variable variable : wanted) {
      if (variable < 0) taken[~variable] = true;
    }
    for (const Variable variable : wanted) {
      if (variable < 0 || !work.in_time()) continue;
      express(variable, direction_, work);
      std::int32_t place = -1;
      double largest = kLeastPivot;
      for (std::int32_t at = 0; at < rows(); ++at) {
        if (taken[at] || std::abs(direction_[at]) <= largest) continue;
        largest = std::abs(direction_[at]);
        place = at;
      }
      if (place < 0) continue;
      taken[place] = true;
      pivot(variable, place, 0, work);
    }
    pivots_ = 0;
  }

  std::int32_t stride_;
  dense::Vector inverse_;  // for each row, the inverse's column
  std::vector<double> limits_;
  std::vector<double> nudges_;
  std::vector<double> prices_;
  std::vector<Variable> basis_;
  dense::Vector x_;
  dense::Vector direction_;
  dense::Vector trial_;
  std::vector<std::int32_t> touched_;  // by a pivot: the rows, and the factor for each
  std::vector<double> factors_;
  Entry slack_;
  Rows<Entry> columns_;
  std::vector<double> costs_;
  std::vector<char> basic_;
  ColumnSlices slices_;
  std::vector<std::int32_t> places_;  // in those, by column
  std::vector<std::int32_t> slack_places_;
  bool slices_are_stale_ = true;
  std::vector<Variable> candidates_;
  Random random_{1};
  std::int64_t pivots_ = 0;  // since the inverse was fresh
  std::int64_t pivots_on_these_columns_ = 0;
  std::int64_t passes_ = 0;  // since the programme last changed
  double penalty_ = 1;
  bool stale_ = false;  // the prices
  bool infeasible_ = false;
};

}  // namespace

std::unique_ptr<Master> make_dense_master(std::int32_t most_rows) {
  return std::make_unique<DenseMaster>(most_rows);
}

}  // namespace evenhand

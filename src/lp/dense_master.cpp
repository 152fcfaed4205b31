// The primal simplex method with the basis inverse held in full. A basis of bundles fills in when
// factorised, so up to some hundreds of rows a vectorised update of the whole inverse is quicker
// than a sparse factorisation, and solving again after a small change costs no set-up at all.
//
// A pass over all columns keeps the most promising few. These are then pivoted in by steepest
// edge, which the explicit inverse makes cheap. Limits are raised by tiny random amounts against
// cycling. When a lowered limit makes basic variables negative, a rising penalty drives them back.

#include <algorithm>
#include <cmath>

#include "lp/master.hpp"
#include "util/random.hpp"
#include "util/rows.hpp"
#include "util/types.hpp"
#include "util/vector_units.hpp"

namespace evenhand {

namespace {

constexpr double kPerturbation = 2e-10;
constexpr double kFeasible = 1e-11;
constexpr double kNegative = -1e-8;
constexpr double kOptimal = 1e-10;
constexpr double kLeastPivot = 1e-7;
constexpr double kZero = 1e-13;
constexpr std::size_t kCandidates = 12;
constexpr int kPivotsPerPass = 4;
constexpr std::int32_t kRowsInCache = 350;
constexpr std::int32_t kLane = 8;

EVENHAND_VECTORISED void add_multiple(double* __restrict to, const double* __restrict from,
                                      double factor, std::int32_t lanes) {
  for (std::int32_t at = 0; at < lanes * kLane; ++at) to[at] += factor * from[at];
}

EVENHAND_VECTORISED double squared_length(const double* __restrict vector, std::int32_t lanes) {
  double sums[kLane] = {};  // NOLINT(*-avoid-c-arrays)
  for (std::int32_t lane = 0; lane < lanes; ++lane) {
    for (std::int32_t at = 0; at < kLane; ++at) {
      sums[at] += vector[lane * kLane + at] * vector[lane * kLane + at];
    }
  }
  double sum = 0;
  for (const double part : sums) sum += part;
  return sum;
}

class DenseMaster final : public Master {
 public:
  explicit DenseMaster(std::int32_t most_rows)
      : stride_(divide_up(most_rows, kLane) * kLane),
        x_(stride_),
        direction_(stride_),
        trial_(stride_) {}

  void add_row(double limit) override {
    const auto row = rows();
    limits_.push_back(limit);
    nudges_.push_back(kPerturbation * (1 + random_.fraction()));
    basis_.push_back(~row);
    prices_.push_back(0);
    inverse_.resize(inverse_.size() + stride_);
    inverse_of(row)[row] = 1;
    x_[row] = limit + nudges_[row];
  }

  void set_limit(std::int32_t row, double limit) override {
    if (limit == limits_[row]) return;
    add_multiple(x_.data(), inverse_of(row), limit - limits_[row], lanes());
    limits_[row] = limit;
  }

  void add_column(std::span<const Entry> entries, double cost) override {
    columns_.add_row(entries);
    costs_.push_back(cost);
    basic_.push_back(false);
    pivots_on_these_columns_ = 0;
  }

  void set_cost(std::int32_t column, double cost) override {
    stale_ |= basic_[column] && cost != costs_[column];
    costs_[column] = cost;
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
      if (pass(work)) continue;
      if (!infeasible_) return End::kOptimal;
      penalty_ *= 4;
      if (penalty_ > 1e6) reset_basis();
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

  std::int32_t rows() const { return static_cast<std::int32_t>(limits_.size()); }
  std::int32_t lanes() const { return divide_up(rows(), kLane); }
  // A large inverse no longer fits in the cache.
  std::int64_t ticks_a_row() const { return 4 + lanes() * std::min(4, 1 + rows() / kRowsInCache); }
  double* inverse_of(std::int32_t row) { return &inverse_[std::size_t{1} * row * stride_]; }
  double cost_of(Variable variable) const { return variable < 0 ? 0 : costs_[variable]; }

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

  // How the basic variables fall as this one rises.
  void express(Variable variable, std::vector<double>& direction, Work& work) {
    if (variable < 0) {
      std::copy_n(inverse_of(~variable), lanes() * kLane, direction.begin());
      return;
    }
    std::fill_n(direction.begin(), lanes() * kLane, 0);
    for (const Entry entry : columns_[variable]) {
      add_multiple(direction.data(), inverse_of(entry.row), entry.amount, lanes());
    }
    work.spend((std::ssize(columns_[variable]) + 2) * ticks_a_row());
  }

  // False if no variable can lower the cost.
  bool pass(Work& work) {
    candidates_.clear();
    for (Variable variable = -rows(); variable < columns_.size(); ++variable) {
      if (variable >= 0 && (costs_[variable] == 0 || basic_[variable]) && !infeasible_) continue;
      const double cost = reduced_cost(variable);
      if (cost < -kOptimal && (variable < 0 || !basic_[variable]))
        candidates_.emplace_back(cost, variable);
    }
    work.spend(std::ssize(columns_.cells) + 3 * rows() + 6 * std::ssize(candidates_));
    if (candidates_.size() > kCandidates) {
      std::ranges::nth_element(candidates_, candidates_.begin() + kCandidates);
      candidates_.resize(kCandidates);
    }
    int done = 0;
    while (done < (infeasible_ ? 1 : kPivotsPerPass) && pivot_steepest(work)) ++done;
    return done > 0;
  }

  bool pivot_steepest(Work& work) {
    double steepest = 0;
    auto entering = candidates_.end();
    for (auto candidate = candidates_.begin(); candidate != candidates_.end(); ++candidate) {
      const double cost = candidate->first = reduced_cost(candidate->second);
      if (cost >= -kOptimal) continue;
      express(candidate->second, trial_, work);
      const double slope = cost * cost / (1 + squared_length(trial_.data(), lanes()));
      if (slope <= steepest) continue;
      steepest = slope;
      entering = candidate;
      direction_.swap(trial_);
    }
    if (entering == candidates_.end()) return false;
    const auto [cost, variable] = *entering;
    candidates_.erase(entering);
    const auto leaving = ratio_test();
    if (leaving < 0) return pivot_steepest(work);  // only rounding made it look good
    if (x_[leaving] / direction_[leaving] < 0) x_[leaving] = 0;
    pivot(variable, leaving, cost, work);
    ++pivots_on_these_columns_;
    return true;
  }

  // Harris's rule: the largest pivot among the variables that reach 0 about first.
  std::int32_t ratio_test() const {
    const auto room = [&](std::int32_t at) {
      return x_[at] < kNegative ? -x_[at] : std::max(0.0, x_[at]);
    };
    const auto speed = [&](std::int32_t at) {
      return x_[at] < kNegative ? -direction_[at] : direction_[at];
    };
    double furthest = 1e30;
    for (std::int32_t at = 0; at < rows(); ++at) {
      if (speed(at) > kLeastPivot && room(at) + kFeasible < furthest * speed(at)) {
        furthest = (room(at) + kFeasible) / speed(at);
      }
    }
    std::int32_t leaving = -1;
    double largest = kLeastPivot;
    for (std::int32_t at = 0; at < rows(); ++at) {
      if (speed(at) > largest && room(at) <= furthest * speed(at)) {
        largest = speed(at);
        leaving = at;
      }
    }
    return leaving;
  }

  void pivot(Variable entering, std::int32_t leaving, double reduced, Work& work) {
    const double scale = 1 / direction_[leaving];
    const auto eliminate = [&](double* vector) {
      const double factor = vector[leaving] * scale;
      add_multiple(vector, direction_.data(), -factor, lanes());
      return vector[leaving] = factor;
    };
    std::int64_t touched = 1;
    eliminate(x_.data());
    for (std::int32_t row = 0; row < rows(); ++row) {
      double* inverse = inverse_of(row);
      if (std::abs(inverse[leaving]) < kZero) {
        inverse[leaving] = 0;
        continue;
      }
      prices_[row] -= reduced * eliminate(inverse);
      ++touched;
    }
    if (basis_[leaving] >= 0) basic_[basis_[leaving]] = false;
    if (entering >= 0) basic_[entering] = true;
    basis_[leaving] = entering;
    ++pivots_;
    work.spend(touched * ticks_a_row() + 6 * rows());
  }

  void reset_basis() {
    std::ranges::fill(inverse_, 0);
    std::fill(basic_.begin(), basic_.end(), false);
    for (std::int32_t row = 0; row < rows(); ++row) {
      inverse_of(row)[row] = 1;
      basis_[row] = ~row;
      x_[row] = limits_[row] + nudges_[row];
    }
    stale_ = true;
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
  std::vector<double> inverse_;  // for each row, the inverse's column
  std::vector<double> limits_;
  std::vector<double> nudges_;
  std::vector<double> prices_;
  std::vector<Variable> basis_;
  std::vector<double> x_;
  std::vector<double> direction_;
  std::vector<double> trial_;
  Rows<Entry> columns_;
  std::vector<double> costs_;
  std::vector<char> basic_;
  std::vector<std::pair<double, Variable>> candidates_;
  Random random_{1};
  std::int64_t pivots_ = 0;  // since the inverse was fresh
  std::int64_t pivots_on_these_columns_ = 0;
  double penalty_ = 1;
  bool stale_ = false;  // the prices
  bool infeasible_ = false;
};

}  // namespace

std::unique_ptr<Master> make_dense_master(std::int32_t most_rows) {
  return std::make_unique<DenseMaster>(most_rows);
}

}  // namespace evenhand

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "bounds/general/configuration_lp.hpp"
#include "bounds/general/lp_rounding.hpp"
#include "bounds/general/price_updates.hpp"
#include "bounds/general/row_bounds.hpp"
#include "bounds/general/smoothed_assignment.hpp"
#include "problem/target_search.hpp"
#include "solver/general/methods.hpp"

namespace evenhand::general {
namespace {

struct RelaxationParams {
  static constexpr std::int64_t kFewestPairsToSmooth = 6'000;
  static constexpr TypeId kFewestTypesToSmooth =
      2'000;  // without side rows, which slow the simplex
  static constexpr std::int64_t kMostSmoothedArcs = 20'000'000;
  static constexpr std::int64_t kMostAssignmentArcs = 1'000'000;
  static constexpr std::int64_t kMostAssignmentRows = 20'000;
  static constexpr std::int64_t kMostPricedArcs = 500'000;
  static constexpr double kAssignmentWeight =
      4;  // it is solved once, and others wait for its duals
};

// The lowest score from `low` to `target` that the dual refutes, if it refutes the target.
std::optional<Refutation> lowest_refuted(const LinearDual& dual, Subproblem& sub, const Goal& goal,
                                         Level low, Level target, Work& work) {
  const auto refutes = [&](Level probe) {
    sub.aim(goal.to_beat(probe));
    return work.in_time() && dual.refutes(sub, work);
  };
  if (!refutes(target)) return std::nullopt;
  return Refutation{goal.grid().lowest_near(low, target, refutes), {}, false, {dual.step(sub)}};
}

// Tries the flows once.
class FlowMethod final : public Method {
 public:
  // With one list for all items, no group is tighter than everyone.
  explicit FlowMethod(const Context& context)
      : context_(context), done_(context.problem.lists.size() < 2) {}

  double time_weight(const SearchState& /*state*/) const override { return done_ ? 0 : 2; }
  std::int64_t setup_cost() const override { return 50 * std::ssize(context_.problem.lists.cells); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    done_ = true;
    bound_by_flow(context_.problem, context_.goal, state.value,
                  improvements.refutation.emplace(Refutation{state.bound(), {}}), work);
  }

 private:
  const Context& context_;
  bool done_;
};

// Newton's method on the assignment LP: each dual refutes as many targets as it can, and the LP is
// solved again just below those. Once it is feasible, its solution is rounded. The duals that guide
// other methods come only from a refutation, so without one the bound itself is tried for them.
class AssignmentMethod final : public Method {
 public:
  explicit AssignmentMethod(const Context& context) : context_(context), targets_(context.grid) {}

  double time_weight(const SearchState& /*state*/) const override {
    return done_ ? 0 : RelaxationParams::kAssignmentWeight;
  }
  std::int64_t setup_cost() const override {
    return 1000 * std::int64_t{context_.problem.type_count()};
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!sub_ && !open(work)) return;
    Level bound = state.bound();
    while (!done_ && state.value < bound && work.remains()) {
      if (!lp_) start(targets_.bisect(state.value, bound, 1), work);
      if (!lp_->solve(work)) return;
      earlier_ = lp_->solution();
      auto refutation = lp_->feasible()
                            ? std::nullopt
                            : lowest_refuted(lp_->dual(), *sub_, context_.goal,
                                             for_duals_ ? aim_ : state.value, aim_, work);
      const bool refuted = refutation.has_value();
      if (refuted)
        improvements.duals = {lp_->prices(), lp_->total_duals(),
                              std::move(improvements.duals.rounded)};
      guided_ |= refuted;
      lp_.reset();
      done_ =
          for_duals_ || (!refuted && (guided_ || context_.goal.objective() == Objective::kSpread));
      if (for_duals_) return;
      if (refuted) {
        bound = std::min(bound, refutation->bound);
        improvements.refutation = std::move(refutation);
        continue;
      }
      improvements.allocation = improvements.duals.rounded = round_vertex(*sub_, earlier_, work);
      for_duals_ = !done_;
      if (for_duals_) start(bound, work);
    }
  }

 private:
  bool open(Work& work) {
    if (context_.problem.type_count() < RelaxationParams::kMostAssignmentRows)
      sub_ = subproblem_for(context_, RelaxationParams::kMostAssignmentArcs, work);
    const auto rows = sub_ ? AssignmentLp::rows_for(*sub_) : 0;
    done_ = !sub_ || rows > RelaxationParams::kMostAssignmentRows || !master_fits(rows);
    return !done_;
  }

  void start(Level target, Work& work) {
    sub_->aim(context_.goal.to_beat(aim_ = target));
    lp_.emplace(*sub_, earlier_);
    work.spend(60 * sub_->arc_count());
  }

  const Context& context_;
  TargetSearch targets_;
  std::optional<Subproblem> sub_;
  std::optional<AssignmentLp> lp_;
  Level aim_;  // of that LP
  std::vector<AssignmentLp::Amount> earlier_;
  bool guided_ = false;
  bool for_duals_ = false;
  bool done_ = false;
};

// Whether the assignment LP is large, and may see more than a flow does.
bool suits_smoothing(const Context& context) {
  const Problem& problem = context.problem;
  const Objective objective = context.goal.objective();
  const std::int32_t side_rows = problem.rules.side_rows;
  if ((objective != Objective::kMinimax && objective != Objective::kMaximin) ||
      context.goal.to_beat({}).limits_moves() || side_rows > SmoothedAssignment::kMostSideRows ||
      !problem.pairs_are_affordable())
    return false;
  if (side_rows == 0)
    return problem.personalised() && problem.type_count() >= RelaxationParams::kFewestTypesToSmooth;
  return (problem.personalised() || problem.lists.size() > 1) &&
         problem.pair_count() >= RelaxationParams::kFewestPairsToSmooth;
}

// Stands in for the assignment LP, or goes ahead of it. It offers a bound at each sharpness, and
// guides the searches after the last. Under side rows that takes even weights, and a second pass
// with free ones follows for the bound.
class WeightsMethod final : public Method {
 public:
  explicit WeightsMethod(const Context& context)
      : context_(context), done_(!suits_smoothing(context)) {}

  double time_weight(const SearchState& /*state*/) const override { return done_ ? 0 : 8; }
  std::int64_t setup_cost() const override {
    return done_ ? 0 : 40 * context_.problem.pair_count();
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (done_ || (!smoothed_ && !open(work))) return;
    while (!done_ && !improvements.refutation && work.remains()) {
      if (!smoothed_->sweep(work)) continue;
      improvements.refutation = refute(state, work);
      done_ = !smoothed_->sharpen();
    }
    if (!done_) return;
    if (!std::exchange(has_guided_, true)) {
      improvements.allocation = round_vertex(*sub_, smoothed_->rounded(work), work);
      improvements.duals = {smoothed_->prices(), smoothed_->total_duals(),
                            *improvements.allocation};
      done_ = context_.problem.rules.side_rows == 0;
    }
    smoothed_.reset();
    if (done_) sub_.reset();
  }

 private:
  bool open(Work& work) {
    using Weights = SmoothedAssignment::Weights;
    if (!sub_) sub_ = subproblem_for(context_, RelaxationParams::kMostSmoothedArcs, work);
    done_ = !sub_;
    if (done_) return false;
    sub_->aim(context_.goal.to_beat(context_.goal.worst()));
    const bool even = !has_guided_ && context_.problem.rules.side_rows > 0;
    smoothed_.emplace(*sub_, context_.goal.objective(), even ? Weights::kEven : Weights::kFree);
    return true;
  }

  std::optional<Refutation> refute(const SearchState& state, Work& work) {
    std::optional<Refutation> best;
    for (const LinearDual& dual : smoothed_->duals()) {
      const Level bound = best ? best->bound : state.bound();
      if (state.value >= bound) break;
      const Level top = TargetSearch(context_.grid).top(state.value, bound);
      if (auto found = lowest_refuted(dual, *sub_, context_.goal, state.value, top, work))
        best = std::move(found);
    }
    return best;
  }

  const Context& context_;
  bool done_;
  bool has_guided_ = false;
  std::optional<Subproblem> sub_;
  std::optional<SmoothedAssignment> smoothed_;
};

// Lowers the bound by price updates, always aiming just below it, until they converge.
class PriceMethod final : public Method {
 public:
  explicit PriceMethod(const Context& context)
      : context_(context),
        targets_(context.grid),
        weighs_largest_(context.goal.objective() == Objective::kMinimax &&
                        context.problem.shape == Shape::kGeneral &&
                        context.problem.type_count() > 0) {}

  double time_weight(const SearchState& /*state*/) const override {
    return too_large_ || (updates_ && updates_->converged()) ? 0 : 1;
  }
  std::int64_t setup_cost() const override { return pricing_cost(context_.problem); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!sub_) sub_ = subproblem_for(context_, RelaxationParams::kMostPricedArcs, work);
    too_large_ = !sub_;
    if (sub_ && weighs_largest_) return weigh_largest(state, improvements, work);
    for (Level bound = state.bound(); sub_ && state.value < bound;) {
      if (!targets_.current(state.value, bound)) {
        sub_->aim(context_.goal.to_beat(targets_.bisect(state.value, bound, 1)));
        if (updates_) updates_->restart();
      }
      // The assignment LP's prices are a better start than any found without them.
      if (!updates_ || (!guided_ && !state.duals.totals.empty())) {
        guided_ = !state.duals.totals.empty();
        updates_.emplace(*sub_,
                         state.duals.prices.empty() ? plain_prices(*sub_) : state.duals.prices);
      }
      if (!updates_->run(work)) break;
      improvements.refutation = lowest_refuted(updates_->lagrangian(), *sub_, context_.goal,
                                               state.value, targets_.target(), work);
      improvements.duals.prices = updates_->prices();
      bound = improvements.refutation->bound;
    }
  }

 private:
  // With a price on the largest item alone, the bound is the least bundle that holds it. Under a
  // minimum count that is more than the item, which no sum of rows shows.
  void weigh_largest(const SearchState& state, Improvements& improvements, Work& work) {
    const auto& values = context_.problem.value;
    RealPrices prices(values.size() + 1);
    prices[std::ranges::max_element(values) - values.begin()] = -1;
    const Level top = targets_.top(state.value, state.bound());
    sub_->aim(context_.goal.to_beat(top));
    LagrangianBound lagrangian;
    lagrangian.evaluate(*sub_, prices, LagrangianBound::Effort::kQuick, work);
    weighs_largest_ = lagrangian.refutes();
    if (weighs_largest_)
      improvements.refutation =
          lowest_refuted(lagrangian, *sub_, context_.goal, state.value, top, work);
  }

  const Context& context_;
  TargetSearch targets_;
  bool weighs_largest_;
  std::optional<Subproblem> sub_;
  std::optional<PriceUpdates> updates_;
  bool guided_ = false;
  bool too_large_ = false;
};

}  // namespace

std::unique_ptr<Method> make_flow_method(const Context& context) {
  return std::make_unique<FlowMethod>(context);
}
std::unique_ptr<Method> make_assignment_method(const Context& context) {
  return std::make_unique<AssignmentMethod>(context);
}
std::unique_ptr<Method> make_weights_method(const Context& context) {
  return std::make_unique<WeightsMethod>(context);
}
std::unique_ptr<Method> make_price_method(const Context& context) {
  return std::make_unique<PriceMethod>(context);
}

}  // namespace evenhand::general

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "bounds/general/configuration_lp.hpp"
#include "bounds/general/lp_rounding.hpp"
#include "bounds/general/price_updates.hpp"
#include "bounds/general/row_bounds.hpp"
#include "bounds/general/smoothed_weights.hpp"
#include "problem/target_search.hpp"
#include "solver/general/methods.hpp"

namespace evenhand::general {
namespace {

struct RelaxationParams {
  static constexpr TypeId kFewestTypesToSmooth = 2'000;
  static constexpr std::int64_t kMostAssignmentArcs = 1'000'000;
  static constexpr std::int64_t kMostAssignmentRows = 20'000;
  static constexpr std::int64_t kMostPricedArcs = 500'000;
  static constexpr double kAssignmentWeight =
      4;  // it is solved once, and others wait for its duals
};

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
      const LinearDual dual = lp_->dual();
      const bool refuted = !lp_->feasible() && dual.refutes(*sub_, work);
      if (refuted)
        improvements.duals = {lp_->prices(), lp_->total_duals(),
                              std::move(improvements.duals.rounded)};
      guided_ |= refuted;
      lp_.reset();
      done_ =
          for_duals_ || (!refuted && (guided_ || context_.goal.objective() == Objective::kSpread));
      if (for_duals_) return;
      if (refuted) {
        const Level lowest =
            context_.grid.lowest_near(state.value, targets_.target(), [&](Level probe) {
              sub_->aim(context_.goal.to_beat(probe));
              return dual.refutes(*sub_, work);
            });
        improvements.refutation = {lowest, {}, false, {dual.step(*sub_)}};
        bound = std::min(bound, lowest);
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
    sub_->aim(context_.goal.to_beat(target));
    lp_.emplace(*sub_, earlier_);
    work.spend(60 * sub_->arc_count());
  }

  const Context& context_;
  TargetSearch targets_;
  std::optional<Subproblem> sub_;
  std::optional<AssignmentLp> lp_;
  std::vector<AssignmentLp::Amount> earlier_;
  bool guided_ = false;
  bool for_duals_ = false;
  bool done_ = false;
};

// Stands in for the assignment LP on large problems with personal values.
class WeightsMethod final : public Method {
 public:
  WeightsMethod(const Context& context, std::uint64_t seed) : context_(context), random_(seed) {
    const Problem& problem = context.problem;
    done_ = context.goal.objective() != Objective::kMinimax || !problem.personalised() ||
            !problem.pairs_are_affordable() ||
            problem.type_count() < RelaxationParams::kFewestTypesToSmooth;
  }

  double time_weight(const SearchState& /*state*/) const override { return done_ ? 0 : 8; }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!smoothed_) smoothed_.emplace(context_.problem);
    while (!done_ && work.remains()) done_ = !smoothed_->sweep(work);
    if (!done_) return;
    improvements.duals.totals = smoothed_->weights();
    improvements.allocation = improvements.duals.rounded = smoothed_->rounded(random_);
    std::vector<std::int64_t> whole;
    for (const double weight : improvements.duals.totals)
      whole.push_back(std::llround(weight * 0x1p24));
    bound_by_weights(context_.problem, context_.goal, v2::kTotalRow, std::move(whole), state.value,
                     improvements.refutation.emplace(Refutation{state.bound(), {}}));
    smoothed_.reset();
  }

 private:
  const Context& context_;
  Random random_;
  bool done_ = false;
  std::optional<SmoothedWeights> smoothed_;
};

// Lowers the bound by price updates, always aiming just below it, until they converge.
class PriceMethod final : public Method {
 public:
  explicit PriceMethod(const Context& context) : context_(context), targets_(context.grid) {}

  double time_weight(const SearchState& /*state*/) const override {
    return too_large_ || (updates_ && updates_->converged()) ? 0 : 1;
  }
  std::int64_t setup_cost() const override { return pricing_cost(context_.problem); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!sub_) sub_ = subproblem_for(context_, RelaxationParams::kMostPricedArcs, work);
    too_large_ = !sub_;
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
  const Context& context_;
  TargetSearch targets_;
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
std::unique_ptr<Method> make_weights_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<WeightsMethod>(context, seed);
}
std::unique_ptr<Method> make_price_method(const Context& context) {
  return std::make_unique<PriceMethod>(context);
}

}  // namespace evenhand::general

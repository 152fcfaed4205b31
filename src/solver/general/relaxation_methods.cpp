#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "bounds/general/configuration_lp.hpp"
#include "bounds/general/lp_rounding.hpp"
#include "bounds/general/price_updates.hpp"
#include "bounds/general/row_bounds.hpp"
#include "problem/target_search.hpp"
#include "solver/general/methods.hpp"

namespace evenhand::general {
namespace {

struct RelaxationParams {
  static constexpr std::int64_t kMostAssignmentArcs = 1'000'000;
  static constexpr std::int64_t kMostAssignmentRows = 20'000;
  static constexpr std::int64_t kMostPricedArcs = 500'000;
  static constexpr std::int64_t kMostLpArcs = 10'000'000;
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

  double time_weight(const SearchState& /*state*/) const override { return done_ ? 0 : 4; }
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
      if (refuted) improvements.duals = {lp_->prices(), lp_->total_duals()};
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
      improvements.allocation = round_vertex(*sub_, earlier_, work);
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

// Lowers the bound by price updates, always aiming just below it, until they converge.
class PriceMethod final : public Method {
 public:
  explicit PriceMethod(const Context& context) : context_(context), targets_(context.grid) {}

  double time_weight(const SearchState& /*state*/) const override {
    return too_large_ || (updates_ && updates_->converged()) ? 0 : 1;
  }
  std::int64_t setup_cost() const override {
    return 10'000 * std::int64_t{context_.problem.type_count()};
  }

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

class RootLpMethod final : public Method {
 public:
  explicit RootLpMethod(const Context& context)
      : context_(context),
        targets_(context.grid),
        too_large_(!master_fits(ConfigurationLp::rows_for(context.problem))) {}

  double time_weight(const SearchState& state) const override {
    return !too_large_ && targets_.open(state.value, state.bound()) ? 8 : 0;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!sub_) sub_ = subproblem_for(context_, RelaxationParams::kMostLpArcs, work);
    too_large_ = !sub_;
    for (Level bound = state.bound();
         sub_ && targets_.open(state.value, bound) && work.remains();) {
      if (!targets_.current(state.value, bound)) {
        sub_->aim(context_.goal.to_beat(targets_.bisect(state.value, bound, lp_ ? 0.5 : 1)));
        if (!lp_) lp_.emplace(*sub_, state.duals.prices);
        lp_->refresh(work);
      }
      const auto verdict = lp_->solve(work);
      if (verdict == ConfigurationLp::Verdict::kRefuted) {
        improvements.refutation = lowest_refuted(lp_->lagrangian(), *sub_, context_.goal,
                                                 state.value, targets_.target(), work);
        bound = improvements.refutation->bound;
      } else if (verdict != ConfigurationLp::Verdict::kPaused) {
        targets_.pass();
      }
    }
  }

 private:
  const Context& context_;
  TargetSearch targets_;
  bool too_large_;
  std::optional<Subproblem> sub_;
  std::optional<ConfigurationLp> lp_;
};

}  // namespace

std::unique_ptr<Method> make_flow_method(const Context& context) {
  return std::make_unique<FlowMethod>(context);
}
std::unique_ptr<Method> make_assignment_method(const Context& context) {
  return std::make_unique<AssignmentMethod>(context);
}
std::unique_ptr<Method> make_price_method(const Context& context) {
  return std::make_unique<PriceMethod>(context);
}
std::unique_ptr<Method> make_root_lp_method(const Context& context) {
  return std::make_unique<RootLpMethod>(context);
}

}  // namespace evenhand::general

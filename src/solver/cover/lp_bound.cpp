#include "solver/cover/lp_bound.hpp"

#include <algorithm>
#include <optional>

#include "bounds/cover/configuration_lp.hpp"
#include "problem/target_search.hpp"
#include "problem/translation.hpp"
#include "solver/cover/fractional.hpp"
#include "solver/cover/methods.hpp"
#include "solver/method_table.hpp"

namespace evenhand {

namespace {

struct LpBoundParams {
  static constexpr std::int64_t kMostLpArcs = 10'000'000;  // of a question that it takes on
  static constexpr double kTolerance = 1e-7;  // a shortfall that still counts as a solution
};

// Bisects for the greatest level at which the configuration LP is feasible, on Clp.
class LpMethod final : public Method {
 public:
  LpMethod(const InstanceData& instance, const Context& context)
      : instance_(instance), context_(context), targets_(context.grid) {}

  double time_weight(const SearchState& /*state*/) const override { return too_large_ ? 0 : 8; }

  // Whether the LP has been found feasible, or at least not refuted, at the bound.
  bool reaches(Level bound) const { return targets_.passed() >= context_.grid.below(bound); }
  // Empty if the LP fell short there by too little to prove.
  std::vector<FractionalBundle> take_solution() { return std::move(solution_); }

  // The other methods often settle a large problem long before its LP is set up.
  std::int64_t setup_cost() const override {
    const std::int64_t rows = context_.problem.type_count() + context_.problem.player_count();
    return 20 * rows * rows;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!lp_ && !open(state)) return;
    Level bound = state.bound();
    while (state.value < bound && !reaches(bound) && work.remains()) {
      const Level low = std::max(state.value, targets_.passed().value_or(Level{}));
      if (!targets_.current(low, bound)) aim(low, bound, work);
      const auto verdict = lp_->solve(work);
      if (verdict == ConfigurationLp::Verdict::kPaused) return;
      if (verdict == ConfigurationLp::Verdict::kRefuted) {
        bound = lowest_refuted(lp_->lagrangian(), *question_, context_.problem, context_.grid, low,
                               targets_.target(), work);
        improvements.refutation = {bound, {lp_->lagrangian().step(*question_)}};
        targets_.drop();
      } else {
        targets_.pass();
        solution_.clear();
        if (lp_->shortfall() < LpBoundParams::kTolerance)
          solution_ = fractional_of(instance_, context_.problem, *question_, lp_->solution());
      }
    }
  }

 private:
  bool open(const SearchState& state) {
    question_ = whole_question(context_.problem, state.bound(), LpBoundParams::kMostLpArcs);
    const auto rows = question_ ? question_->item_count() + std::ssize(question_->classes) : 0;
    too_large_ = !question_ || !master_fits(rows);
    if (too_large_) return false;
    lp_.emplace(*question_, has_clp() ? make_clp_master() : make_master(rows));
    lp_->suggest_prices(prices_by_item(*question_, state.duals.prices));
    return true;
  }

  // The other methods leave the bound at or near the LP's, so the probes start there and stride
  // down.
  void aim(Level low, Level bound, Work& work) {
    targets_.bisect(low, bound, std::max(0.5, 1 - stride_));
    stride_ = std::max(1.0 / 64, 4 * stride_);
    question_->aim_to_beat(context_.problem, targets_.target());
    lp_->refresh(work);
  }

  const InstanceData& instance_;
  const Context& context_;
  TargetSearch targets_;
  std::optional<FeasibilityProblem> question_;
  std::optional<ConfigurationLp> lp_;
  std::vector<FractionalBundle> solution_;
  double stride_ = 0;
  bool too_large_ = false;
};

}  // namespace

// An allocation is a solution of the LP too, and one prices step is a solution of its dual. So the
// searches and the price updates work beside it.
std::vector<FractionalBundle> solve_lp(const InstanceData& instance, Run& run) {
  const SearchState& state = run.incumbent().state();
  const Context context = run.context();
  auto owned = std::make_unique<LpMethod>(instance, context);
  LpMethod& lp = *owned;
  std::uint64_t seed = 0;
  auto methods = methods_for(context, state, Purpose::kLpBound, 1, [&] { return ++seed; });
  methods.insert(methods.begin(), {"lp", std::move(owned)});
  Schedule schedule(std::move(methods), context.blocks.size());
  run.follow(schedule, [&] { return lp.reaches(state.bound()); });
  if (run.incumbent().optimal()) {
    return fractional_of(instance, grants_of_items(instance, run.problem(), state.allocation));
  }
  return lp.reaches(state.bound()) ? lp.take_solution() : std::vector<FractionalBundle>();
}

}  // namespace evenhand

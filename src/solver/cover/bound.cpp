#include <algorithm>
#include <optional>

#include "bounds/cover/configuration_lp.hpp"
#include "evenhand/error.hpp"
#include "evenhand/solve.hpp"
#include "problem/translation.hpp"
#include "solver/cover/fractional.hpp"
#include "solver/cover/methods.hpp"
#include "solver/run.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kMostLpArcs = 10'000'000;
constexpr double kTolerance = 1e-7;

// Bisects for the greatest level at which the configuration LP is feasible, on Clp.
class LpMethod final : public Method {
 public:
  LpMethod(const InstanceData& instance, const Context& context)
      : instance_(instance), context_(context) {}

  const char* name() const override { return "lp"; }
  double time_weight(const SearchState& /*state*/) const override { return too_large_ ? 0 : 8; }

  // Whether the LP has been found feasible, or at least not refuted, at the bound.
  bool reaches(Level bound) const { return beaten_ && *beaten_ >= context_.grid.below(bound); }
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
      const Level low = std::max(state.value, beaten_.value_or(Level{}));
      if (!target_ || *target_ < low || *target_ >= bound) aim(low, bound, work);
      const auto verdict = lp_->solve(work);
      if (verdict == ConfigurationLp::Verdict::kPaused) return;
      if (verdict == ConfigurationLp::Verdict::kRefuted) {
        bound = lowest_refuted(lp_->lagrangian(), *question_, context_.problem, context_.grid, low,
                               *target_, work);
        improvements.refutation = {bound, {lp_->lagrangian().step(*question_)}};
      } else {
        beaten_ = target_;
        solution_.clear();
        if (lp_->shortfall() < kTolerance)
          solution_ = fractional_of(instance_, context_.problem, *question_, lp_->solution());
      }
      target_.reset();
    }
  }

 private:
  bool open(const SearchState& state) {
    question_ = whole_question(context_.problem, state.bound(), kMostLpArcs);
    const auto rows = question_ ? question_->item_count() + std::ssize(question_->classes) : 0;
    too_large_ = !question_ || !master_fits(rows);
    if (too_large_) return false;
    lp_.emplace(*question_, has_clp() ? make_clp_master() : make_master(rows));
    lp_->suggest_prices(prices_by_item(*question_, state.prices));
    return true;
  }

  // The other methods leave the bound at or near the LP's, so the probes start there and stride
  // down.
  void aim(Level low, Level bound, Work& work) {
    const Level top = context_.grid.below(bound);
    target_ = stride_ == 0 ? top : context_.grid.between(low, bound, std::max(0.5, 1 - stride_));
    if (target_ == beaten_) target_ = top;
    stride_ = std::max(1.0 / 64, 4 * stride_);
    question_->aim_to_beat(context_.problem, *target_);
    lp_->refresh(work);
  }

  const InstanceData& instance_;
  const Context& context_;
  std::optional<FeasibilityProblem> question_;
  std::optional<ConfigurationLp> lp_;
  std::optional<Level> target_;
  std::optional<Level> beaten_;
  std::vector<FractionalBundle> solution_;
  double stride_ = 0;
  bool too_large_ = false;
};

// An allocation is a solution of the LP too, and one prices step is a solution of its dual. So the
// searches and the price updates work beside it. Returns its solution at the bound, if found.
std::vector<FractionalBundle> solve_lp(const InstanceData& instance, Run& run) {
  const SearchState& state = run.incumbent().state();
  const Context context = run.context();
  auto owned = std::make_unique<LpMethod>(instance, context);
  LpMethod& lp = *owned;
  std::vector<std::unique_ptr<Method>> methods;
  methods.push_back(std::move(owned));
  methods.push_back(make_exchange_method(context, 1));
  methods.push_back(make_auction_method(context, 2));
  methods.push_back(make_large_item_method(context, 3));
  methods.push_back(make_cover_method(context));
  methods.push_back(make_counting_method(context));
  methods.push_back(make_price_method(context));
  Schedule schedule(std::move(methods), context.blocks.size());
  run.follow(schedule, [&] { return lp.reaches(state.bound()); });
  if (run.incumbent().optimal()) {
    return fractional_of(instance, grants_of_items(instance, run.problem(), state.allocation));
  }
  return lp.reaches(state.bound()) ? lp.take_solution() : std::vector<FractionalBundle>();
}

}  // namespace

BoundResult bound(const Instance& instance, const BoundOptions& options) {
  if (!(options.time_limit >= 0)) throw InputError("the time limit must be 0 or more seconds");
  // Two threads whatever the machine, so that its cores never show in the result.
  const Options run_options{
      .time_limit = options.time_limit, .threads = 2, .should_stop = options.should_stop};
  Run run(instance.data(), run_options);
  run.open();
  BoundResult result;
  result.is_final = !run.deadline().was_hit();
  if (options.method == BoundMethod::kLp) {
    result.fractional = solve_lp(instance.data(), run);
    result.is_final = !result.fractional.empty();
  }
  result.certificate =
      certificate_of(instance.data(), run.problem(), run.incumbent().state().proved);
  return result;
}

}  // namespace evenhand

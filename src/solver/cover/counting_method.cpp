#include <algorithm>
#include <numeric>
#include <optional>

#include "bounds/cover/configuration_lp.hpp"
#include "bounds/cover/pooled_relaxation.hpp"
#include "instance/limits.hpp"
#include "problem/target_search.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

struct CountingParams {
  static constexpr std::int64_t kMostArcsToCount = 2'000'000;  // of the true question
  static constexpr std::int64_t kMostBlocksAPlayerToCount =
      6;  // beyond which counting proves nothing
};

// Lowers the bound by the LP of the pooled question, until that is feasible just below the bound.
class CountingMethod final : public Method {
 public:
  explicit CountingMethod(const Context& context) : context_(context), targets_(context.grid) {
    // With a single list the question is pooled already. Rounded up, its values must stay in range.
    const Problem& problem = context.problem;
    useful_ = !problem.personalised() && problem.lists.size() > 1 &&
              context.blocks.size() <=
                  CountingParams::kMostBlocksAPlayerToCount * problem.player_count() &&
              std::ranges::max(problem.value) <=
                  limits::kTotal / std::reduce(problem.count.begin(), problem.count.end());
  }

  double time_weight(const SearchState& state) const override {
    return useful_ && targets_.open(state.value, state.bound()) ? 1 : 0;
  }

  std::int64_t setup_cost() const override { return question_setup_cost(context_.problem); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!lp_ && !open(state, work)) return;
    Level bound = state.bound();
    while (targets_.open(state.value, bound) && work.remains()) {
      // An LP that is under way is finished even if the value has passed its target.
      if (!targets_.current({}, bound)) aim(state.value, bound, work);
      const auto verdict = lp_->solve(work);
      if (verdict == ConfigurationLp::Verdict::kPaused) return;
      if (verdict == ConfigurationLp::Verdict::kRefuted && lift(work)) {
        bound = lowest_refuted(lagrangian_, *whole_, context_.problem, context_.grid, state.value,
                               targets_.target(), work);
        improvements.refutation = {bound, {lagrangian_.step(*whole_)}};
        targets_.drop();
      } else {
        targets_.pass();
      }
    }
  }

 private:
  bool open(const SearchState& state, Work& work) {
    whole_ = whole_question(context_.problem, state.bound(), CountingParams::kMostArcsToCount);
    if (whole_) pooled_ = PooledRelaxation::of(context_.problem, *whole_);
    useful_ = pooled_.has_value();
    if (!useful_) return false;
    work.spend(60 * whole_->arc_count());
    const FeasibilityProblem& question = pooled_->question;
    lp_.emplace(question, make_dense_master(question.item_count() +
                                            static_cast<std::int32_t>(question.classes.size())));
    return true;
  }

  // Most often it proves nothing, which the first probe, at the top, shows.
  void aim(Level value, Level bound, Work& work) {
    const Level target = targets_.bisect(value, bound, std::exchange(probed_, true) ? 0.5 : 1);
    pooled_->question.aim_to_beat(context_.problem, target);
    lp_->refresh(work);
  }

  // The proof is about the true question, so that is evaluated at the pooled prices.
  bool lift(Work& work) {
    whole_->aim_to_beat(context_.problem, targets_.target());
    lagrangian_.evaluate_whole(*whole_, pooled_->prices_of_true_items(lp_->lagrangian().prices()),
                               LagrangianBound::Effort::kFull, work);
    return lagrangian_.refutes();
  }

  const Context& context_;
  TargetSearch targets_;
  bool useful_ = false;
  bool probed_ = false;
  std::optional<FeasibilityProblem> whole_;
  std::optional<PooledRelaxation> pooled_;
  std::optional<ConfigurationLp> lp_;
  LagrangianBound lagrangian_;
};

}  // namespace

std::unique_ptr<Method> make_counting_method(const Context& context) {
  return std::make_unique<CountingMethod>(context);
}

}  // namespace evenhand

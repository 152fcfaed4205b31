#include <algorithm>
#include <numeric>
#include <optional>

#include "exact/cover/branch_and_price.hpp"
#include "solver/cover/bottleneck.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kMostQuestionArcs = 10'000'000;
constexpr std::int64_t kMostRowsForBottleneck = 800;
constexpr double kRowsOfFullWeight = 600;
constexpr double kFullWeight = 2;

// Lowers the bound by branch and price, on everyone or on a bottleneck group alone.
//
// It first bisects with the root's LP alone. Then it comes down from the bound with whole trees.
// Their size grows steeply towards the optimum, so the stride is set to keep each a few times the
// last, and a tree that runs far over is put off for a higher target. A tree may end in an
// allocation instead. If that serves only the group, those whom it harms join the group.
class ProofMethod final : public Method {
 public:
  ProofMethod(const Context& context, Scope scope) : context_(context), scope_(scope) {
    if (scope == Scope::kEveryone)
      rows_ = context.problem.type_count() + context.problem.player_count();
  }

  const char* name() const override { return scope_ == Scope::kEveryone ? "proof" : "bottleneck"; }

  double time_weight(const SearchState& state) const override {
    if (state.value >= limit(state)) return 0;
    if (declined_at_ && (scope_ == Scope::kEveryone || *declined_at_ == state.bound())) return 0;
    return kFullWeight * std::min(1.0, kRowsOfFullWeight / static_cast<double>(rows_));
  }

  std::int64_t setup_cost() const override { return rows_ * rows_; }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    value_ = state.value;
    bound_ = limit(state);
    while (value_ < bound_ && work.remains()) {
      if (!search_ && !open(state, work)) return;
      if (!target_ || *target_ < value_ || *target_ >= bound_) aim(state);
      const auto before = work.spent();
      if (at_root_) {
        probe_root(improvements, work);
      } else {
        grow_tree(state, improvements, work);
      }
      attempt_ += work.spent() - before;
      spent_ += work.spent() - before;
    }
  }

 private:
  // Once a proof has been too large, the search goes on only to find allocations or a ceiling.
  Level limit(const SearchState& state) const {
    return overflowed_ ? state.ceiling : state.bound();
  }

  bool open(const SearchState& state, Work& work) {
    const Problem& problem = context_.problem;
    if (scope_ == Scope::kEveryone) {
      group_.resize(problem.player_count());
      std::iota(group_.begin(), group_.end(), 0);
    } else if (group_.empty()) {
      group_ = bottleneck_of(state.proved);
    }
    std::optional<FeasibilityProblem> question;
    if (scope_ == Scope::kEveryone ||
        (5 * std::ssize(group_) <= 3 * std::int64_t{problem.player_count()} &&
         std::ssize(group_) < kMostRowsForBottleneck)) {
      question = FeasibilityProblem::among(problem, group_, problem.needs_to_beat(value_),
                                           kMostQuestionArcs);
    }
    if (!question || !BranchAndPrice::fits(*question) ||
        (scope_ == Scope::kBottleneck &&
         BranchAndPrice::rows_for(*question) > kMostRowsForBottleneck)) {
      declined_at_ = state.bound();
      group_.clear();
      return false;
    }
    declined_at_.reset();
    rows_ = BranchAndPrice::rows_for(*question);
    work.spend(100 * question->arc_count() + 10 * std::int64_t{problem.player_count()});
    auto prices = prices_by_item(*question, state.prices);
    search_ = std::make_unique<BranchAndPrice>(std::move(*question), context_.proof_limit);
    search_->lp().suggest_prices(std::move(prices));
    target_.reset();
    lp_feasible_.reset();
    root_probes_ = 0;
    return true;
  }

  // The highest level that the LP is known to beat is as low as the root alone can prove.
  std::optional<Level> next_root_target() const {
    const LevelGrid& grid = context_.grid;
    if (!lp_feasible_ || *lp_feasible_ < value_) {
      return root_probes_ == 0 ? grid.below(bound_)
                               : grid.between(value_, bound_, root_probes_ % 2 == 1 ? 0 : 0.5);
    }
    const Level top = grid.below(bound_);
    const double gap = bound_.estimate() - value_.estimate();
    if (top <= *lp_feasible_ || bound_.estimate() - lp_feasible_->estimate() < gap / 50)
      return std::nullopt;
    const Level middle = grid.between(*lp_feasible_, bound_, 0.5);
    return middle == *lp_feasible_ ? top : middle;
  }

  void aim(const SearchState& state) {
    target_ = next_root_target();
    at_root_ = target_.has_value();
    if (!at_root_) {
      const double gap = bound_.estimate() - value_.estimate();
      if (stride_ < 0) stride_ = state.ceiling == value_ ? gap : gap / 4;
      target_ =
          stride_ > 0.7 * gap ? value_ : context_.grid.between(value_, bound_, 1 - stride_ / gap);
    }
    search_->restart().aim_to_beat(context_.problem, *target_);
    attempt_ = 0;
  }

  void probe_root(Improvements& improvements, Work& work) {
    const auto verdict = search_->solve_root(work);
    if (verdict == ConfigurationLp::Verdict::kPaused) return;
    ++root_probes_;
    if (verdict == ConfigurationLp::Verdict::kRefuted) {
      LagrangianBound& lagrangian = search_->lp().lagrangian();
      FeasibilityProblem& question = search_->restart();
      bound_ = lowest_refuted(lagrangian, question, context_.problem, context_.grid,
                              std::max(value_, lp_feasible_.value_or(value_)), *target_, work);
      improvements.refutation = {bound_, {lagrangian.step(question)}};
    } else {
      lp_feasible_ = target_;
    }
    target_.reset();
  }

  void grow_tree(const SearchState& state, Improvements& improvements, Work& work) {
    const Outcome outcome = search_->run(work);
    const double stride = bound_.estimate() - target_->estimate();
    if (outcome == Outcome::kPaused) {
      const bool overdue = attempt_ > 4 * (spent_ - attempt_) + 100 * Work::kMillisecond;
      if (!overdue || *target_ == context_.grid.below(bound_)) return;
      stride_ = stride / 3;
    } else if (outcome == Outcome::kRefuted) {
      bound_ = *target_;
      stride_ = attempt_ < 3 * last_attempt_ + Work::kMillisecond ? 2 * stride : stride;
      last_attempt_ = attempt_;
      if (auto steps = search_->take_proof()) {
        improvements.refutation = {bound_, std::move(*steps)};
      } else {
        improvements.ceiling = bound_;
        improvements.proof_too_large = overflowed_ = true;
      }
    } else {
      auto allocation =
          overlay(context_.problem, group_, search_->allocation(),
                  improvements.allocation ? *improvements.allocation : state.allocation);
      work.spend(30 * std::ssize(allocation));
      if (widen(context_.problem, allocation, *target_, group_)) {
        search_.reset();
      } else {
        value_ = context_.problem.lowest_level(context_.problem.received(allocation));
        improvements.allocation = std::move(allocation);
      }
    }
    target_.reset();
  }

  const Context& context_;
  Scope scope_;
  std::vector<PlayerId> group_;
  std::unique_ptr<BranchAndPrice> search_;
  std::int64_t rows_ = 1;
  std::optional<Level> declined_at_;  // the bound at which the group was found too large
  bool overflowed_ = false;

  Level value_;
  Level bound_;
  std::optional<Level> target_;
  bool at_root_ = true;
  std::optional<Level> lp_feasible_;
  int root_probes_ = 0;
  double stride_ = -1;
  std::int64_t attempt_ = 0;  // ticks, like the next two
  std::int64_t last_attempt_ = 0;
  std::int64_t spent_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_proof_method(const Context& context, Scope scope) {
  return std::make_unique<ProofMethod>(context, scope);
}

}  // namespace evenhand

#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "exact/cover/branch_and_price.hpp"
#include "solver/cover/bottleneck.hpp"
#include "solver/cover/methods.hpp"
#include "solver/proof_method.hpp"

namespace evenhand {
namespace {

struct CoverProofParams {
  static constexpr std::int64_t kMostArcs = 10'000'000;
  static constexpr std::int64_t kMostRowsForBottleneck = 800;
};

// Branch and price on everyone, or on a bottleneck group alone. If an allocation serves only the
// group, those whom it harms join the group.
class CoverProofMethod final : public ProofMethod {
 public:
  CoverProofMethod(const Context& context, Scope scope)
      : ProofMethod(context, scope == Scope::kEveryone
                                 ? context.problem.type_count() + context.problem.player_count()
                                 : 1),
        scope_(scope) {}

  double time_weight(const SearchState& state) const override {
    if (declined_at_ && (scope_ == Scope::kEveryone || *declined_at_ == state.bound())) return 0;
    return ProofMethod::time_weight(state);
  }

 private:
  bool is_open() const override { return search_ != nullptr; }

  std::optional<std::int64_t> open(const SearchState& state, Level value, Work& work) override {
    const Problem& problem = context_.problem;
    if (scope_ == Scope::kEveryone) {
      group_.resize(problem.player_count());
      std::iota(group_.begin(), group_.end(), 0);
    } else if (group_.empty()) {
      group_ = bottleneck_of(state.proved);
    }
    std::optional<FeasibilityProblem> question;
    if (scope_ == Scope::kEveryone ||
        (5 * std::ssize(group_) <= 4 * std::int64_t{problem.player_count()} &&
         std::ssize(group_) < CoverProofParams::kMostRowsForBottleneck)) {
      question = FeasibilityProblem::among(problem, group_, problem.needs_to_beat(value),
                                           CoverProofParams::kMostArcs);
    }
    const auto rows = question ? BranchAndPrice::rows_for(*question) : 0;
    if (!question || !master_fits(rows) ||
        (scope_ == Scope::kBottleneck && rows > CoverProofParams::kMostRowsForBottleneck)) {
      declined_at_ = state.bound();
      group_.clear();
      return std::nullopt;
    }
    declined_at_.reset();
    work.spend(100 * question->arc_count() + 10 * std::int64_t{problem.player_count()});
    auto prices = prices_by_item(*question, state.duals.prices);
    search_ = std::make_unique<BranchAndPrice>(std::move(*question), context_.proof_limit);
    search_->lp().suggest_prices(std::move(prices));
    return rows;
  }

  void restart(Level target) override { search_->restart().aim_to_beat(context_.problem, target); }
  bool raise(Level target) override { return search_->raise_to(context_.problem, target); }
  Outcome solve_root(Work& work) override { return outcome_of(search_->solve_root(work)); }

  Refutation root_refutation(Level low, Level target, Work& work) override {
    LagrangianBound& lagrangian = search_->lp().lagrangian();
    FeasibilityProblem& question = search_->restart();
    const Level bound =
        lowest_refuted(lagrangian, question, context_.problem, context_.grid, low, target, work);
    return {bound, {lagrangian.step(question)}};
  }

  Outcome grow_tree(Work& work) override { return search_->run(work); }

  std::optional<Refutation> tree_refutation(Level target) override {
    auto steps = search_->take_proof();
    return steps ? std::optional(Refutation{target, std::move(*steps)}) : std::nullopt;
  }

  std::optional<Allocation> tree_allocation(const Allocation& base, Level target,
                                            Work& work) override {
    auto allocation = overlay(context_.problem, group_, search_->allocation(), base);
    work.spend(30 * std::ssize(allocation));
    if (!widen(context_.problem, allocation, target, group_)) return allocation;
    search_.reset();
    return std::nullopt;
  }

  Scope scope_;
  std::vector<PlayerId> group_;
  std::unique_ptr<BranchAndPrice> search_;
  std::optional<Level> declined_at_;  // the bound at which the group was found too large
};

}  // namespace

std::unique_ptr<Method> make_proof_method(const Context& context, Scope scope) {
  return std::make_unique<CoverProofMethod>(context, scope);
}

}  // namespace evenhand

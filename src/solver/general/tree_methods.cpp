#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "exact/general/branch_and_price.hpp"
#include "exact/general/dive.hpp"
#include "solver/general/methods.hpp"
#include "solver/proof_method.hpp"

namespace evenhand::general {
namespace {

struct TreeParams {
  static constexpr std::int64_t kMostArcs = 3'000'000;
  static constexpr std::int64_t kMostRowsToDive = 1'500;
  static constexpr double kRowsOfFullWeight = 600;  // for diving
  static constexpr std::int64_t kDivesATarget = 3;  // before an easier one, unless there is none
};

std::optional<Subproblem> aimed_subproblem(const Context& context, const SearchState& state,
                                           Work& work) {
  if (!master_fits(ConfigurationLp::rows_for(context.problem))) return std::nullopt;
  auto sub = subproblem_for(context, TreeParams::kMostArcs, work);
  if (sub) sub->aim(context.goal.to_beat(state.bound()));
  return sub;
}

class GeneralProofMethod final : public ProofMethod {
 public:
  explicit GeneralProofMethod(const Context& context)
      : ProofMethod(context, ConfigurationLp::rows_for(context.problem)) {}

  double time_weight(const SearchState& state) const override {
    return too_large_ ? 0 : 1 * ProofMethod::time_weight(state);
  }

 private:
  bool is_open() const override { return search_.has_value(); }

  std::optional<std::int64_t> open(const SearchState& state, Level /*value*/, Work& work) override {
    auto sub = aimed_subproblem(context_, state, work);
    too_large_ = !sub;
    if (too_large_) return std::nullopt;
    search_.emplace(std::move(*sub), state.duals.prices, context_.proof_limit);
    if (state.value > context_.goal.worst()) search_->lp().add_bundles_of(state.allocation);
    return ConfigurationLp::rows_for(context_.problem);
  }

  void restart(Level target) override { search_->restart(context_.goal.to_beat(target)); }
  Outcome solve_root(Work& work) override { return outcome_of(search_->solve_root(work)); }
  Refutation root_refutation(Level low, Level target, Work& work) override {
    return lowest_refuted(search_->lp().lagrangian(), search_->root(), context_.goal, low, target,
                          work);
  }
  Outcome grow_tree(Work& work) override { return search_->run(work); }
  std::optional<Refutation> tree_refutation(Level target) override {
    auto steps = search_->take_proof();
    return steps ? std::optional(Refutation{target, {}, false, std::move(*steps)}) : std::nullopt;
  }
  std::optional<Allocation> tree_allocation(const Allocation& /*base*/, Level /*target*/,
                                            Work& /*work*/) override {
    return search_->allocation();
  }

  std::optional<BranchAndPrice> search_;
  bool too_large_ = false;
};

// Dives just below the ceiling, where the LP has least to spare and guides best. When that keeps
// failing it gives some ground, and it starts from the top again after each success.
class DiveMethod final : public Method {
 public:
  DiveMethod(const Context& context, std::uint64_t seed)
      : context_(context),
        targets_(context.grid),
        seed_(seed),
        rows_(ConfigurationLp::rows_for(context.problem)),
        too_large_(rows_ > TreeParams::kMostRowsToDive) {}

  double time_weight(const SearchState& state) const override {
    if (too_large_ || state.value >= state.ceiling) return 0;
    return 2 * std::min(1.0, TreeParams::kRowsOfFullWeight / static_cast<double>(rows_));
  }
  std::int64_t setup_cost() const override { return 20 * rows_ * rows_; }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!dive_ && !open(state, work)) return;
    Level value = state.value;
    Level ceiling = state.ceiling;
    while (value < ceiling && work.remains()) {
      if (targets_.current(value, ceiling) && targets_.target() > value &&
          dive_->dives() >= TreeParams::kDivesATarget) {
        part_ = std::min(1.0, 2 * part_ + 0.1);
        targets_.drop();
      }
      if (!targets_.current(value, ceiling))
        dive_->restart(context_.goal.to_beat(targets_.bisect(value, ceiling, 1 - part_)));
      const Outcome outcome = dive_->run(work);
      if (outcome == Outcome::kRefuted) {
        improvements.refutation = lowest_refuted(dive_->lp().lagrangian(), dive_->root(),
                                                 context_.goal, value, targets_.target(), work);
        ceiling = improvements.refutation->bound;
      } else if (outcome == Outcome::kSatisfied) {
        improvements.allocation = dive_->allocation();
        value = context_.goal.evaluate(dive_->allocation()).value();
        part_ = 0;
      }
    }
  }

 private:
  bool open(const SearchState& state, Work& work) {
    auto sub = aimed_subproblem(context_, state, work);
    too_large_ = !sub;
    if (too_large_) return false;
    dive_.emplace(std::move(*sub), state.duals.prices, seed_);
    if (state.value > context_.goal.worst()) dive_->lp().add_bundles_of(state.allocation);
    return true;
  }

  const Context& context_;
  TargetSearch targets_;
  std::uint64_t seed_;
  std::int64_t rows_;
  bool too_large_;
  std::optional<Dive> dive_;
  double part_ = 0;  // of the gap, that the target is below the ceiling
};

}  // namespace

std::unique_ptr<Method> make_proof_method(const Context& context) {
  return std::make_unique<GeneralProofMethod>(context);
}
std::unique_ptr<Method> make_dive_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<DiveMethod>(context, seed);
}

}  // namespace evenhand::general

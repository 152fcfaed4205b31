#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "exact/general/branch_and_price.hpp"
#include "exact/general/dive.hpp"
#include "search/general/rematching.hpp"
#include "solver/general/methods.hpp"
#include "solver/proof_method.hpp"

namespace evenhand::general {
namespace {

struct TreeParams {
  static constexpr std::int64_t kMostArcs = 3'000'000;
  static constexpr std::int64_t kMostRowsToDive = 1'500;
  static constexpr BlockId kMostBlocksAPlayerToPool = 6;
  static constexpr PlayerId kFewestPlayersAPool = 5;
  static constexpr int kMostMismatches = 3;         // after which pooling is given up
  static constexpr double kRowsOfFullWeight = 600;  // for diving
  static constexpr std::int64_t kDivesATarget = 3;  // before an easier one, unless there is none
  static constexpr double kDiveWeight = 2;
  static constexpr double kPooledDiveWeight = 4;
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
    return too_large_ ? 0 : ProofMethod::time_weight(state);
  }

  std::int64_t setup_cost() const override {
    return ProofMethod::setup_cost() + pricing_cost(context_.problem);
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
// failing, or is refuted, it gives some ground, and it starts from the top again after each
// success.
//
// With the players pooled the LP is much quicker, and nearly as tight where each gets few items and
// may have most. Its bundles are then matched to players.
class DiveMethod final : public Method {
 public:
  DiveMethod(const Context& context, Players players, std::uint64_t seed)
      : context_(context),
        targets_(context.grid),
        pooled_(players == Players::kPooled),
        seed_(seed) {
    const Problem& problem = context.problem;
    rows_ = pooled_ ? problem.type_count() : ConfigurationLp::rows_for(problem);
    declined_ = ConfigurationLp::rows_for(problem) > TreeParams::kMostRowsToDive;
    declined_ |= pooled_ && (problem.personalised() || problem.lists.size() < 2 ||
                             context.blocks.size() >
                                 TreeParams::kMostBlocksAPlayerToPool * problem.player_count());
  }

  double time_weight(const SearchState& state) const override {
    if (declined_ || state.value >= state.ceiling) return 0;
    return (pooled_ ? TreeParams::kPooledDiveWeight : TreeParams::kDiveWeight) *
           std::min(1.0, TreeParams::kRowsOfFullWeight / static_cast<double>(rows_));
  }
  std::int64_t setup_cost() const override {
    return 20 * rows_ * rows_ + (pooled_ ? 0 : pricing_cost(context_.problem));
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!dive_ && !open(state, work)) return;
    if (prices_ != state.duals.prices) dive_->lp().suggest(prices_ = state.duals.prices);
    Level value = state.value;
    Level ceiling = state.ceiling;
    while (value < ceiling && work.remains()) {
      if (targets_.current(value, ceiling) && targets_.target() > value &&
          dive_->dives() >= TreeParams::kDivesATarget) {
        give_ground();
        targets_.drop();
      }
      if (!targets_.current(value, ceiling))
        dive_->restart(context_.goal.to_beat(targets_.bisect(value, ceiling, 1 - part_)));
      const Outcome outcome = dive_->run(work);
      if (outcome == Outcome::kRefuted) {
        improvements.refutation = lowest_refuted(dive_->lp().lagrangian(), dive_->root(),
                                                 context_.goal, value, targets_.target(), work);
        ceiling = improvements.refutation->bound;
        give_ground();
      } else if (outcome == Outcome::kSatisfied) {
        improvements.allocation = dive_->allocation();
        value = context_.goal.evaluate(dive_->allocation()).value();
        part_ = 0;
      }
    }
  }

 private:
  bool open(const SearchState& state, Work& work) {
    const Problem& problem = context_.problem;
    auto sub = pooled_
                   ? Subproblem::pooled(problem, context_.goal.to_beat(context_.goal.worst()),
                                        problem.player_count() / TreeParams::kFewestPlayersAPool)
                   : subproblem_for(context_, TreeParams::kMostArcs, work);
    declined_ = !sub;
    if (declined_) return false;
    sub->aim(context_.goal.to_beat(state.bound()));
    class_of_.resize(problem.player_count());
    for (const PlayerClass& players : sub->classes) {
      for (const PlayerId player : players.members) class_of_[player] = players.origin;
    }
    dive_.emplace(std::move(*sub), state.duals.prices, std::bind_front(&DiveMethod::accept, this),
                  seed_);
    if (state.value > context_.goal.worst()) dive_->lp().add_bundles_of(state.allocation);
    return true;
  }

  void give_ground() { part_ = std::min(1.0, 2 * part_ + 0.1); }

  bool accept(const Question& question, Allocation& allocation, Work& work) {
    if (pooled_) {
      auto matched = rematched(context_.problem, class_of_, std::move(allocation), work);
      declined_ = !matched && ++mismatches_ >= TreeParams::kMostMismatches;
      allocation = std::move(matched).value_or(Allocation());
    }
    return answers(context_.problem, question, allocation);
  }

  const Context& context_;
  TargetSearch targets_;
  bool pooled_;
  std::vector<std::int32_t> class_of_;
  int mismatches_ = 0;
  std::uint64_t seed_;
  std::int64_t rows_;
  bool declined_;
  std::optional<Dive> dive_;
  RealPrices prices_;  // the last that it was given
  double part_ = 0;    // of the gap, that the target is below the ceiling
};

}  // namespace

std::unique_ptr<Method> make_proof_method(const Context& context) {
  return std::make_unique<GeneralProofMethod>(context);
}
std::unique_ptr<Method> make_dive_method(const Context& context, Players players,
                                         std::uint64_t seed) {
  return std::make_unique<DiveMethod>(context, players, seed);
}

}  // namespace evenhand::general

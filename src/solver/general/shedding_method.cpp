#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "bounds/general/shedding.hpp"
#include "problem/target_search.hpp"
#include "search/general/greedy.hpp"
#include "solver/general/methods.hpp"

namespace evenhand::general {
namespace {

// Bisects for the last target at which the players can shed enough within the limit on moves. What
// they shed at a target that stands is handed out again.
class SheddingMethod final : public Method {
 public:
  SheddingMethod(const Context& context, std::uint64_t seed)
      : context_(context),
        targets_(context.grid),
        random_(seed),
        done_(context.problem.rules.all_held == 0 || !context.goal.to_beat({}).limits_moves()) {}

  double time_weight(const SearchState& state) const override {
    return !done_ && targets_.open(state.value, state.bound()) ? 8 : 0;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    const Goal& goal = context_.goal;
    // Under any other objective the ceilings are the same at every target.
    const bool once = goal.objective() != Objective::kMinimax;
    if (!shedding_) shedding_.emplace(context_.problem);
    Level value = state.value;
    for (Level bound = state.bound(); !done_ && targets_.open(value, bound) && work.remains();) {
      if (!targets_.current(goal.worst(), bound)) {
        const double fraction = once ? 0 : std::exchange(probed_, true) ? 0.5 : 1;
        shedding_->restart(goal.to_beat(
            targets_.bisect(once ? goal.worst() : std::max(value, floor(bound)), bound, fraction)));
      }
      if (!shedding_->run(work)) return;
      done_ = once;
      const Question question = goal.to_beat(targets_.target());
      if (shedding_->fewest_moves() > question.moves) {
        improvements.refutation = {bound = targets_.target(), {}, false, {shedding_->step()}};
        continue;
      }
      if (goal.objective() == Objective::kMoves)
        improvements.refutation = {{-shedding_->fewest_moves(), 1}, {}, false, {shedding_->step()}};
      targets_.pass();
      Placement placement(context_.blocks);
      placement.load(shedding_->kept());
      place_pool(placement, question, random_, work);
      work.spend(100 * std::int64_t{context_.blocks.size()});
      auto allocation = placement.allocation();
      if (const auto score = goal.evaluate(allocation); score > value) {
        value = *score;
        improvements.allocation = std::move(allocation);
      }
    }
  }

 private:
  // Without an allocation the value says nothing, so the search starts from twice the bound.
  Level floor(Level bound) const {
    const Level twice{2 * bound.total - 1, bound.share};
    return std::max(twice, context_.goal.worst());
  }

  const Context& context_;
  TargetSearch targets_;
  Random random_;
  bool done_;
  bool probed_ = false;
  std::optional<Shedding> shedding_;
};

}  // namespace

std::unique_ptr<Method> make_shedding_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<SheddingMethod>(context, seed);
}

}  // namespace evenhand::general

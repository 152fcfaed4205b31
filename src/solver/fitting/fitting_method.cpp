#include "solver/fitting/fitting_method.hpp"

#include <algorithm>

#include "search/cover/auction_search.hpp"
#include "search/cover/local_search_driver.hpp"
#include "search/general/ejection_search.hpp"

namespace evenhand {

namespace {

// So many failures in a row halve the weight.
constexpr double kFailuresToHalve = 12;
// Of the way to the lowest target that a repair has missed.
constexpr double kRepairStride = 0.4;

Level just_above(Level level) { return {level.total + 1, level.share}; }

}  // namespace

FittingMethod::FittingMethod(const Context& context, std::uint64_t seed)
    : context_(context),
      side_(context.problem.shape == Shape::kCover ? fitting::Side::kFloor
                                                   : fitting::Side::kCeiling),
      random_(seed) {
  const Problem& problem = context.problem;
  if (problem.personalised() || problem.limited ||
      (side_ == fitting::Side::kCeiling && context.goal.objective() != Objective::kMinimax))
    return;
  for (PlayerId player = 0; player < problem.player_count(); ++player)
    pairs_ += std::ssize(context.blocks.choices(player));
}

double FittingMethod::time_weight(const SearchState& state) const {
  if (pairs_ == 0 || state.value >= state.ceiling || state.value == context_.goal.worst()) return 0;
  return usual_weight() / (1 + failures_ / kFailuresToHalve);
}

std::vector<Units> FittingMethod::limits_to_beat(Level target) const {
  if (side_ == fitting::Side::kFloor) return context_.problem.needs_to_beat(target);
  std::vector<Units> ceilings;
  for (const Range range : context_.goal.to_beat(target).total) ceilings.push_back(range.max);
  return ceilings;
}

void FittingMethod::run(const SearchState& state, Improvements& improvements, Work& work) {
  while (work.remains() && !improvements.allocation) {
    if (draft_) {
      repair(state, improvements, work);
      continue;
    }
    if (!attempt(state, draft_, work)) return;
    reached_ = state.value;
    if (draft_) {
      work.spend(20 * std::ssize(draft_->allocation));
      const auto score = context_.goal.evaluate(draft_->allocation);
      if (score > reached_) {
        reached_ = *score;
        improved_ = true;
        improvements.allocation = draft_->allocation;
      }
      too_high_ = just_above(draft_->target);
    }
    if (!draft_ || reached_ > draft_->target) end_attempt();
  }
}

void FittingMethod::repair(const SearchState& state, Improvements& improvements, Work& work) {
  reached_ = std::max(reached_, state.value);
  too_high_ = std::min(too_high_, state.ceiling);
  if (left_ <= 0) {
    if (draft_->repairs == 0 || reached_ >= too_high_) return end_attempt();
    if (!search_ && side_ == fitting::Side::kFloor) {
      search_ = std::make_unique<LocalSearchDriver>(
          std::make_unique<AuctionSearch>(context_.blocks, std::span<const double>(),
                                          random_.next()),
          context_.grid);
    } else if (!search_) {
      search_ =
          std::make_unique<general::EjectionSearch>(context_.blocks, context_.goal, random_.next());
    }
    target_ = context_.grid.between(reached_, too_high_,
                                    --draft_->repairs == 0 && !improved_ ? 0 : kRepairStride);
    search_->adopt(draft_->allocation, target_, work);
    left_ = draft_->allowance;
  }
  auto repaired = search_->run_on(left_, just_above(target_), work);
  if (repaired) {
    left_ = 0;
    if (search_->reached() <= reached_) return;
    reached_ = search_->reached();
    improved_ = true;
    improvements.allocation = std::move(repaired);
  } else if (left_ <= 0) {
    too_high_ = target_;
  }
}

void FittingMethod::end_attempt() {
  failures_ = improved_ ? 0 : failures_ + 1;
  conclude(std::exchange(improved_, false),
           draft_ && reached_ <= draft_->target ? &*draft_ : nullptr);
  draft_.reset();
  search_.reset();
}

}  // namespace evenhand

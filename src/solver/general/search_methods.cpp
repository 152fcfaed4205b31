#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "search/general/annealing.hpp"
#include "search/general/ejection_search.hpp"
#include "search/general/exchange_search.hpp"
#include "search/general/greedy.hpp"
#include "solver/general/methods.hpp"

namespace evenhand::general {
namespace {

// A local search that goes on from the incumbent whenever another method gets ahead of it.
template <class Search>
class SearchMethod final : public Method {
 public:
  SearchMethod(const Context& context, std::uint64_t seed, double weight)
      : context_(context), random_(seed), weight_(weight) {}

  double time_weight(const SearchState& state) const override {
    return state.value < state.ceiling ? weight_ : 0;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    const Level worst = context_.goal.worst();
    const bool fresh = !search_;
    if (fresh) search_.emplace(context_.blocks, context_.goal, random_.next());
    if (duals_ != state.duals.totals) search_->follow(duals_ = state.duals.totals);
    if (state.value > worst && (fresh || search_->reached() < state.value)) {
      search_->adopt(state.allocation, state.value, work);
    } else if (fresh) {
      search_->repair(state.nearest ? state.nearest->allocation : Allocation(), worst, work);
    }
    // A search that has to find efficiency by itself takes far longer than one that has to find
    // balance.
    if (context_.problem.personalised() && !state.duals.rounded.empty() &&
        !std::exchange(started_from_lp_, true)) {
      search_->adopt(state.duals.rounded, state.value, work);
    }
    improvements.allocation = search_->run(state.ceiling, state.enough, work);
    // Only the exchange search places every required copy, so only its attempts compare.
    if (std::is_same_v<Search, ExchangeSearch> && search_->reached() == worst &&
        search_->violation() > 0 &&
        (!state.nearest || search_->violation() < state.nearest->violation)) {
      improvements.attempt = {search_->violation(), search_->placement().allocation()};
    }
  }

 private:
  const Context& context_;
  Random random_;
  double weight_;
  std::optional<Search> search_;
  std::vector<double> duals_;
  bool started_from_lp_ = false;
};

// A level to better, and a limit on moves that binds.
bool suits_annealing(const Context& context) {
  constexpr BlockId kMostBlocks = 30'000;  // beyond which a cycle takes seconds
  return context.goal.objective() != Objective::kMoves && context.blocks.size() > 0 &&
         context.blocks.size() <= kMostBlocks &&
         context.goal.to_beat({}).moves < context.problem.rules.all_held;
}

class AnnealingMethod final : public Method {
 public:
  AnnealingMethod(const Context& context, std::uint64_t seed)
      : context_(context), seed_(seed), applies_(suits_annealing(context)) {}

  double time_weight(const SearchState& state) const override {
    return applies_ && context_.goal.worst() < state.value && state.value < state.ceiling ? 10 : 0;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!annealing_) annealing_.emplace(context_.blocks, context_.goal, seed_);
    improvements.allocation = annealing_->run(state.allocation, state.value, state.ceiling, work);
  }

 private:
  const Context& context_;
  std::uint64_t seed_;
  bool applies_;
  std::optional<Annealing> annealing_;
};

// Exchanges need neighbours with many blocks in common, and values that both see alike, or else
// large bundles.
bool suits_exchange(const ItemBlocks& blocks) {
  constexpr double kManyInCommon = 1.5;
  constexpr double kLargeBundle = 15;
  const double players = blocks.problem().player_count();
  return blocks.size() > kLargeBundle * players ||
         (!blocks.problem().personalised() && blocks.in_common() > kManyInCommon);
}

}  // namespace

std::unique_ptr<Method> make_exchange_method(const Context& context, std::uint64_t seed) {
  const bool alone =
      context.problem.shape != Shape::kPack || context.goal.to_beat({}).limits_moves();
  return std::make_unique<SearchMethod<ExchangeSearch>>(context, seed,
                                                        alone                            ? 7
                                                        : suits_exchange(context.blocks) ? 2.5
                                                                                         : 0.8);
}

std::unique_ptr<Method> make_annealing_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<AnnealingMethod>(context, seed);
}

std::unique_ptr<Method> make_ejection_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<SearchMethod<EjectionSearch>>(context, seed,
                                                        suits_exchange(context.blocks) ? 0.8 : 2.5);
}

}  // namespace evenhand::general

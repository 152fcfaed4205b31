#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>

#include "problem/target_search.hpp"
#include "search/fitting/belief_propagation.hpp"
#include "solver/fitting/fitting_method.hpp"
#include "solver/fitting/methods.hpp"

namespace evenhand {

namespace {

struct BeliefMethodParams {
  static constexpr std::int64_t kMostPairs = 400'000;
  static constexpr std::int64_t kLongestLists = 16;   // on average; with more, cycles mislead it
  static constexpr PlayerId kFewestPlayers = 30;      // likewise
  static constexpr std::int64_t kMostChoices = 1000;  // of a player; each has a row of cells
  static constexpr double kFirstSweeps = 25;
  static constexpr double kMostSweeps = 130;
  static constexpr double kLengthening = 1.3;
  static constexpr double kLeastStride = 0.25;  // of the way to the ceiling
  static constexpr double kMostStride = 0.7;
  static constexpr double kAfterHardening = 0.5;  // sweeps, for each before
  static constexpr int kRepairs = 4;
  static constexpr double kPartForARepair = 0.15;  // of the sweeps' work
};

// Each attempt is longer than the last, and its draft is the sweep that missed the limits by least.
class BeliefMethod final : public FittingMethod {
 public:
  BeliefMethod(const Context& context, std::uint64_t seed)
      : FittingMethod(context, seed), targets_(context.grid) {
    if (pairs_ > BeliefMethodParams::kMostPairs ||
        pairs_ > BeliefMethodParams::kLongestLists * context.blocks.size() ||
        context.problem.player_count() < BeliefMethodParams::kFewestPlayers)
      pairs_ = 0;
    for (PlayerId player = 0; player < context.problem.player_count() && pairs_ > 0; ++player) {
      if (context.blocks.open_to(player) > BeliefMethodParams::kMostChoices) pairs_ = 0;
    }
  }

  // By then the local searches have shown how close a fit it has to beat.
  std::int64_t setup_cost() const override { return 500 * pairs_; }

 private:
  double usual_weight() const override { return 3; }

  bool attempt(const SearchState& state, std::optional<Draft>& draft, Work& work) override {
    if (beliefs_ && !targets_.current(state.value, state.ceiling)) beliefs_.reset();
    if (!beliefs_) begin(state, work);
    while (since_hardening_ < BeliefMethodParams::kAfterHardening * sweeps_ && least_miss_ > 0) {
      const auto before = work.spent();
      const bool over = beliefs_->sweep(limits_, work);
      spent_ += work.spent() - before;
      if (!over) return false;
      if (beliefs_->has_hardened()) keep_if_best();
    }
    beliefs_.reset();
    draft = {std::move(best_), targets_.target(), BeliefMethodParams::kRepairs,
             static_cast<std::int64_t>(BeliefMethodParams::kPartForARepair *
                                       static_cast<double>(spent_))};
    return true;
  }

  void begin(const SearchState& state, Work& work) {
    const double stride = stride_ * (1 + (random_.fraction() - 0.5) / 2);
    limits_ = limits_to_beat(targets_.ascend(state.value, state.ceiling, stride, state.ceiling));
    const Units greatest = std::max<Units>(1, std::ranges::max(limits_));
    beliefs_.emplace(context_.blocks, side_, greatest, expected_spare(state, greatest),
                     static_cast<int>(sweeps_), random_.next());
    work.spend(100 * pairs_);
    since_hardening_ = 0;
    spent_ = 0;
    least_miss_ = std::numeric_limits<double>::infinity();
  }

  // A player's part of what all have to spare, unless the gap shows that some have far less.
  double expected_spare(const SearchState& state, Units greatest) const {
    const Problem& problem = context_.problem;
    double spare = -std::reduce(limits_.begin(), limits_.end(), 0.0);
    for (TypeId type = 0; type < problem.type_count(); ++type)
      spare += static_cast<double>(std::min(problem.value[type], greatest) * problem.count[type]);
    const double gap = (state.ceiling.estimate() - state.value.estimate()) *
                       std::reduce(problem.share.begin(), problem.share.end(), 0.0);
    return std::max(
        0.5, 0.75 * std::min(fitting::sign_of(side_) * spare, 3 * gap) / problem.player_count());
  }

  // Many small misses are harder to repair than one large one.
  void keep_if_best() {
    ++since_hardening_;
    double miss = 0;
    for (std::size_t player = 0; player < limits_.size(); ++player) {
      const Units spare =
          fitting::sign_of(side_) * (beliefs_->received()[player] - limits_[player]);
      if (spare < 0) miss += std::sqrt(static_cast<double>(-spare));
    }
    if (miss >= least_miss_) return;
    least_miss_ = miss;
    best_ = beliefs_->allocation();
  }

  void conclude(bool improved, const Draft* /*missed*/) override {
    stride_ = improved ? std::min(BeliefMethodParams::kMostStride, 1.2 * stride_)
                       : std::max(BeliefMethodParams::kLeastStride, 0.7 * stride_);
    sweeps_ = std::min(BeliefMethodParams::kMostSweeps, sweeps_ * BeliefMethodParams::kLengthening);
  }

  std::optional<fitting::BeliefPropagation> beliefs_;
  TargetSearch targets_;
  std::vector<Units> limits_;
  double sweeps_ = BeliefMethodParams::kFirstSweeps;
  double stride_ = BeliefMethodParams::kMostStride;
  int since_hardening_ = 0;
  std::int64_t spent_ = 0;
  Allocation best_;
  double least_miss_ = 0;
};

}  // namespace

std::unique_ptr<Method> make_belief_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<BeliefMethod>(context, seed);
}

}  // namespace evenhand

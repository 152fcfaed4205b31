#include <algorithm>
#include <optional>

#include "problem/target_search.hpp"
#include "search/fitting/beam_search.hpp"
#include "solver/cover/bottleneck.hpp"
#include "solver/fitting/fitting_method.hpp"
#include "solver/fitting/methods.hpp"

namespace evenhand {

namespace {

struct BeamMethodParams {
  static constexpr std::int64_t kMostPairs = 600'000;
  static constexpr std::int64_t kMostTriples = 30'000'000;    // of two players and a block of both
  static constexpr std::int64_t kMostNeighbours = 1'000'000;  // pairs of players who share one
  static constexpr PlayerId kMostPlayers = 5000;  // as each state holds a figure for each
  static constexpr std::int64_t kMostCellsATurn = 4'000'000;  // its blocks times its neighbours
  static constexpr std::int64_t kFirstWidth = 3;
  static constexpr std::int64_t kMostStates = 3'000'000;  // the width times the players
  static constexpr double kWidening = 1.6;                // after a failure
  static constexpr double kFirstStride = 0.6;             // of the way to the ceiling
  static constexpr double kTellingWidth = 20;             // from which a near miss earns more time
  static constexpr double kLeastStride = 0.1;
  static constexpr double kStrideCut = 1.5;
};

// Aims higher after a success. After a failure it aims lower, with a wider beam.
//
// In the cover shape only the bottleneck group takes turns, without those who live on one fat item.
// The others keep what they can, and those whom a repair cannot help join the group.
class BeamMethod final : public FittingMethod {
 public:
  BeamMethod(const Context& context, std::uint64_t seed)
      : FittingMethod(context, seed), targets_(context.grid) {
    const Problem& problem = context.problem;
    if (pairs_ > BeamMethodParams::kMostPairs ||
        problem.player_count() > BeamMethodParams::kMostPlayers)
      pairs_ = 0;
    for (PlayerId player = 0; player < problem.player_count() && pairs_ > 0; ++player) {
      const auto choices = context.blocks.choices(player);
      std::int64_t rivals = 0;
      for (const Choice& choice : choices)
        rivals += std::ssize(problem.lists[context.blocks[choice.block].list]);
      triples_ += rivals;
      rivals = std::min<std::int64_t>(rivals, problem.player_count());
      neighbours_ += rivals;
      if (triples_ > BeamMethodParams::kMostTriples ||
          neighbours_ > BeamMethodParams::kMostNeighbours ||
          std::ssize(choices) * rivals > BeamMethodParams::kMostCellsATurn)
        pairs_ = 0;
    }
  }

  std::int64_t setup_cost() const override { return 100 * pairs_ + 4 * triples_; }

 private:
  double usual_weight() const override { return came_close_ ? 6 : 2; }

  bool attempt(const SearchState& state, std::optional<Draft>& draft, Work& work) override {
    if (beam_ && !targets_.current(state.value, state.ceiling)) beam_.reset();
    if (!beam_) begin(state, work);
    if (!beam_->run(work)) return false;
    auto allocation = beam_->allocation();
    began_ = beam_->began();
    came_close_ = beam_->came_close() && width_ > BeamMethodParams::kTellingWidth;
    beam_.reset();
    if (!allocation) return true;
    if (side_ == fitting::Side::kFloor)
      allocation = overlay(context_.problem, takers_, *allocation, state.allocation);
    draft = {std::move(*allocation), targets_.target(), 1, 300 * pairs_};
    return true;
  }

  void begin(const SearchState& state, Work& work) {
    auto limits =
        limits_to_beat(targets_.ascend(state.value, state.ceiling, stride_, state.enough));
    if (side_ == fitting::Side::kFloor) keep_to_group(state, limits);
    work.spend(1000 + 10 * std::ssize(limits));
    beam_.emplace(context_.blocks, side_, limits, static_cast<std::int64_t>(width_), random_.next(),
                  work);
  }

  void keep_to_group(const SearchState& state, std::vector<Units>& needs) {
    if (group_.empty()) group_ = bottleneck_of(state.proved);
    auto kept = std::vector<Units>(needs.size(), -1);
    for (const PlayerId player : group_) kept[player] = needs[player];
    for (const Grant& grant : state.allocation) {
      if (context_.problem.value[grant.item] >= needs[grant.player]) kept[grant.player] = -1;
    }
    needs = std::move(kept);
    takers_ = group_;
    std::erase_if(takers_, [&](PlayerId player) { return needs[player] < 0; });
  }

  void conclude(bool improved, const Draft* missed) override {
    if (missed != nullptr && side_ == fitting::Side::kFloor)
      widen(context_.problem, missed->allocation, missed->target, group_);
    if (improved) {
      stride_ = std::min(0.999, 2 * stride_);
      return;
    }
    stride_ = std::max(BeamMethodParams::kLeastStride, stride_ / BeamMethodParams::kStrideCut);
    const double widest =
        static_cast<double>(BeamMethodParams::kMostStates) / (context_.problem.player_count() + 10);
    if (began_) width_ = std::min(widest, width_ * BeamMethodParams::kWidening);
  }

  TargetSearch targets_;
  std::int64_t triples_ = 0;
  std::int64_t neighbours_ = 0;
  std::optional<fitting::BeamSearch> beam_;
  std::vector<PlayerId> group_;
  std::vector<PlayerId> takers_;  // those of the group who take turns
  bool began_ = false;            // the last beam
  bool came_close_ = false;
  double width_ = BeamMethodParams::kFirstWidth;
  double stride_ = BeamMethodParams::kFirstStride;
};

}  // namespace

std::unique_ptr<Method> make_beam_method(const Context& context, std::uint64_t seed) {
  return std::make_unique<BeamMethod>(context, seed);
}

}  // namespace evenhand

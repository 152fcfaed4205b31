#include "exact/leximin.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <set>
#include <utility>

#include "exact/cover/decide.hpp"

namespace evenhand {
namespace {

constexpr std::size_t kMostRankings = 2000;

// By player: their need if they are on one of the known levels, else kUnranked.
using Ranking = std::vector<Units>;
constexpr Units kUnranked = std::numeric_limits<Units>::min();

class LeximinSearch {
 public:
  LeximinSearch(const Problem& problem, const LeximinOracle& oracle, Allocation& allocation)
      : problem_(problem),
        oracle_(oracle),
        allocation_(allocation),
        rankings_({Ranking(problem.player_count(), kUnranked)}) {
    note_levels();
  }

  std::vector<Ranking> run(bool lowest_is_best) {
    for (std::size_t rank = 0; rank < levels_.size(); ++rank) {
      for (const Ranking& ranking : rankings_) {
        if ((rank > 0 || !lowest_is_best) && !raise(ranking, rank)) return {};
      }
      if (rank + 1 < levels_.size() && !rank_one_more(levels_[rank])) return {};
    }
    for (Ranking& ranking : rankings_) ranking = needs_of(ranking, levels_.back(), false);
    return rankings_;
  }

 private:
  Level level_of(PlayerId player, Units need) const {
    return {oracle_.sign * problem_.start[player] + need, problem_.share[player]};
  }

  Units need_for(Level level, bool beat, PlayerId player) const {
    const auto share = problem_.share[player];
    const Units need = (beat ? level.total_to_beat(share) : level.total_to_reach(share)) -
                       oracle_.sign * problem_.start[player];
    return oracle_.sign > 0 ? std::max<Units>(0, need) : need;
  }

  void note_levels() {
    received_ = problem_.received(allocation_);
    levels_.clear();
    for (PlayerId player = 0; player < problem_.player_count(); ++player)
      levels_.push_back(level_of(player, received_[player] *= oracle_.sign));
    std::ranges::sort(levels_);
  }

  Ranking needs_of(Ranking needs, Level level, bool beat) const {
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      if (needs[player] == kUnranked) needs[player] = need_for(level, beat, player);
    }
    return needs;
  }

  // Can the ranked keep their places while all others beat the level, or only reach it?
  Outcome ask(const Ranking& ranking, Level level, bool beat, Allocation& found) {
    const auto needs = needs_of(ranking, level, beat);
    if (!beat && std::ranges::equal(needs, received_, std::less_equal()))
      return Outcome::kSatisfied;
    return oracle_.decide(needs, found);
  }

  // Raises the level at `rank` as far as this ranking allows, in strides that double while they
  // succeed. False if the work ran out.
  bool raise(const Ranking& ranking, std::size_t rank) {
    Allocation found;
    for (Units stride = 0;;) {
      const Level level = levels_[rank];
      const auto outcome = ask(ranking, {level.total + stride, level.share}, true, found);
      if (outcome == Outcome::kSatisfied) {
        allocation_ = found;
        note_levels();
        stride = 2 * std::max(stride, levels_[rank].total_to_reach(level.share) - level.total - 1);
      } else if (outcome != Outcome::kRefuted || stride == 0) {
        return outcome == Outcome::kRefuted;
      } else {
        stride /= 8;
      }
    }
  }

  bool rank_one_more(Level level) {
    std::set<Ranking> candidates;
    for (const Ranking& ranking : rankings_) {
      for (PlayerId player = 0; player < problem_.player_count(); ++player) {
        const PlayerId twin = oracle_.twin_before[player];
        if (ranking[player] != kUnranked || (twin != kNobody && ranking[twin] == kUnranked))
          continue;
        Ranking next = ranking;
        next[player] = need_for(level, false, player);
        if (level_of(player, next[player]) == level) candidates.insert(std::move(next));
      }
    }
    if (candidates.size() > kMostRankings) return false;
    rankings_.clear();
    Allocation found;
    for (const Ranking& ranking : candidates) {
      const auto outcome = ask(ranking, level, false, found);
      if (outcome == Outcome::kSatisfied) rankings_.push_back(ranking);
      if (outcome == Outcome::kPaused) return false;
    }
    return true;
  }

  const Problem& problem_;
  const LeximinOracle& oracle_;
  Allocation& allocation_;
  std::vector<Ranking> rankings_;
  std::vector<Units> received_;  // with the oracle's sign, like the levels
  std::vector<Level> levels_;
};

}  // namespace

std::vector<std::vector<Units>> perfect_leximin(const Problem& problem, const LeximinOracle& oracle,
                                                Allocation& allocation, bool lowest_is_best) {
  return LeximinSearch(problem, oracle, allocation).run(lowest_is_best);
}

bool perfect_leximin(const Problem& problem, Allocation& allocation, bool lowest_is_best,
                     Work& work) {
  std::vector<PlayerId> players(problem.player_count());
  std::iota(players.begin(), players.end(), 0);
  const auto question = [&](std::span<const Units> needs) {
    return FeasibilityProblem::among(problem, players, needs,
                                     std::numeric_limits<std::int64_t>::max())
        .value();
  };
  const LeximinOracle oracle{
      1, twins_in(question(std::vector<Units>(players.size())).classes, problem.player_count()),
      [&](std::span<const Units> needs, Allocation& found) {
        return decide(question(needs), found, work);
      }};
  return !perfect_leximin(problem, oracle, allocation, lowest_is_best).empty();
}

}  // namespace evenhand

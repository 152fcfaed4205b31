#include "exact/cover/leximin.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>

#include "exact/cover/decide.hpp"
#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kAnySize = std::numeric_limits<std::int64_t>::max();
constexpr std::size_t kMostSeatings = 2000;

// By player: what they receive if they are on one of the known levels, else kStanding.
using Seating = std::vector<Units>;
constexpr Units kStanding = -1;

class LeximinSearch {
 public:
  LeximinSearch(const Problem& problem, Allocation& allocation, Work& work)
      : problem_(problem),
        allocation_(allocation),
        work_(work),
        players_(problem.player_count()),
        twin_before_(problem.player_count(), kNobody),
        seatings_({Seating(problem.player_count(), kStanding)}) {
    std::iota(players_.begin(), players_.end(), 0);
    const std::vector<Units> no_needs(players_.size());
    const auto question = FeasibilityProblem::among(problem, players_, no_needs, kAnySize).value();
    for (const PlayerClass& player_class : question.classes) {
      for (std::size_t at = 1; at < player_class.members.size(); ++at) {
        twin_before_[player_class.members[at]] = player_class.members[at - 1];
      }
    }
    note_levels();
  }

  bool run(bool lowest_is_best) {
    for (std::size_t rank = 0; rank < players_.size(); ++rank) {
      for (const Seating& seating : seatings_) {
        if ((rank > 0 || !lowest_is_best) && !raise(seating, rank)) return false;
      }
      if (rank + 1 < players_.size() && !seat_one_more(levels_[rank])) return false;
    }
    return true;
  }

 private:
  void note_levels() {
    received_ = problem_.received(allocation_);
    levels_.clear();
    for (const PlayerId player : players_)
      levels_.push_back(problem_.level_of(player, received_[player]));
    std::ranges::sort(levels_);
  }

  // Can the seated keep their places while all others beat the level, or only reach it?
  Outcome ask(const Seating& seating, Level level, bool beat, Allocation& found) {
    Seating needs = seating;
    for (const PlayerId player : players_) {
      if (needs[player] != kStanding) continue;
      needs[player] =
          beat ? problem_.need_to_beat(level, player) : problem_.need_to_reach(level, player);
    }
    if (!beat && std::ranges::equal(needs, received_, std::less_equal()))
      return Outcome::kSatisfied;
    return decide(FeasibilityProblem::among(problem_, players_, needs, kAnySize).value(), found,
                  work_);
  }

  // Raises the level at `rank` as far as this seating allows, in strides that double while they
  // succeed. False if the work ran out.
  bool raise(const Seating& seating, std::size_t rank) {
    Allocation found;
    for (Units stride = 0;;) {
      const Level level = levels_[rank];
      const auto outcome = ask(seating, {level.total + stride, level.share}, true, found);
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

  bool seat_one_more(Level level) {
    std::set<Seating> candidates;
    for (const Seating& seating : seatings_) {
      for (const PlayerId player : players_) {
        const PlayerId twin = twin_before_[player];
        if (seating[player] != kStanding || (twin != kNobody && seating[twin] == kStanding))
          continue;
        Seating next = seating;
        next[player] = problem_.need_to_reach(level, player);
        if (problem_.level_of(player, next[player]) == level) candidates.insert(std::move(next));
      }
    }
    if (candidates.size() > kMostSeatings) return false;
    seatings_.clear();
    Allocation found;
    for (const Seating& seating : candidates) {
      const auto outcome = ask(seating, level, false, found);
      if (outcome == Outcome::kSatisfied) seatings_.push_back(seating);
      if (outcome == Outcome::kPaused) return false;
    }
    return true;
  }

  const Problem& problem_;
  Allocation& allocation_;
  Work& work_;
  std::vector<PlayerId> players_;
  std::vector<PlayerId> twin_before_;
  std::vector<Seating> seatings_;
  std::vector<Units> received_;
  std::vector<Level> levels_;
};

}  // namespace

bool perfect_leximin(const Problem& problem, Allocation& allocation, bool lowest_is_best,
                     Work& work) {
  return LeximinSearch(problem, allocation, work).run(lowest_is_best);
}

}  // namespace evenhand

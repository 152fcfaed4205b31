#include "search/general/evening.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

#include "problem/evaluate.hpp"
#include "search/evening_pace.hpp"
#include "search/general/pair_exchange.hpp"

namespace evenhand::general {
namespace {

struct EveningParams {
  static constexpr int kPartners = 8;  // for each player in a round
  static constexpr std::size_t kCandidates = 16;
  static constexpr std::size_t kWidth = 14;          // of a resplit
  static constexpr std::int64_t kMostScanned = 200;  // blocks, for one player in a round
  static constexpr double kForbidden = 1e40;         // the weight of a broken rule
};

class PairEvening {
 public:
  PairEvening(const ItemBlocks& blocks, const Goal& goal, const Allocation& allocation,
              std::uint64_t seed)
      : problem_(blocks.problem()),
        question_(goal.to_beat(goal.worst())),
        sign_(low_is_best(goal.objective()) ? -1 : 1),
        placement_(blocks),
        weights_{
            std::vector<double>(std::size_t{1} * problem_.player_count() * problem_.rules.side_rows,
                                EveningParams::kForbidden),
            std::vector<double>(problem_.player_count(), EveningParams::kForbidden)},
        pair_(placement_, weights_),
        random_(seed),
        rough_(problem_.player_count()) {
    placement_.load(allocation);
    for (PlayerId player = 0; player < problem_.player_count(); ++player) note(player);
  }

  Allocation run(Work& work) {
    std::vector<PlayerId> players(problem_.player_count());
    std::iota(players.begin(), players.end(), 0);
    for (EveningRounds rounds(placement_.blocks()); rounds.go_on() && work.remains();) {
      std::ranges::stable_sort(players, {}, [&](PlayerId player) { return score(player, 0); });
      const double median = score(players[players.size() / 2], 0);
      double distance = 0;
      double gain = 0;
      for (const PlayerId player : players) {
        const double before = score(player, 0);
        for (int tried = 0; tried < EveningParams::kPartners && work.remains(); ++tried) {
          if (yield_.worth_trying(random_)) help(player, work);
        }
        distance += std::abs(before - median);
        gain += score(player, 0) - before;
        if (yield_.is_low() && work.remains()) gain += pass_singly(player, work);
      }
      rounds.note(gain, distance);
    }
    return placement_.allocation();
  }

 private:
  void note(PlayerId player) {
    if (player != kNobody) rough_.note(player, placement_.level(player));
  }

  double score(PlayerId player, Units gain) const {
    return sign_ * problem_.level_of(player, placement_.received(player) + gain).estimate();
  }

  PlayerId any_partner(PlayerId player) {
    const ItemBlocks& blocks = placement_.blocks();
    if (sign_ > 0 || placement_.bundle(player).empty())
      return placement_.owner(blocks.any_for(player, random_).block);
    return random_.pick(problem_.lists[blocks[random_.pick(placement_.bundle(player))].list]);
  }

  void help(PlayerId player, Work& work) {
    work.spend(50);
    if (placement_.blocks().open_to(player) == 0) return;
    PlayerId partner = any_partner(player);
    const PlayerId other = any_partner(player);
    if (partner != kNobody && other != kNobody && score(other, 0) > score(partner, 0))
      partner = other;
    if (partner == player) return;
    yield_.note(even_out(player, partner, work));
    note(player);
    note(partner);
  }

  // Finds in one scan whose blocks the player could take to the good of both. Returns the gain of
  // whoever was the worse.
  double pass_singly(PlayerId taker, Work& work) {
    const ItemBlocks& blocks = placement_.blocks();
    if (blocks.open_to(taker) <= EveningParams::kMostScanned)
      blocks.prefetch(placement_.owners(), taker);
    double gain = 0;
    blocks.sample(taker, EveningParams::kMostScanned, random_, [&](const Choice& choice) {
      const PlayerId owner = placement_.owner(choice.block);
      if (owner == taker || owner == kNobody) return;
      const Units lost = blocks.value_to(owner, choice);
      if (sign_ > 0 ? rough_.surely_below(owner, -lost, taker, 0)
                    : rough_.surely_below(owner, 0, taker, choice.value))
        return;
      const auto worse = [&](Units taken, Units given) {
        return std::min(score(taker, taken), score(owner, -given));
      };
      const double before = worse(0, 0);
      if (worse(choice.value, lost) <= before) return;
      even_out(taker, owner, work);
      note(taker);
      note(owner);
      gain += worse(0, 0) - before;
    });
    work.spend(100 + 15 * std::min(EveningParams::kMostScanned, blocks.open_to(taker)));
    return gain;
  }

  // Returns how many blocks the two could pass.
  std::size_t even_out(PlayerId player, PlayerId partner, Work& work) {
    // The worse of the two first, and the better to break ties.
    const auto cost_of = [&](Units first, Units second) {
      const double own = score(player, first);
      if (!question_.total[player].holds(placement_.received(player) + first))
        return EveningParams::kForbidden;
      if (partner == kNobody) return -own;
      if (!question_.total[partner].holds(placement_.received(partner) + second))
        return EveningParams::kForbidden;
      const double theirs = score(partner, second);
      const bool tie = std::min(own, theirs) == std::min(score(player, 0), score(partner, 0));
      return -std::min(own, theirs) -
             (tie ? 1e-6 * (std::max(own, theirs) - std::max(score(player, 0), score(partner, 0)))
                  : 0);
    };
    const auto totals = [&, before = cost_of(0, 0)](Units first, Units second) {
      return cost_of(first, second) - before;
    };
    // A resplit may add no move, and a single exchange only while some are to spare.
    weights_.move = question_.limits_moves() ? EveningParams::kForbidden : 0;
    const auto shared =
        pair_.gather(player, partner, -1, EveningParams::kCandidates, random_, work);
    if (partner != kNobody) {
      const Level own = placement_.level(player);
      const Level theirs = placement_.level(partner);
      const auto ideal =
          static_cast<Units>((Wide{theirs.total} * own.share - Wide{own.total} * theirs.share) /
                             (own.share + theirs.share));
      if (pair_.resplit(totals, ideal, EveningParams::kWidth, 0, random_, work) < 0) return shared;
    }
    if (placement_.moves() < question_.moves) weights_.move = 0;
    if (shared > 1 || question_.limits_moves())
      pair_.gather(player, partner, -1, EveningParams::kCandidates, random_, work);
    const auto best = pair_.best(
        [&](Units first, Units second) {
          const double cost = totals(first, second);
          return cost < 0 ? cost
                          : 1e6 * EveningParams::kForbidden;  // which no saved move makes up for
        },
        0, work);
    pair_.apply(best);
    if (placement_.moves() > question_.moves) pair_.apply(best);  // which undoes it
    return shared;
  }

  const Problem& problem_;
  Question question_;
  double sign_;
  Placement placement_;
  RuleWeights weights_;
  PairExchange pair_;
  Random random_;
  ResplitYield yield_;
  RoughLevels rough_;
};

class Filler {
 public:
  Filler(const Problem& problem, const Allocation& allocation)
      : problem_(problem),
        rules_(problem.rules),
        received_(problem.received(allocation)),
        sums_(side_sums(problem, allocation)),
        copies_(problem.player_count()),
        on_cliques_(problem.player_count()) {
    for (const Grant& grant : allocation) note(grant);
  }

  // `given` holds the type's grants so far.
  void fill(TypeId type, std::span<const Grant> given, Allocation& grants) {
    Count left = problem_.count[type];
    for (const Grant& grant : given) left -= grant.copies;
    if (left == 0) return;
    std::map<PlayerId, Count> held;
    for (const Grant& grant : given) held[grant.player] += grant.copies;
    const auto key = [&](PlayerId player) {
      // Where it adds nothing, the fewest copies come first.
      const bool worthless = problem_.value_to(player, type) == 0;
      return std::tuple(
          worthless,
          worthless ? Level{copies_[player], 1} : problem_.level_of(player, received_[player]),
          player);
    };
    std::priority_queue<decltype(key(0)), std::vector<decltype(key(0))>, std::greater<>> lowest;
    for (const PlayerId player : problem_.lists[problem_.list[type]]) {
      if (room_for(player, type, 0) > 0) lowest.push(key(player));
    }
    while (left > 0 && !lowest.empty()) {
      const PlayerId player = std::get<PlayerId>(lowest.top());
      const Count part = std::max<Count>(1, left / (2 * std::ssize(lowest)));
      lowest.pop();
      const Grant grant{player, type, std::min(part, room_for(player, type, held[player]))};
      if (grant.copies <= 0) continue;
      left -= grant.copies;
      held[player] += grant.copies;
      received_[player] += grant.copies * problem_.value_to(player, type);
      for (const auto& [row, amount] : rules_.uses_of(type))
        sum(player, row) += grant.copies * amount;
      note(grant);
      grants.push_back(grant);
      lowest.push(key(player));
    }
  }

 private:
  Units& sum(PlayerId player, std::int32_t row) {
    return sums_[std::size_t{1} * player * rules_.side_rows + row];
  }

  void note(const Grant& grant) {
    copies_[grant.player] += grant.copies;
    if (!rules_.conflicts.cliques_of(grant.item).empty())
      on_cliques_[grant.player].push_back(grant.item);
  }

  Count room_for(PlayerId player, TypeId type, Count held) {
    Count room = rules_.cap[type] - held;
    const Units value = problem_.value_to(player, type);
    if (value > 0) room = std::min(room, (rules_.total[player].max - received_[player]) / value);
    for (const auto& [row, amount] : rules_.uses_of(type))
      room = std::min(room, (rules_.limits(player)[row].max - sum(player, row)) / amount);
    const auto clashes = [&](TypeId other) {
      return other != type && rules_.conflicts.adjacent(type, other);
    };
    return room > 0 && std::ranges::any_of(on_cliques_[player], clashes) ? 0 : room;
  }

  const Problem& problem_;
  const TypeRules& rules_;
  std::vector<Units> received_;
  std::vector<Units> sums_;
  std::vector<Count> copies_;
  std::vector<std::vector<TypeId>> on_cliques_;
};

}  // namespace

std::vector<Level> ranked_scores(const Problem& problem, std::span<const Units> received,
                                 bool low_is_best) {
  std::vector<Level> scores;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    const Level level = problem.level_of(player, received[player]);
    scores.push_back(low_is_best ? -level : level);
  }
  std::ranges::sort(scores);
  return scores;
}

void even_out_pairs(const ItemBlocks& blocks, const Goal& goal, Allocation& allocation,
                    std::uint64_t seed, Work& work) {
  const Problem& problem = blocks.problem();
  auto evened = PairEvening(blocks, goal, allocation, seed).run(work);
  fill_up(problem, evened);
  const auto ranked = [&](const Allocation& one) {
    return ranked_scores(problem, problem.received(one), low_is_best(goal.objective()));
  };
  if (goal.evaluate(evened) && ranked(evened) > ranked(allocation)) allocation = std::move(evened);
}

void fill_up(const Problem& problem, Allocation& allocation) {
  if (std::ranges::count(problem.rules.required, 0) == 0) return;
  Filler filler(problem, allocation);
  Allocation added;
  auto grant = allocation.begin();
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    const auto first = grant;
    while (grant != allocation.end() && grant->item == type) ++grant;
    filler.fill(type, {first, grant}, added);
  }
  std::ranges::inplace_merge(allocation,
                             allocation.insert(allocation.end(), added.begin(), added.end()), {},
                             &Grant::item);
}

}  // namespace evenhand::general

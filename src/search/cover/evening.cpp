#include "search/cover/evening.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/cover/auction_search.hpp"
#include "search/cover/exchange_search.hpp"
#include "search/cover/local_search_driver.hpp"
#include "search/cover/resplit.hpp"
#include "search/evening_pace.hpp"
#include "search/greedy.hpp"

namespace evenhand {

namespace {

struct EveningParams {
  std::int64_t most_scanned = 200;  // blocks, for one player in a round
  std::size_t most_partners = 6;    // to re-split with, likewise
  int usual_width = 14;             // blocks in a re-split
  int wide_width = 20;              // blocks in a wide one
  double chance_of_wide = 0.1;      // for each re-split
  PlayerId floors = 24;             // about how many raise_floors() tries
};
constexpr EveningParams kEvening;

std::vector<PlayerId> poorest_first(const Problem& problem, std::span<const Units> received) {
  std::vector<PlayerId> players(problem.player_count());
  std::iota(players.begin(), players.end(), 0);
  std::ranges::stable_sort(players, {},
                           [&](PlayerId p) { return problem.level_of(p, received[p]); });
  return players;
}

void keep_if_better(const Problem& problem, Allocation& allocation, Allocation candidate) {
  hand_out(problem, candidate);
  if (sorted_levels(problem, problem.received(candidate)) >
      sorted_levels(problem, problem.received(allocation))) {
    allocation = std::move(candidate);
  }
}

class PairEvening {
 public:
  PairEvening(const ItemBlocks& blocks, const Allocation& allocation, std::uint64_t seed)
      : blocks_(blocks),
        problem_(blocks.problem()),
        assignment_(blocks),
        resplit_(assignment_),
        random_(seed),
        rough_(problem_.player_count()) {
    assignment_.load(allocation);
    for (PlayerId player = 0; player < problem_.player_count(); ++player) note(player);
  }

  Allocation run(Work& work) {
    std::vector<Units> received(problem_.player_count());
    for (EveningRounds rounds(blocks_); rounds.go_on() && work.remains();) {
      for (PlayerId p = 0; p < problem_.player_count(); ++p) received[p] = assignment_.received(p);
      const auto players = poorest_first(problem_, received);
      const double median = assignment_.level(players[players.size() / 2]).estimate();
      double spread = 0;
      double gain = 0;
      for (const PlayerId player : players) {
        if (!work.remains()) break;
        const double before = assignment_.level(player).estimate();
        help(player, work);
        spread += std::abs(before - median);
        gain += assignment_.level(player).estimate() - before;
      }
      rounds.note(gain, spread);
    }
    return assignment_.allocation();
  }

 private:
  void note(PlayerId player) { rough_.note(player, assignment_.level(player)); }

  Level after(PlayerId player, Units gain) const {
    return problem_.level_of(player, assignment_.received(player) + gain);
  }

  bool improves(PlayerId first, Units first_gain, PlayerId second, Units second_gain) const {
    const auto ranked = [](Level a, Level b) { return a < b ? std::pair(a, b) : std::pair(b, a); };
    return ranked(after(first, first_gain), after(second, second_gain)) >
           ranked(after(first, 0), after(second, 0));
  }

  // An unowned block is taken at once, in place of a lesser one if there is no room.
  void take_unowned(PlayerId player, BlockId block) {
    if (assignment_.room(player) < blocks_[block].copies) {
      const auto bundle = assignment_.bundle(player);
      const auto worth = [&](BlockId some) { return blocks_.value_to(player, some); };
      const auto least = std::ranges::min_element(bundle, {}, worth);
      if (least == bundle.end() || worth(*least) >= worth(block) ||
          assignment_.room(player) + blocks_[*least].copies < blocks_[block].copies) {
        return;
      }
      assignment_.move(*least, kNobody);
    }
    assignment_.move(block, player);
    note(player);
  }

  void help(PlayerId player, Work& work) {
    partners_.clear();
    const bool resplits = yield_.worth_trying(random_);
    if (blocks_.open_to(player) <= kEvening.most_scanned) assignment_.prefetch(player);
    blocks_.sample(player, kEvening.most_scanned, random_, [&](const Choice& choice) {
      const BlockId block = choice.block;
      const PlayerId owner = assignment_.owner(block);
      if (owner == kNobody) return take_unowned(player, block);
      if (owner == player) return;
      if (!resplits && rough_.surely_below(owner, -blocks_.value_to(owner, choice), player, 0))
        return;
      if (choice.copies <= assignment_.room(player) &&
          improves(player, choice.value, owner, -blocks_.value_to(owner, choice))) {
        assignment_.move(block, player);
        note(player);
        note(owner);
      } else if (resplits && (problem_.personalised() || after(owner, 0) > after(player, 1))) {
        partners_.push_back(owner);
      }
    });
    work.spend(100 + 15 * std::min(kEvening.most_scanned, blocks_.open_to(player)));
    for (std::size_t tried = 0; tried < std::min(kEvening.most_partners, 2 * partners_.size());
         ++tried) {
      const PlayerId one = random_.pick(partners_);
      const PlayerId other = random_.pick(partners_);
      split_again(player, assignment_.level(one) > assignment_.level(other) ? one : other, work);
    }
  }

  void split_again(PlayerId player, PlayerId partner, Work& work) {
    const auto shared = resplit_.gather(
        player, partner,
        random_.chance(kEvening.chance_of_wide) ? kEvening.wide_width : kEvening.usual_width,
        random_, work);
    yield_.note(shared);
    const Level own = assignment_.level(player);
    const Level other = assignment_.level(partner);
    const auto ideal =
        static_cast<Units>((Wide{other.total} * own.share - Wide{own.total} * other.share) /
                           (own.share + other.share));
    const auto cost = [&](Units first, Units second) {
      return -std::min(after(player, first).estimate(), after(partner, second).estimate());
    };
    const auto change = resplit_.best(ideal, cost, work);
    if (!improves(player, change.first, partner, change.second)) return;
    resplit_.apply(change);
    note(player);
    note(partner);
  }

  const ItemBlocks& blocks_;
  const Problem& problem_;
  Assignment assignment_;
  Resplit resplit_;
  Random random_;
  ResplitYield yield_;
  RoughLevels rough_;
  std::vector<PlayerId> partners_;
};

}  // namespace

std::vector<Level> sorted_levels(const Problem& problem, std::span<const Units> received) {
  std::vector<Level> levels;
  levels.reserve(received.size());
  for (PlayerId p = 0; p < problem.player_count(); ++p)
    levels.push_back(problem.level_of(p, received[p]));
  std::ranges::sort(levels);
  return levels;
}

void even_out_pairs(const ItemBlocks& blocks, Allocation& allocation, std::uint64_t seed,
                    Work& work) {
  keep_if_better(blocks.problem(), allocation, PairEvening(blocks, allocation, seed).run(work));
}

bool reach_ideal(const ItemBlocks& blocks, std::span<const Units> ideal, Allocation& allocation,
                 std::uint64_t seed, Work& work) {
  ExchangeSearch search(blocks, seed);
  search.assignment().load(allocation);
  search.assignment().aim(ideal);
  while (!search.assignment().short_players().empty()) {
    if (!work.remains()) return false;
    search.step(work);
  }
  allocation = search.assignment().allocation();
  return true;
}

void raise_floors(const ItemBlocks& blocks, const LevelGrid& grid, Allocation& allocation,
                  std::uint64_t seed, Work& work) {
  const Problem& problem = blocks.problem();
  const PlayerId count = problem.player_count();
  const PlayerId stride = std::max(1, count / kEvening.floors);
  const auto allowance = work.left() / (2 * count / stride);
  for (PlayerId held = 1; held + 1 < count && work.remains(); held += std::min(held, stride)) {
    for (const bool by_auction : {false, true}) {
      const auto received = problem.received(allocation);
      const auto players = poorest_first(problem, received);
      const auto level_at = [&](PlayerId rank) {
        return problem.level_of(players[rank], received[players[rank]]);
      };
      // A higher floor is paid for by the richest, so it cannot pass them.
      if (level_at(held) >= level_at(count - 1)) return;
      std::vector<Units> fixed(count, -1);
      for (PlayerId rank = 0; rank < held; ++rank) fixed[players[rank]] = received[players[rank]];
      std::unique_ptr<LocalSearch> search;
      if (by_auction) {
        search = std::make_unique<AuctionSearch>(blocks, std::span<const double>(), seed + held);
      } else {
        search = std::make_unique<ExchangeSearch>(blocks, seed + held);
      }
      LocalSearchDriver driver(std::move(search), grid, std::move(fixed));
      Work turn(work.deadline(), allowance);
      driver.adopt(allocation, level_at(held), turn);
      const Level ceiling = std::max(level_at((held + count) / 2),
                                     Level{level_at(held).total + 1, level_at(held).share});
      if (auto better = driver.run(ceiling, turn))
        keep_if_better(problem, allocation, std::move(*better));
      work.absorb(turn);
    }
  }
}

}  // namespace evenhand

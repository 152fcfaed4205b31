#include "search/evening.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/auction_search.hpp"
#include "search/climb.hpp"
#include "search/exchange_search.hpp"
#include "search/greedy.hpp"
#include "search/resplit.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kLotsSeen = 200;
constexpr std::size_t kPartnersTried = 6;
constexpr int kIdleRounds = 3;
constexpr double kWorthARound = 0.002;  // of the levels' spread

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
  PairEvening(const Lots& lots, const Allocation& allocation, std::uint64_t seed)
      : lots_(lots), problem_(lots.problem()), holdings_(lots), resplit_(holdings_), random_(seed) {
    holdings_.load(allocation);
  }

  Allocation run(Work& work) {
    std::vector<Units> received(problem_.player_count());
    for (int idle = 0; idle < kIdleRounds && work.remains();) {
      for (PlayerId p = 0; p < problem_.player_count(); ++p) received[p] = holdings_.received(p);
      const auto players = poorest_first(problem_, received);
      const double median = holdings_.level(players[players.size() / 2]).estimate();
      double spread = 0;
      double gain = 0;
      for (const PlayerId player : players) {
        if (!work.remains()) break;
        const double before = holdings_.level(player).estimate();
        help(player, work);
        spread += std::abs(before - median);
        gain += holdings_.level(player).estimate() - before;
      }
      idle = gain > spread * kWorthARound ? 0 : idle + 1;
    }
    return holdings_.allocation();
  }

 private:
  Level after(PlayerId player, Units gain) const {
    return problem_.level_of(player, holdings_.received(player) + gain);
  }

  bool improves(PlayerId first, Units first_gain, PlayerId second, Units second_gain) const {
    const auto ranked = [](Level a, Level b) { return a < b ? std::pair(a, b) : std::pair(b, a); };
    return ranked(after(first, first_gain), after(second, second_gain)) >
           ranked(after(first, 0), after(second, 0));
  }

  // An unowned lot is taken at once, in place of a lesser one if there is no room.
  void take_unowned(PlayerId player, LotId lot) {
    if (holdings_.room(player) < lots_[lot].copies) {
      const auto bundle = holdings_.bundle(player);
      const auto worth = [&](LotId some) { return lots_.value_to(player, some); };
      const auto least = std::ranges::min_element(bundle, {}, worth);
      if (least == bundle.end() || worth(*least) >= worth(lot) ||
          holdings_.room(player) + lots_[*least].copies < lots_[lot].copies) {
        return;
      }
      holdings_.move(*least, kNobody);
    }
    holdings_.move(lot, player);
  }

  void help(PlayerId player, Work& work) {
    partners_.clear();
    lots_.sample(player, kLotsSeen, random_, [&](const Choice& choice) {
      const LotId lot = choice.lot;
      const PlayerId owner = holdings_.owner(lot);
      if (owner == kNobody) return take_unowned(player, lot);
      if (owner == player) return;
      if (choice.copies <= holdings_.room(player) &&
          improves(player, choice.value, owner, -lots_.value_to(owner, choice))) {
        holdings_.move(lot, player);
      } else if (problem_.personalised() || after(owner, 0) > after(player, 1)) {
        partners_.push_back(owner);
      }
    });
    work.spend(100 + 15 * std::min(kLotsSeen, lots_.open_to(player)));
    for (std::size_t tried = 0; tried < std::min(kPartnersTried, 2 * partners_.size()); ++tried) {
      const PlayerId one = random_.pick(partners_);
      const PlayerId other = random_.pick(partners_);
      split_again(player, holdings_.level(one) > holdings_.level(other) ? one : other, work);
    }
  }

  void split_again(PlayerId player, PlayerId partner, Work& work) {
    resplit_.gather(player, partner, random_.chance(0.1) ? 20 : 14, random_, work);
    const Level own = holdings_.level(player);
    const Level other = holdings_.level(partner);
    const auto ideal =
        static_cast<Units>((Wide{other.total} * own.share - Wide{own.total} * other.share) /
                           (own.share + other.share));
    const auto cost = [&](Units first, Units second) {
      return -std::min(after(player, first).estimate(), after(partner, second).estimate());
    };
    const auto change = resplit_.best(ideal, cost, work);
    if (improves(player, change.first, partner, change.second)) resplit_.apply(change);
  }

  const Lots& lots_;
  const Problem& problem_;
  Holdings holdings_;
  Resplit resplit_;
  Random random_;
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

void even_out_pairs(const Lots& lots, Allocation& allocation, std::uint64_t seed, Work& work) {
  keep_if_better(lots.problem(), allocation, PairEvening(lots, allocation, seed).run(work));
}

bool reach_ideal(const Lots& lots, std::span<const Units> ideal, Allocation& allocation,
                 std::uint64_t seed, Work& work) {
  ExchangeSearch search(lots, seed);
  search.holdings().load(allocation);
  search.holdings().aim(ideal);
  while (!search.holdings().short_players().empty()) {
    if (!work.remains()) return false;
    search.step(work);
  }
  allocation = search.holdings().allocation();
  return true;
}

void raise_floors(const Lots& lots, const Ladder& ladder, Allocation& allocation,
                  std::uint64_t seed, Work& work) {
  const Problem& problem = lots.problem();
  const PlayerId count = problem.player_count();
  const PlayerId stride = std::max(1, count / 24);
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
        search = std::make_unique<AuctionSearch>(lots, std::span<const double>(), seed + held);
      } else {
        search = std::make_unique<ExchangeSearch>(lots, seed + held);
      }
      Climb climb(std::move(search), ladder, std::move(fixed));
      Work turn(work.deadline(), allowance);
      climb.adopt(allocation, level_at(held), turn);
      const Level ceiling = std::max(level_at((held + count) / 2),
                                     Level{level_at(held).total + 1, level_at(held).share});
      if (auto better = climb.run(ceiling, turn))
        keep_if_better(problem, allocation, std::move(*better));
      work.spend(turn.spent());
    }
  }
}

}  // namespace evenhand

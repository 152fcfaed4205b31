#include "search/exchange_search.hpp"

#include <algorithm>
#include <bit>

namespace evenhand {

namespace {

constexpr std::size_t kUsualWidth = 12;
constexpr int kPartners = 12;
constexpr std::int64_t kLotsScanned = 400;
constexpr std::int64_t kLotsGlanced = 6;
constexpr double kFewShared = 3;    // lots, above which a resplit does better than a take
constexpr double kManyShared = 14;  // lots, with which a pair can split almost anywhere
constexpr double kChanceOfRich = 0.3;
constexpr double kWeightGrowth = 0.06;
constexpr double kWeightKept = 0.5;

// Enough lots for their subsets to hit any sum.
std::size_t widest_resplit(const Problem& problem) {
  Units largest = 1;
  for (const Units value : problem.value) largest = std::max(largest, value);
  return std::clamp<std::size_t>(std::bit_width(static_cast<std::uint64_t>(largest)) + 6,
                                 kUsualWidth, 32);
}

}  // namespace

ExchangeSearch::ExchangeSearch(const Lots& lots, std::uint64_t seed)
    : LocalSearch(lots, seed),
      resplit_(holdings_),
      weights_(lots.problem().player_count(), 1),
      widest_(widest_resplit(lots.problem())) {}

void ExchangeSearch::shake() { std::ranges::fill(weights_, 1); }

// Takes the one lot that lowers the cost most. A player with no room lets their least lot go.
bool ExchangeSearch::take(PlayerId player, Work& work) {
  const Lots& lots = holdings_.lots();
  LotId least = -1;
  if (holdings_.room(player) == 0 && !holdings_.bundle(player).empty()) {
    least = std::ranges::min(holdings_.bundle(player), {},
                             [&](LotId lot) { return lots.value_to(player, lot); });
  }
  const Units given_up = least < 0 ? 0 : lots.value_to(player, least);
  const Count room = least < 0 ? holdings_.room(player) : lots[least].copies;
  const auto most = shared_ > kFewShared ? kLotsGlanced : kLotsScanned;
  if (lots.open_to(player) <= most) holdings_.expect(player);
  double lowest = cost(player, 0);
  LotId best = -1;
  lots.sample(player, most, random_, [&](const Choice& choice) {
    const PlayerId owner = holdings_.owner(choice.lot);
    if (owner == player || choice.copies > room) return;
    double after = cost(player, choice.value - given_up);
    if (owner != kNobody) after += cost(owner, -lots.value_to(owner, choice)) - cost(owner, 0);
    if (after >= lowest) return;
    lowest = after;
    best = choice.lot;
  });
  work.spend(30 + 7 * std::min(most, lots.open_to(player)));
  if (best < 0) return false;
  if (least >= 0) holdings_.move(least, kNobody);
  holdings_.move(best, player);
  return true;
}

// True for a gain. A change that costs nothing is made too, as it may open the way to one.
bool ExchangeSearch::resplit(PlayerId player, PlayerId partner, Work& work) {
  // Each two lots more double the time, so wide splits are as much rarer.
  const auto width = std::min(widest_, kUsualWidth + 2 * std::countr_zero(random_.next()));
  const auto found = resplit_.gather(player, partner, width, random_, work);
  shared_ += (static_cast<double>(found) - shared_) / 64;
  const Units own = -holdings_.surplus(player);
  const Units other = holdings_.surplus(partner);
  const Units ideal =
      own <= other ? (shared_ > kManyShared ? (own + other) / 2 : random_.between(own, other))
      : weights_[player] >= weights_[partner] ? own
                                              : other;
  const auto after = [&](Units first, Units second) {
    return cost(player, first) + cost(partner, second);
  };
  const double before = after(0, 0);
  const auto change = resplit_.best(ideal, after, work);
  if (change.cost <= before) resplit_.apply(change);
  return change.cost < before;
}

PlayerId ExchangeSearch::choose_partner(PlayerId player) {
  const Lots& lots = holdings_.lots();
  if (!holdings_.rich_players().empty() && random_.chance(kChanceOfRich)) {
    const PlayerId rich = random_.pick(holdings_.rich_players());
    const auto bundle = holdings_.bundle(rich);
    if (lots.may_have(player, random_.pick(bundle))) return rich;
  }
  return holdings_.owner(lots.any_for(player, random_).lot);
}

void ExchangeSearch::weigh_more(PlayerId player, Work& work) {
  weights_[player] *= 1 + kWeightGrowth;
  if (++failures_ < std::ssize(weights_) && weights_[player] < 1e9) return;
  failures_ = 0;
  const double least = std::ranges::min(weights_);
  for (double& weight : weights_) weight = 1 + (std::min(1e6, weight / least) - 1) * kWeightKept;
  work.spend(3 * std::ssize(weights_));
}

void ExchangeSearch::step(Work& work) {
  const PlayerId player = random_.pick(holdings_.short_players());
  if (take(player, work) || holdings_.lots().open_to(player) == 0) return;
  const int partners = shared_ > 1.25 ? kPartners : random_.chance(0.05) ? 1 : 0;
  for (int tried = 0; tried < partners; ++tried) {
    const PlayerId partner = choose_partner(player);
    if (partner == kNobody || partner == player) continue;
    if (resplit(player, partner, work) || holdings_.surplus(player) >= 0) return;
  }
  // The surplus wanders too, so that it and the deficit can meet.
  if (partners > 1 && !holdings_.rich_players().empty()) {
    for (int tried = 0; tried < (shared_ > kManyShared ? 3 : kPartners); ++tried) {
      if (holdings_.rich_players().empty()) break;
      const PlayerId rich = random_.pick(holdings_.rich_players());
      const PlayerId partner = holdings_.owner(holdings_.lots().any_for(rich, random_).lot);
      if (partner != kNobody && partner != rich) resplit(partner, rich, work);
    }
  }
  weigh_more(player, work);
}

}  // namespace evenhand

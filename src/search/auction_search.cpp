#include "search/auction_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace evenhand {

namespace {

// Whole prices stay between these, so that any set of candidates is within the knapsack's range.
constexpr double kTopPrice = 0x1p36;
constexpr double kRescaleAt = 0x1p39;
constexpr double kLeastPrice = 0x1p8;

constexpr std::int64_t kMostScanned = 600;
constexpr std::size_t kMostKept = 40;
constexpr double kFromTheShort = 0.7;  // of the surcharge, as they are to shop again anyway
constexpr double kFall = 0.8;          // of a rise, for a lot that nobody held

}  // namespace

AuctionSearch::AuctionSearch(const Lots& lots, std::span<const double> prices, std::uint64_t seed)
    : LocalSearch(lots, seed), prices_(lots.size()), priced_(!prices.empty()) {
  shake();
  for (LotId lot = 0; lot < lots.size() && priced_; ++lot) {
    prices_[lot] = prices[lots.kind(lot)] * lots[lot].copies;
  }
  if (priced_) rescale();
}

void AuctionSearch::rescale() {
  double top = 1e-300;
  for (const double price : prices_) top = std::max(top, price);
  for (double& price : prices_) price = std::max(kLeastPrice, price / top * kTopPrice);
}

// A high surcharge settles quickly. A gentle temper stirs more bundles, and with more care for each
// gets the last few units. Personal values call for a lighter touch still, or it would drown the
// differences between them.
void AuctionSearch::shake() {
  constexpr auto kCommon = std::to_array<Temper>(
      {{1.5, 0.02}, {2, 0.008}, {0.5, 0.008, 0.15, 500}, {1.2, 0.04}, {0.3, 0.005, 0.15, 500}});
  constexpr auto kPersonal = std::to_array<Temper>({{0.05, 0.001}, {0.015, 0.0003}, {0.3, 0.005}});
  const auto tempers = holdings_.lots().problem().personalised()
                           ? std::span<const Temper>(kPersonal)
                           : std::span<const Temper>(kCommon);
  temper_ = tempers[shakes_++ % tempers.size()];
}

void AuctionSearch::price_at_values() {
  const Lots& lots = holdings_.lots();
  Units cap = 1;
  for (PlayerId player = 0; player < lots.problem().player_count(); ++player) {
    cap = std::max(cap, holdings_.need(player));
  }
  for (LotId lot = 0; lot < lots.size(); ++lot)
    prices_[lot] = static_cast<double>(std::min(cap, lots[lot].value));
  rescale();
}

void AuctionSearch::list_candidates(PlayerId player) {
  const Lots& lots = holdings_.lots();
  const Units need = holdings_.need(player);
  // Whoever loses a lot has to shop again, however small it was, so there is a fee too.
  double fee = 0;
  for (const LotId lot : holdings_.bundle(player)) fee += prices_[lot];
  fee *= temper_.fee / std::max(1.0, static_cast<double>(holdings_.bundle(player).size()));
  candidates_.clear();
  if (lots.open_to(player) <= kMostScanned) holdings_.expect(player);
  lots.sample(player, kMostScanned, random_, [&](const Choice& choice) {
    const PlayerId owner = holdings_.owner(choice.lot);
    if (owner == player) return;
    double price = prices_[choice.lot];
    if (owner != kNobody && holdings_.surplus(owner) < lots.value_to(owner, choice)) {
      price += temper_.surcharge *
               (fee + (holdings_.surplus(owner) < 0 ? kFromTheShort * price : price));
    }
    candidates_.push_back({choice.lot, std::min(need, choice.value), price});
  });
  if (lots.open_to(player) > kMostScanned) {  // the sample may repeat itself
    std::ranges::sort(candidates_, {}, &Candidate::lot);
    candidates_.erase(std::ranges::unique(candidates_, {}, &Candidate::lot).begin(),
                      candidates_.end());
  }
  if (candidates_.size() > kMostKept + kMostKept / 2 && holdings_.room(player) > kNoLimit / 2) {
    std::ranges::nth_element(
        candidates_, candidates_.begin() + kMostKept, {},
        [](const Candidate& c) { return c.price / static_cast<double>(c.value); });
    candidates_.resize(kMostKept);
  }
  for (const LotId lot : holdings_.bundle(player)) {
    candidates_.push_back({lot, std::min(need, lots.value_to(player, lot)), prices_[lot]});
  }
}

void AuctionSearch::step(Work& work) {
  const Lots& lots = holdings_.lots();
  if (!std::exchange(priced_, true)) price_at_values();
  const PlayerId player = random_.pick(holdings_.short_players());
  list_candidates(player);
  work.spend(100 + 8 * std::min(kMostScanned, lots.open_to(player)));
  knapsack_.open(holdings_.need(player), lots.problem().limit[player]);
  for (const Candidate& candidate : candidates_) {
    knapsack_.offer(candidate.lot, candidate.value, static_cast<Price>(candidate.price), 1,
                    lots[candidate.lot].copies);
  }
  if (!knapsack_.estimate(temper_.nodes, work).found()) return;

  old_bundle_.assign(holdings_.bundle(player).begin(), holdings_.bundle(player).end());
  for (const LotId lot : old_bundle_) holdings_.move(lot, kNobody);
  bool too_dear = false;
  for (const Part& part : knapsack_.bundle()) {
    if (holdings_.owner(part.good) != kNobody) {
      too_dear |=
          (prices_[part.good] *= 1 + temper_.rise * (0.5 + random_.fraction())) > kRescaleAt;
    } else if (std::ranges::find(old_bundle_, part.good) == old_bundle_.end()) {
      prices_[part.good] *= 1 - kFall * temper_.rise;
    }
    holdings_.move(part.good, player);
  }
  work.spend(20 * std::ssize(old_bundle_));
  if (too_dear) rescale();
}

}  // namespace evenhand

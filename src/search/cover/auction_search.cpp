#include "search/cover/auction_search.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

namespace evenhand {

namespace {

struct BiddingParams {
  std::int64_t most_scanned = 600;  // blocks; a player with more open to them samples
  std::size_t most_kept = 40;       // of those, the cheapest for their value, where no limit binds
  double surcharge_if_short = 0.7;  // its part where the holder is short, and must bid again anyway
  double fall = 0.8;                // of the price of a block that nobody held, as a part of a rise
};
constexpr BiddingParams kBidding;

// Whole prices stay between these, so that any set of candidates is within the knapsack's range.
constexpr double kTopPrice = 0x1p36;
constexpr double kRescaleAt = 0x1p39;
constexpr double kLeastPrice = 0x1p8;

}  // namespace

AuctionSearch::AuctionSearch(const ItemBlocks& blocks, std::span<const double> prices,
                             std::uint64_t seed)
    : LocalSearch(blocks, seed), prices_(blocks.size()), priced_(!prices.empty()) {
  shake();
  for (BlockId block = 0; block < blocks.size() && priced_; ++block) {
    prices_[block] = prices[blocks.type(block)] * blocks[block].copies;
  }
  if (priced_) rescale();
}

void AuctionSearch::rescale() {
  double top = 1e-300;
  for (const double price : prices_) top = std::max(top, price);
  for (double& price : prices_) price = std::max(kLeastPrice, price / top * kTopPrice);
}

// A high surcharge settles quickly. A low one changes more bundles, and with more nodes for each
// gets the last few units. Personal values call for a lower one still, or it would hide the
// differences between them.
void AuctionSearch::shake() {
  constexpr auto kCommon = std::to_array<AuctionParams>(
      {{1.5, 0.02}, {2, 0.008}, {0.5, 0.008, 0.15, 500}, {1.2, 0.04}, {0.3, 0.005, 0.15, 500}});
  constexpr auto kPersonal =
      std::to_array<AuctionParams>({{0.05, 0.001}, {0.015, 0.0003}, {0.3, 0.005}});
  const auto settings = assignment_.blocks().problem().personalised()
                            ? std::span<const AuctionParams>(kPersonal)
                            : std::span<const AuctionParams>(kCommon);
  params_ = settings[shakes_++ % settings.size()];
}

void AuctionSearch::price_at_values() {
  const ItemBlocks& blocks = assignment_.blocks();
  Units cap = 1;
  for (PlayerId player = 0; player < blocks.problem().player_count(); ++player) {
    cap = std::max(cap, assignment_.need(player));
  }
  for (BlockId block = 0; block < blocks.size(); ++block)
    prices_[block] = static_cast<double>(std::min(cap, blocks[block].value));
  rescale();
}

void AuctionSearch::list_candidates(PlayerId player) {
  const ItemBlocks& blocks = assignment_.blocks();
  const Units need = assignment_.need(player);
  // Whoever loses a block has to bid again, however small it was, so there is a fee too.
  double fee = 0;
  for (const BlockId block : assignment_.bundle(player)) fee += prices_[block];
  fee *= params_.fee / std::max(1.0, static_cast<double>(assignment_.bundle(player).size()));
  candidates_.clear();
  if (blocks.open_to(player) <= kBidding.most_scanned) assignment_.prefetch(player);
  blocks.sample(player, kBidding.most_scanned, random_, [&](const Choice& choice) {
    const PlayerId owner = assignment_.owner(choice.block);
    if (owner == player) return;
    double price = prices_[choice.block];
    if (owner != kNobody && assignment_.surplus(owner) < blocks.value_to(owner, choice)) {
      price +=
          params_.surcharge *
          (fee + (assignment_.surplus(owner) < 0 ? kBidding.surcharge_if_short * price : price));
    }
    candidates_.push_back({choice.block, std::min(need, choice.value), price});
  });
  if (blocks.open_to(player) > kBidding.most_scanned) {  // the sample may repeat itself
    std::ranges::sort(candidates_, {}, &Candidate::block);
    candidates_.erase(std::ranges::unique(candidates_, {}, &Candidate::block).begin(),
                      candidates_.end());
  }
  if (candidates_.size() > kBidding.most_kept + kBidding.most_kept / 2 &&
      assignment_.room(player) > kNoLimit / 2) {
    std::ranges::nth_element(
        candidates_, candidates_.begin() + kBidding.most_kept, {},
        [](const Candidate& c) { return c.price / static_cast<double>(c.value); });
    candidates_.resize(kBidding.most_kept);
  }
  for (const BlockId block : assignment_.bundle(player)) {
    candidates_.push_back({block, std::min(need, blocks.value_to(player, block)), prices_[block]});
  }
}

void AuctionSearch::step(Work& work) {
  const ItemBlocks& blocks = assignment_.blocks();
  if (!std::exchange(priced_, true)) price_at_values();
  const PlayerId player = random_.pick(assignment_.short_players());
  list_candidates(player);
  work.spend(100 + 8 * std::min(kBidding.most_scanned, blocks.open_to(player)));
  knapsack_.open(assignment_.need(player), blocks.problem().limit[player]);
  for (const Candidate& candidate : candidates_) {
    knapsack_.add(candidate.block, candidate.value, static_cast<Price>(candidate.price), 1,
                  blocks[candidate.block].copies);
  }
  if (!knapsack_.estimate(params_.nodes, work).found()) return;

  old_bundle_.assign(assignment_.bundle(player).begin(), assignment_.bundle(player).end());
  for (const BlockId block : old_bundle_) assignment_.move(block, kNobody);
  bool too_dear = false;
  for (const Part& part : knapsack_.bundle()) {
    if (assignment_.owner(part.item) != kNobody) {
      too_dear |=
          (prices_[part.item] *= 1 + params_.rise * (0.5 + random_.fraction())) > kRescaleAt;
    } else if (std::ranges::find(old_bundle_, part.item) == old_bundle_.end()) {
      prices_[part.item] *= 1 - kBidding.fall * params_.rise;
    }
    assignment_.move(part.item, player);
  }
  assert(assignment_.surplus(player) >= 0 && assignment_.room(player) >= 0);
  work.spend(20 * std::ssize(old_bundle_));
  if (too_dear) rescale();
}

}  // namespace evenhand

#include "search/cover/exchange_search.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace evenhand {

namespace {

struct ExchangeParams {
  // Blocks in a re-split.
  std::size_t usual_width = 12;
  // The widest has so many more blocks than the values have bits.
  std::size_t spare_width = 6;
  // But no more than this.
  std::size_t greatest_width = 32;
  // Tried in a step.
  int partners = 12;
  // Re-splits that move surplus in a step, where many blocks are shared.
  int rich_partners = 3;
  // That a partner is sought among those with a surplus.
  double chance_of_rich = 0.3;
  // Re-splits over which the number of shared blocks is averaged.
  double shared_window = 64;
  // Blocks, at or below which re-splits are rare.
  double least_shared = 1.25;
  // That a step tries one even so.
  double chance_of_rare = 0.05;
  // Blocks, above which a re-split does better than a take.
  double few_shared = 3;
  // Blocks, with which a pair can split almost anywhere.
  double many_shared = 14;
  // Blocks, for a take.
  std::int64_t most_scanned = 400;
  // The same, where re-splits do better.
  std::int64_t least_scanned = 6;
  // Relative, for a step without gain.
  double weight_growth = 0.06;
  // Of the excess over the least, when weights are smoothed.
  double weight_kept = 0.5;
};
constexpr ExchangeParams kExchange;

// Enough blocks for their subsets to hit any sum.
std::size_t widest_resplit(const Problem& problem) {
  Units largest = 1;
  for (const Units value : problem.value) largest = std::max(largest, value);
  return std::clamp<std::size_t>(
      std::bit_width(static_cast<std::uint64_t>(largest)) + kExchange.spare_width,
      kExchange.usual_width, kExchange.greatest_width);
}

}  // namespace

ExchangeSearch::ExchangeSearch(const ItemBlocks& blocks, std::uint64_t seed)
    : LocalSearch(blocks, seed),
      resplit_(assignment_),
      weights_(blocks.problem().player_count(), 1),
      widest_(widest_resplit(blocks.problem())) {}

void ExchangeSearch::shake() { std::ranges::fill(weights_, 1); }

// Takes the one block that lowers the cost most. A player with no room lets their least block go.
bool ExchangeSearch::take(PlayerId player, Work& work) {
  const ItemBlocks& blocks = assignment_.blocks();
  BlockId least = -1;
  if (assignment_.room(player) == 0 && !assignment_.bundle(player).empty()) {
    least = std::ranges::min(assignment_.bundle(player), {},
                             [&](BlockId block) { return blocks.value_to(player, block); });
  }
  const Units given_up = least < 0 ? 0 : blocks.value_to(player, least);
  const Count room = least < 0 ? assignment_.room(player) : blocks[least].copies;
  const auto most =
      shared_ > kExchange.few_shared ? kExchange.least_scanned : kExchange.most_scanned;
  if (blocks.open_to(player) <= most) assignment_.prefetch(player);
  double lowest = cost(player, 0);
  BlockId best = -1;
  blocks.sample(player, most, random_, [&](const Choice& choice) {
    const PlayerId owner = assignment_.owner(choice.block);
    if (owner == player || choice.copies > room) return;
    double after = cost(player, choice.value - given_up);
    if (owner != kNobody) after += cost(owner, -blocks.value_to(owner, choice)) - cost(owner, 0);
    if (after >= lowest) return;
    lowest = after;
    best = choice.block;
  });
  work.spend(30 + 7 * std::min(most, blocks.open_to(player)));
  if (best < 0) return false;
  if (least >= 0) assignment_.move(least, kNobody);
  assignment_.move(best, player);
  assert(assignment_.room(player) >= 0);
  return true;
}

// True for a gain. A change that costs nothing is made too, as it may open the way to one.
bool ExchangeSearch::resplit(PlayerId player, PlayerId partner, Work& work) {
  // Each two blocks more double the time, so wide splits are as much rarer.
  const auto width =
      std::min(widest_, kExchange.usual_width + 2 * std::countr_zero(random_.next()));
  const auto found = resplit_.gather(player, partner, width, random_, work);
  shared_ += (static_cast<double>(found) - shared_) / kExchange.shared_window;
  const Units own = -assignment_.surplus(player);
  const Units other = assignment_.surplus(partner);
  const Units ideal = own <= other ? (shared_ > kExchange.many_shared ? (own + other) / 2
                                                                      : random_.between(own, other))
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
  const ItemBlocks& blocks = assignment_.blocks();
  if (!assignment_.rich_players().empty() && random_.chance(kExchange.chance_of_rich)) {
    const PlayerId rich = random_.pick(assignment_.rich_players());
    const auto bundle = assignment_.bundle(rich);
    if (blocks.may_have(player, random_.pick(bundle))) return rich;
  }
  return assignment_.owner(blocks.any_for(player, random_).block);
}

void ExchangeSearch::weigh_more(PlayerId player, Work& work) {
  weights_[player] *= 1 + kExchange.weight_growth;
  if (++failures_ < std::ssize(weights_) && weights_[player] < 1e9) return;
  failures_ = 0;
  const double least = std::ranges::min(weights_);
  for (double& weight : weights_)
    weight = 1 + (std::min(1e6, weight / least) - 1) * kExchange.weight_kept;
  work.spend(3 * std::ssize(weights_));
}

void ExchangeSearch::step(Work& work) {
  const PlayerId player = random_.pick(assignment_.short_players());
  if (take(player, work) || assignment_.blocks().open_to(player) == 0) return;
  const int partners = shared_ > kExchange.least_shared           ? kExchange.partners
                       : random_.chance(kExchange.chance_of_rare) ? 1
                                                                  : 0;
  for (int tried = 0; tried < partners; ++tried) {
    const PlayerId partner = choose_partner(player);
    if (partner == kNobody || partner == player) continue;
    if (resplit(player, partner, work) || assignment_.surplus(player) >= 0) return;
  }
  // The surplus wanders too, so that it and the deficit can meet.
  if (partners > 1 && !assignment_.rich_players().empty()) {
    for (int tried = 0;
         tried < (shared_ > kExchange.many_shared ? kExchange.rich_partners : kExchange.partners);
         ++tried) {
      if (assignment_.rich_players().empty()) break;
      const PlayerId rich = random_.pick(assignment_.rich_players());
      const PlayerId partner = assignment_.owner(assignment_.blocks().any_for(rich, random_).block);
      if (partner != kNobody && partner != rich) resplit(partner, rich, work);
    }
  }
  weigh_more(player, work);
}

}  // namespace evenhand

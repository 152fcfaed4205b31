#include "search/general/ejection_chain.hpp"

#include <algorithm>
#include <limits>

namespace evenhand::general {
namespace {

struct ChainParams {
  static constexpr std::int64_t kMostBlocks = 200;    // tried for one player
  static constexpr std::size_t kMostTakers = 16;      // tried for one block
  static constexpr std::int32_t kMostExpanded = 100;  // players
  static constexpr std::int64_t kTournament = 20;     // blocks compared, at most, for the first
  // By the slopes. Each search draws how often it is halved.
  static constexpr double kMostWaste = 0.2;
  static constexpr int kWasteHalvings = 6;
  static constexpr double kTieBreak = 1e-3;
  static constexpr double kLeastGain = 1e-12;
};

}  // namespace

EjectionChain::EjectionChain(Placement& placement, const RuleWeights& weights)
    : placement_(placement), weights_(weights), visited_(placement.problem().player_count()) {}

double EjectionChain::harm(PlayerId player, BlockId back, BlockId forth, Work& work) const {
  const ItemBlocks& blocks = placement_.blocks();
  const BlockId coming = gives_ ? back : forth;
  const BlockId leaving = gives_ ? forth : back;
  const auto value = [&](BlockId block) { return block < 0 ? 0 : blocks.value_to(player, block); };
  const Units received = placement_.received(player);
  const Range total = totals_.ranges[player];
  double cost = totals_.weights[player] *
                static_cast<double>(outside(total, received + value(coming) - value(leaving)) -
                                    outside(total, received));
  placement_.for_each_change(leaving, coming, [&](std::int32_t row, Units gain) {
    cost += weights_.side_change(placement_, player, row, gain);
  });
  work.spend(40);
  if (!placement_.has_effects() || (cost > 0 && placement_.clashes(player) == 0)) return cost;
  const auto clashes = [&](BlockId block) {
    return block < 0 ? 0 : placement_.effect(player, block).clashes;
  };
  const bool both = coming >= 0 && leaving >= 0;
  if (both && blocks.type(coming) == blocks.type(leaving))
    return std::numeric_limits<double>::infinity();
  work.spend(40);
  const Count more =
      clashes(coming) - clashes(leaving) - (both && placement_.clash(coming, leaving) ? 1 : 0);
  return cost + weights_.clash[player] * static_cast<double>(more);
}

// Calls visit(block) on blocks that the player could give, or else take, until it returns true.
template <class Visit>
bool EjectionChain::any_block(PlayerId player, Random& random, Visit visit) const {
  const ItemBlocks& blocks = placement_.blocks();
  const auto bundle = placement_.bundle(player);
  const auto choices = blocks.choices(player);
  const std::int64_t count = gives_ ? std::ssize(bundle) : blocks.open_to(player);
  for (std::int64_t tried = 0, at = random.below(count);
       tried < std::min(count, ChainParams::kMostBlocks); ++tried) {
    if (++at >= count) at = 0;
    const BlockId block = gives_            ? bundle[at]
                          : choices.empty() ? blocks.any_for(player, random).block
                                            : choices[at].block;
    const PlayerId owner = placement_.owner(block);
    if (placement_.is_fixed(block) || (!gives_ && (owner == player || owner == kNobody))) continue;
    if (visit(block)) return true;
  }
  return false;
}

// True if the chain can end with this link.
bool EjectionChain::reach(Link link, Work& work) {
  if (link.player == links_.front().player) {
    if (harm(link.player, link.block, first_block_, work) > -ChainParams::kLeastGain) return false;
    links_.push_back(link);
    return true;
  }
  visited_[link.player] = 1;
  links_.push_back(link);
  return needs_no_return_ && harm(link.player, link.block, kNoBlock, work) <= 0;
}

double EjectionChain::waste_of(BlockId block, PlayerId near, PlayerId far, Work& work) const {
  if (totals_.slopes.front() == 0) return 0;
  work.spend(20);
  const auto priced = [&](PlayerId player) {
    return totals_.slopes[player] *
           static_cast<double>(placement_.blocks().value_to(player, block));
  };
  return gives_ ? priced(far) - priced(near) : priced(near) - priced(far);
}

// The best of a few, as the very best may lead nowhere. Between equals it is the one whose value
// leaves most room for the block that comes back.
void EjectionChain::choose_first_block(PlayerId player, Random& random, Work& work) {
  const bool too_high = placement_.received(player) > totals_.ranges[player].max;
  const double for_value =
      (gives_ == too_high ? -1 : 1) * ChainParams::kTieBreak * totals_.weights[player];
  double least = std::numeric_limits<double>::infinity();
  auto left = random.between(1, ChainParams::kTournament);
  first_block_ = kNoBlock;
  any_block(player, random, [&](BlockId block) {
    const double cost = harm(player, kNoBlock, block, work);
    const double rank =
        cost + for_value * static_cast<double>(placement_.blocks().value_to(player, block));
    if (rank < least) {
      least = rank;
      first_block_ = block;
      needs_no_return_ = cost < -ChainParams::kLeastGain;
    }
    return --left == 0;
  });
}

bool EjectionChain::pass_on(std::int32_t link, BlockId block, Random& random, Work& work) {
  const Link from = links_[link];
  const PlayerId owner = placement_.owner(block);
  const auto others =
      gives_ ? placement_.problem().lists[placement_.blocks()[block].list] : std::span(&owner, 1);
  bool is_harmless = link == 0;
  work.spend(8 + 2 * static_cast<std::int64_t>(std::min(others.size(), ChainParams::kMostTakers)));
  for (std::size_t tried = 0; tried < std::min(others.size(), ChainParams::kMostTakers); ++tried) {
    const PlayerId other =
        others.size() <= ChainParams::kMostTakers ? others[tried] : random.pick(others);
    if (other == from.player || visited_[other] != 0) continue;
    const double waste = from.waste + waste_of(block, from.player, other, work);
    if (waste > most_waste_) continue;
    if (!is_harmless && harm(from.player, from.block, block, work) > 0) return false;
    is_harmless = true;
    // One who has a copy already could only pass that on.
    if (gives_ && placement_.has_effects() && placement_.is_full_of(other, block)) continue;
    if (reach({other, block, link, waste}, work)) return true;
  }
  return false;
}

void EjectionChain::make() {
  for (Link link = links_.back(); link.before >= 0; link = links_[link.before]) {
    placement_.move(link.block, gives_ ? link.player : links_[link.before].player);
    changed_.push_back(link.player);
  }
  changed_.push_back(links_.front().player);
}

std::span<const PlayerId> EjectionChain::help(PlayerId player, bool gives, Totals totals,
                                              Random& random, Work& work) {
  gives_ = gives;
  totals_ = totals;
  changed_.clear();
  most_waste_ = ChainParams::kMostWaste / (1 << random.below(ChainParams::kWasteHalvings));
  choose_first_block(player, random, work);
  if (first_block_ == kNoBlock) return {};
  links_.assign(1, {player});
  bool found = pass_on(0, first_block_, random, work);
  for (std::int32_t link = 1;
       !found && link < std::min<std::int64_t>(std::ssize(links_), ChainParams::kMostExpanded);
       ++link) {
    found = any_block(links_[link].player, random,
                      [&](BlockId block) { return pass_on(link, block, random, work); });
  }
  for (const Link& link : links_) visited_[link.player] = 0;
  if (found) make();
  return changed_;
}

}  // namespace evenhand::general

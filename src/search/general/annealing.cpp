#include "search/general/annealing.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numeric>

#include "search/general/greedy.hpp"
#include "util/portable_math.hpp"

namespace evenhand::general {
namespace {

struct AnnealingParams {
  // Cycles of cooling. A sweep is one step for each block.
  static constexpr double kHottest = 0.2;  // as a part of a typical value
  static constexpr double kCooling = 40;   // it ends at this part of the start or of the gap
  static constexpr double kLeastGap = 10;  // in units, for that purpose
  static constexpr std::int64_t kFirstSweeps = 250;
  static constexpr std::int64_t kLonger = 3;  // each cycle than the last
  static constexpr std::int64_t kMostSweeps = 20'000;

  // The target.
  static constexpr double kShortPlayers = 0.4;  // the part of them, at first
  static constexpr double kShortPower = 0.5;    // of the part of the cycle that is left
  static constexpr double kTargetStep = 0.2;    // in temperatures
  static constexpr double kFirstHaste = 6;  // as the first cycle may start far from any good target

  // Penalties, and how each changes in a sweep.
  static constexpr double kFarShort = 2;    // in temperatures
  static constexpr double kGrowth = 1.005;  // of the weight of one who is far short
  static constexpr double kDecay = 0.9983;
  static constexpr double kCountPenalty = 4;  // in energy, for a copy too many or too few
  static constexpr double kCountGrowth = 1.05;
  static constexpr double kCountDecay = 0.99;
  static constexpr double kFirstPrice = 2;  // of a move, in energy
  static constexpr double kLeastPrice = 0.5;
  static constexpr double kMostPrice = 100;
  static constexpr double kPriceStep = 1.01;
  static constexpr Count kMovesOver = 3;  // allowed for a while

  // Steps.
  static constexpr double kChanceOfDisplaced = 0.3;  // that one starts with a block that has moved
  static constexpr double kChanceOfHome = 0.3;       // that such a block goes back, on a long list
  static constexpr double kChanceOfTakingIn = 0.75;  // where the giver loses more
  static constexpr std::size_t kTakers = 8;          // tried for a second block
  static constexpr std::size_t kBlocks = 80;         // tried as the second
};

}  // namespace

Annealing::Annealing(const ItemBlocks& blocks, const Goal& goal, std::uint64_t seed)
    : problem_(blocks.problem()),
      goal_(goal),
      blocks_(blocks),
      placement_(blocks),
      random_(seed),
      most_moves_(goal.to_beat(goal.worst()).moves),
      typical_(typical_amounts(blocks).back()),
      mean_share_(std::accumulate(problem_.share.begin(), problem_.share.end(), 0.0) /
                  problem_.player_count()),
      holders_(problem_.player_count()),
      home_(blocks.size(), kNobody),
      displaced_(blocks.size()),
      behind_(problem_.player_count()) {
  for (BlockId block = 0; block < blocks.size(); ++block) {
    const auto held = problem_.rules.held_of(blocks.type(block));
    if (held.size() == 1 && held[0].weight == 1 && blocks[block].copies == 1)
      home_[block] = held[0].player;
  }
}

// The change in a player's energy.
double Annealing::change(PlayerId player, Units gain, Count copies) const {
  if (player == kNobody) return 0;
  const Holder& holder = holders_[player];
  return holder.weight * coldness_ *
             static_cast<double>(outside(holder.total, holder.received + gain)) +
         holder.count_weight * AnnealingParams::kCountPenalty *
             static_cast<double>(outside(holder.count, holder.copies + copies)) -
         holder.energy;
}

// The price of the moves that are saved while the player has the block. It is only an estimate for
// a type with several blocks, as it does not look at what else they have of it.
double Annealing::saving(PlayerId player, BlockId block) const {
  if (home_[block] != kNobody) return home_[block] == player ? move_price_ : 0;
  const Holding held = problem_.rules.holding(player, blocks_.type(block));
  return move_price_ *
         static_cast<double>(held.weight * std::min<Count>(held.copies, blocks_[block].copies));
}

void Annealing::note(PlayerId player) {
  if (player == kNobody) return;
  Holder& holder = holders_[player];
  holder.received = placement_.received(player);
  if (problem_.rules.side_rows > 0) holder.copies = placement_.sums(player)[0];
  holder.energy = 0;
  holder.energy = change(player, 0, 0);
  behind_.set(player, !holder.record.holds(holder.received) || !holder.count.holds(holder.copies));
}

void Annealing::set_record(Level value) {
  record_ = value;
  const Question question = goal_.to_beat(value);
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    holders_[player].record = question.total[player];
    note(player);
  }
}

void Annealing::start_cycle(const Allocation& best, Level value, Level ceiling, Work& work) {
  placement_.load(best);
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    holders_[player] = {};
    if (problem_.rules.side_rows > 0) holders_[player].count = problem_.rules.limits(player)[0];
  }
  move_price_ = AnnealingParams::kFirstPrice;
  for (BlockId block = 0; block < blocks_.size(); ++block)
    displaced_.set(block, saving(placement_.owner(block), block) == 0);
  sweeps_ = std::clamp(AnnealingParams::kLonger * sweeps_, AnnealingParams::kFirstSweeps,
                       AnnealingParams::kMostSweeps);
  sweep_ = 0;
  target_ = value.estimate();
  const double hottest = AnnealingParams::kHottest * typical_;
  const double gap = (ceiling.estimate() - value.estimate()) * mean_share_;
  const double fall =
      std::max(AnnealingParams::kCooling,
               AnnealingParams::kCooling * hottest / std::max(gap, AnnealingParams::kLeastGap));
  coldness_ = 1 / hottest;
  cooling_ = portable::pow(fall, 1 / static_cast<double>(sweeps_));
  set_record(value);
  work.spend(60 * std::int64_t{blocks_.size()});
}

void Annealing::steer(Level ceiling, Work& work) {
  coldness_ *= cooling_;
  const double players = problem_.player_count();
  double short_of_it = 0;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    Holder& holder = holders_[player];
    const double distance = coldness_ * static_cast<double>(outside(holder.total, holder.received));
    short_of_it += distance > 0 ? 1 / players : 0;
    holder.weight = std::max(
        1.0, holder.weight * (distance > AnnealingParams::kFarShort ? AnnealingParams::kGrowth
                                                                    : AnnealingParams::kDecay));
    holder.count_weight = std::clamp(
        holder.count_weight * (holder.count.holds(holder.copies) ? AnnealingParams::kCountDecay
                                                                 : AnnealingParams::kCountGrowth),
        1.0, 1e9);
  }
  const double left = 1 - static_cast<double>(++sweep_) / static_cast<double>(sweeps_);
  const double wanted =
      AnnealingParams::kShortPlayers * portable::pow(left, AnnealingParams::kShortPower);
  const double haste = sweeps_ == AnnealingParams::kFirstSweeps ? AnnealingParams::kFirstHaste : 1;
  target_ +=
      haste * AnnealingParams::kTargetStep * (wanted - short_of_it) / (coldness_ * mean_share_);
  target_ = std::min(std::max(target_, record_.estimate()), ceiling.estimate());
  std::int64_t finest = std::ranges::max(problem_.share);
  if (std::abs(target_) * static_cast<double>(finest) > 1e18) finest = 1;  // or it would overflow
  const Question question = goal_.to_beat(
      std::max(record_, Level{std::llround(target_ * static_cast<double>(finest)) - 1, finest}));
  const bool too_many = placement_.moves() >= most_moves_ - 1;
  move_price_ = std::clamp(too_many ? move_price_ * AnnealingParams::kPriceStep
                                    : move_price_ / AnnealingParams::kPriceStep,
                           AnnealingParams::kLeastPrice, AnnealingParams::kMostPrice);
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    holders_[player].total = question.total[player];
    note(player);
  }
  steps_left_ = blocks_.size();
  work.spend(500 + 60 * std::int64_t{problem_.player_count()});
}

// The taker passes a block on, perhaps back to the giver.
Annealing::Pass Annealing::pass_on(const Opening& first, double limit, Work& work) {
  const PlayerId player = first.pass.taker;
  const auto bundle = placement_.bundle(player);
  const auto length = std::min(bundle.size(), AnnealingParams::kBlocks);
  Pass best;
  for (const BlockId block : bundle.subspan(random_.below(bundle.size() - length + 1), length)) {
    const Count copies = blocks_[block].copies;
    const double saved = saving(player, block);
    const double energy =
        first.of_moves + saved +
        change(player, first.gained - blocks_.value_to(player, block), first.copies - copies);
    const double relief =
        (saved > 0 ? 0 : move_price_) + (first.giver == kNobody ? 0 : holders_[first.giver].energy);
    if (energy - relief >= limit || placement_.is_fixed(block)) continue;
    const auto consider = [&](PlayerId taker) {
      const Units value = blocks_.value_to(taker, block);
      const double all =
          energy - saving(taker, block) +
          (taker == first.giver ? change(taker, value - first.lost, copies - first.copies)
                                : first.of_giver + change(taker, value, copies));
      if (taker == player || all >= limit) return;
      limit = all;
      best = {block, taker};
    };
    const auto takers = problem_.lists[blocks_[block].list];
    if (takers.size() <= AnnealingParams::kTakers) {
      for (const PlayerId taker : takers) consider(taker);
    } else {
      if (first.giver != kNobody && blocks_.may_have(first.giver, block)) consider(first.giver);
      const auto holders = problem_.rules.held_of(blocks_.type(block));
      const auto tried = saved > 0 ? 0 : std::min(AnnealingParams::kTakers, holders.size());
      for (const Holding& held : holders.first(tried)) consider(held.player);
      consider(random_.pick(takers));
    }
    work.spend(40);
  }
  work.spend(8 * static_cast<std::int64_t>(length));
  return best;
}

// The giver takes a block in, perhaps from the taker.
Annealing::Pass Annealing::take_in(const Opening& first, double limit, Work& work) {
  const PlayerId player = first.giver;
  const PlayerId taker = first.pass.taker;
  const double relief = holders_[player].energy + holders_[taker].energy;
  Pass best;
  blocks_.sample(player, AnnealingParams::kBlocks, random_, [&](const Choice& choice) {
    const PlayerId owner = placement_.owner(choice.block);
    if (owner == player) return;
    double energy = first.of_moves + saving(owner, choice.block) - saving(player, choice.block);
    if (energy - relief >= limit) return;
    energy += change(player, choice.value - first.lost, choice.copies - first.copies);
    if (energy - holders_[taker].energy >= limit || placement_.is_fixed(choice.block)) return;
    const Units value = owner == kNobody ? 0 : blocks_.value_to(owner, choice);
    energy += owner == taker ? change(owner, first.gained - value, first.copies - choice.copies)
                             : first.of_taker + change(owner, -value, -choice.copies);
    if (energy >= limit) return;
    limit = energy;
    best = {choice.block, player};
  });
  work.spend(6 * std::min<std::int64_t>(blocks_.open_to(player), AnnealingParams::kBlocks));
  return best;
}

bool Annealing::keeps_hard_rules(PlayerId player) const {
  if (player == kNobody) return true;
  const auto limits = problem_.rules.limits(player);
  for (std::size_t row = 1; row < limits.size(); ++row) {
    if (!limits[row].holds(placement_.sums(player)[row])) return false;
  }
  return placement_.clashes(player) == 0;
}

void Annealing::move(Pass pass) {
  if (pass.block < 0) return;
  const PlayerId giver = placement_.owner(pass.block);
  placement_.move(pass.block, pass.taker);
  displaced_.set(pass.block, saving(pass.taker, pass.block) == 0);
  note(giver);
  note(pass.taker);
}

void Annealing::try_passes(Pass first, Pass second, Work& work) {
  const Pass first_back{first.block, placement_.owner(first.block)};
  const Pass second_back{second.block, second.block < 0 ? kNobody : placement_.owner(second.block)};
  move(first);
  move(second);
  work.spend(200);
  const std::array touched{first.taker, first_back.taker, second.taker, second_back.taker};
  if (placement_.moves() <= most_moves_ + AnnealingParams::kMovesOver &&
      std::ranges::all_of(touched, [&](PlayerId one) { return keeps_hard_rules(one); }))
    return;
  move(second_back);
  move(first_back);
  work.spend(200);
}

void Annealing::step(Work& work) {
  work.spend(60);
  const bool displaced =
      !displaced_.members().empty() && random_.chance(AnnealingParams::kChanceOfDisplaced);
  const BlockId block =
      displaced ? random_.pick(displaced_.members()) : random_.below(blocks_.size());
  const auto held = problem_.rules.held_of(blocks_.type(block));
  const auto takers = problem_.lists[blocks_[block].list];
  const bool home = displaced && !held.empty() && takers.size() > AnnealingParams::kTakers &&
                    random_.chance(AnnealingParams::kChanceOfHome);
  Opening first{{block, home ? random_.pick(held).player : random_.pick(takers)},
                placement_.owner(block)};
  const PlayerId taker = first.pass.taker;
  if (taker == first.giver || placement_.is_fixed(block)) return;
  first.lost = first.giver == kNobody ? 0 : blocks_.value_to(first.giver, block);
  first.gained = blocks_.value_to(taker, block);
  first.copies = blocks_[block].copies;
  first.of_moves = saving(first.giver, block) - saving(taker, block);
  first.of_giver = change(first.giver, -first.lost, -first.copies);
  first.of_taker = change(taker, first.gained, first.copies);
  const double limit = -portable::log(1 - random_.fraction());
  if (first.of_moves + first.of_giver + first.of_taker < limit)
    return try_passes(first.pass, {}, work);
  const bool for_giver = first.giver != kNobody && first.of_giver >= first.of_taker &&
                         random_.chance(AnnealingParams::kChanceOfTakingIn);
  const Pass second = for_giver ? take_in(first, limit, work) : pass_on(first, limit, work);
  if (second.block >= 0) try_passes(first.pass, second, work);
}

std::optional<Allocation> Annealing::run(const Allocation& best, Level value, Level ceiling,
                                         Work& work) {
  std::optional<Allocation> found;
  if (sweeps_ > 0 && record_ < value) set_record(value);
  while (work.remains() && (sweeps_ == 0 || record_ < ceiling)) {
    if (steps_left_-- == 0) {
      if (sweep_ == sweeps_)
        start_cycle(found ? *found : best, found ? record_ : value, ceiling, work);
      steer(ceiling, work);
    }
    step(work);
    if (!behind_.members().empty() || placement_.moves() > most_moves_) continue;
    assert(placement_.is_consistent());
    found = placement_.allocation();
    set_record(goal_.score({{placement_.received().begin(), placement_.received().end()}}));
    work.spend(20 * std::int64_t{blocks_.size()});
  }
  return found;
}

}  // namespace evenhand::general

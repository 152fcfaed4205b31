#include "search/general/ejection_search.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "search/general/greedy.hpp"
#include "util/portable_math.hpp"

namespace evenhand::general {
namespace {

struct EjectionParams {
  static constexpr std::size_t kTakers = 12;          // tried for one block
  static constexpr std::size_t kEfficientTakers = 8;  // kept for each type
  static constexpr std::size_t kEjectable = 40;       // blocks of one bundle
  static constexpr std::int64_t kNodes = 150;         // for one knapsack
  static constexpr double kNoise = 0.01;            // on a taker's price, as a part of the block's
  static constexpr double kKept = 0.9;              // of a price's rise, at each decay
  static constexpr std::int64_t kStepsABlock = 10;  // between decays
  static constexpr double kFee = 0.02;  // in every block's price, as a part of a typical value
};

}  // namespace

EjectionSearch::EjectionSearch(const ItemBlocks& blocks, const Goal& goal, std::uint64_t seed)
    : QuestionSearch(blocks, goal, seed),
      typical_(typical_amounts(blocks)),
      base_prices_(blocks.size()) {
  follow({});
  shake();
}

void EjectionSearch::follow(std::span<const double> duals) {
  if (!prices_.empty() && !problem_.personalised()) return;
  weights_.assign(problem_.player_count(), 1);
  double mean = 0;
  for (const double weight : duals) mean += std::max(0.0, weight) / problem_.player_count();
  for (std::size_t player = 0; mean > 0 && player < weights_.size(); ++player)
    weights_[player] = std::max(0.01, duals[player] / mean);
  if (problem_.personalised()) list_takers(weights_);
  const ItemBlocks& blocks = placement_.blocks();
  for (BlockId block = 0; block < blocks.size(); ++block) {
    const PlayerId best = problem_.personalised() ? takers_[blocks.type(block)].front() : 0;
    base_prices_[block] = weights_[best] * static_cast<double>(blocks.value_to(best, block)) +
                          EjectionParams::kFee * typical_.back();
  }
  prices_ = base_prices_;
}

void EjectionSearch::list_takers(std::span<const double> weights) {
  takers_.clear();
  std::vector<std::tuple<double, std::uint64_t, PlayerId>> ranked;
  for (TypeId type = 0; type < problem_.type_count(); ++type) {
    ranked.clear();
    for (const PlayerId player : problem_.lists[problem_.list[type]]) {
      ranked.emplace_back(weights[player] * static_cast<double>(problem_.value_at(
                                                type, static_cast<std::int32_t>(ranked.size()))),
                          random_.next(), player);
    }
    const auto kept = std::min(ranked.size(), EjectionParams::kEfficientTakers);
    std::ranges::partial_sort(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(kept));
    for (std::size_t at = 0; at < kept; ++at)
      takers_.cells.push_back(std::get<PlayerId>(ranked[at]));
    takers_.close_row();
  }
}

void EjectionSearch::shake() {
  constexpr auto kCommon = std::to_array<Settings>({{0.02, 0}, {0.005, 0}, {0.05, 0}});
  constexpr auto kPersonal = std::to_array<Settings>({{0.002, 0.9}, {0.01, 0.8}, {0.0005, 0.95}});
  settings_ = (problem_.personalised() ? kPersonal : kCommon)[shakes_++ % kCommon.size()];
}

void EjectionSearch::aim_to_beat(Level target, Work& work) {
  question_ = goal_.to_beat(target);
  stuck_ = false;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    shed(placement_, player, question_.total[player], typical_, work);
    stuck_ |= !within_ceilings(placement_, player, question_.total[player]);
  }
  work.spend(200 + 20 * std::int64_t{problem_.player_count()});
}

Wide EjectionSearch::violation() const {
  return stuck_ ? 1 : std::ssize(placement_.bundle(kNobody));
}

double EjectionSearch::price_of(PlayerId player, BlockId block) const {
  const double room = settings_.room_value * weights_[player] *
                      static_cast<double>(placement_.blocks().value_to(player, block));
  return std::max(0.01 * prices_[block], prices_[block] - room);
}

// Ejects what clashes with the block, and then what frees most of each side row for its price.
// Returns the price of those, or infinity if only fixed blocks would do.
double EjectionSearch::eject_for_rules(PlayerId player, BlockId block, Units& excess) {
  const ItemBlocks& blocks = placement_.blocks();
  const TypeRules& rules = problem_.rules;
  const TypeId type = blocks.type(block);
  double price = 0;
  const auto eject = [&](BlockId other) {
    if (other < 0 || placement_.is_fixed(other))
      return void(price = std::numeric_limits<double>::infinity());
    ejected_.push_back(other);
    price += price_of(player, other);
    excess -= blocks.value_to(player, other);
  };
  if (placement_.effect(player, block).clashes > 0) {
    for (const BlockId other : placement_.bundle(player)) {
      if (blocks.type(other) == type) return std::numeric_limits<double>::infinity();
      if (placement_.clash(block, other)) eject(other);
    }
  }
  for (const Use use : rules.uses_of(type)) {
    const auto amount_of = [&](BlockId other) {
      const auto uses = rules.uses_of(blocks.type(other));
      const auto found = std::ranges::find(uses, use.measure, &Use::measure);
      return found == uses.end() ? 0 : found->amount * blocks[other].copies;
    };
    Units over = placement_.sums(player)[use.measure] + amount_of(block) -
                 rules.limits(player)[use.measure].max;
    for (const BlockId other : ejected_) over -= amount_of(other);
    while (over > 0 && price < best_price_) {
      std::pair<double, BlockId> best = {0, -1};
      for (const BlockId other : placement_.bundle(player)) {
        if (placement_.is_fixed(other) || std::ranges::count(ejected_, other) > 0) continue;
        const double enough = blocks.value_to(player, other) >= excess ? 4 : 1;
        best = std::min(best, {-enough * static_cast<double>(std::min(over, amount_of(other))) /
                                   price_of(player, other),
                               other});
      }
      eject(best.second);
      if (best.second >= 0) over -= amount_of(best.second);
    }
  }
  return price;
}

// The cheapest blocks that are worth the excess, by depth-first search in order of price per value.
void EjectionSearch::cover(std::size_t next, Units excess, double price) {
  if (excess <= 0) {
    best_price_ = price;
    best_taker_ = taker_;
    best_ejected_ = ejected_;
    return;
  }
  for (; next < ejectable_.size() && value_after_[next] >= excess && --nodes_left_ > 0; ++next) {
    const Ejectable& one = ejectable_[next];
    if (price + one.price * static_cast<double>(excess) / static_cast<double>(one.value) >=
        best_price_)
      return;
    if (price + one.price >= best_price_) continue;
    ejected_.push_back(one.block);
    cover(next + 1, excess - one.value, price + one.price);
    ejected_.pop_back();
  }
}

void EjectionSearch::try_taker(PlayerId player, BlockId block, Work& work) {
  const ItemBlocks& blocks = placement_.blocks();
  const Units value = blocks.value_to(player, block);
  work.spend(30);
  if (value > question_.total[player].max) return;
  Units excess = placement_.received(player) + value - question_.total[player].max;
  double price = settings_.room_value * weights_[player] * static_cast<double>(value) +
                 EjectionParams::kNoise * prices_[block] * random_.fraction();
  ejected_.clear();
  if (price >= best_price_ || (price += eject_for_rules(player, block, excess)) >= best_price_)
    return;
  ejectable_.clear();
  const auto bundle = placement_.bundle(player);
  const auto length = excess > 0 ? std::min(bundle.size(), EjectionParams::kEjectable) : 0;
  for (const BlockId other : bundle.subspan(random_.below(bundle.size() - length + 1), length)) {
    const Ejectable one{other, blocks.value_to(player, other), price_of(player, other)};
    if (one.value == 0 || price + one.price >= best_price_ || placement_.is_fixed(other) ||
        blocks.type(other) == blocks.type(block))
      continue;
    if (std::ranges::count(ejected_, other) == 0) ejectable_.push_back(one);
  }
  std::ranges::sort(ejectable_, [](const Ejectable& a, const Ejectable& b) {
    return a.price * static_cast<double>(b.value) < b.price * static_cast<double>(a.value);
  });
  value_after_.assign(ejectable_.size() + 1, 0);
  for (auto at = ejectable_.size(); at > 0; --at)
    value_after_[at - 1] = value_after_[at] + ejectable_[at - 1].value;
  taker_ = player;
  nodes_left_ = EjectionParams::kNodes;
  cover(0, excess, price);
  work.spend(8 * static_cast<std::int64_t>(length) + 15 * std::ssize(ejectable_) +
             6 * (EjectionParams::kNodes - nodes_left_));
}

void EjectionSearch::step(Work& work) {
  work.spend(100);
  if (stuck_) return;
  const ItemBlocks& blocks = placement_.blocks();
  const auto pool = placement_.bundle(kNobody);
  BlockId block = random_.pick(pool);
  if (const BlockId other = random_.pick(pool); prices_[other] > prices_[block]) block = other;
  const auto everyone = problem_.lists[blocks[block].list];
  const auto players =
      problem_.personalised() ? std::as_const(takers_)[blocks.type(block)] : everyone;
  best_price_ = std::numeric_limits<double>::infinity();
  best_taker_ = kNobody;
  for (std::size_t at = 0; at < std::min(players.size(), EjectionParams::kTakers); ++at) {
    try_taker(players.size() <= EjectionParams::kTakers ? players[at] : random_.pick(players),
              block, work);
  }
  if (players.size() < everyone.size()) try_taker(random_.pick(everyone), block, work);
  if (best_taker_ == kNobody) return;
  for (const BlockId other : best_ejected_) placement_.move(other, kNobody);
  placement_.move(block, best_taker_);
  assert(within_ceilings(placement_, best_taker_, question_.total[best_taker_]));
  if (!best_ejected_.empty()) prices_[block] *= 1 + settings_.rise * (0.5 + random_.fraction());
  if (++steps_ % (EjectionParams::kStepsABlock * blocks.size()) != 0) return;
  double least = std::numeric_limits<double>::infinity();
  for (BlockId one = 0; one < blocks.size(); ++one)
    least = std::min(least, prices_[one] / base_prices_[one]);
  for (BlockId one = 0; one < blocks.size(); ++one)
    prices_[one] =
        base_prices_[one] * portable::pow(std::min(1e9, prices_[one] / base_prices_[one] / least),
                                          EjectionParams::kKept);
}

}  // namespace evenhand::general

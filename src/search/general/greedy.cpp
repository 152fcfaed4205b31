#include "search/general/greedy.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <tuple>
#include <utility>

namespace evenhand::general {
namespace {

struct GreedyParams {
  static constexpr std::size_t kShortList = 200;  // is tried whole, unless the pool is large
  static constexpr std::size_t kLargePool = 20'000;
  static constexpr std::size_t kFewPlayers =
      12;  // of a longer list: the lowest, then as many at random
};

// How much of the player's excess over their ceilings, in typical amounts, a change in sums
// removes. `sign` is -1 for a block that leaves them, and 1 for one that comes.
double excess_change(const Placement& placement, PlayerId player, BlockId block, int sign,
                     Range total, std::span<const double> typical) {
  const auto change = [](Units sum, Units gain, Units most) {
    return static_cast<double>(std::max(sum + gain, most) - std::max(sum, most));
  };
  const ItemBlocks& blocks = placement.blocks();
  const TypeRules& rules = placement.problem().rules;
  double all =
      change(placement.received(player), sign * blocks.value_to(player, block), total.max) /
      typical.back();
  for (const auto& [row, amount] : rules.uses_of(blocks.type(block))) {
    all += change(placement.sums(player)[row], sign * amount * blocks[block].copies,
                  rules.limits(player)[row].max) /
           typical[row];
  }
  return all + static_cast<double>(sign * placement.effect(player, block).clashes);
}

class PoolPlacer {
 public:
  PoolPlacer(Placement& placement, const Question& question, Random& random)
      : placement_(placement),
        problem_(placement.problem()),
        question_(question),
        random_(random),
        typical_(typical_amounts(placement.blocks())),
        short_list_(placement.bundle(kNobody).size() > GreedyParams::kLargePool
                        ? 2 * GreedyParams::kFewPlayers
                        : GreedyParams::kShortList) {
    for (PlayerId player = 0; player < problem_.player_count(); ++player)
      by_level_.insert(key(player));
  }

  void place(BlockId block, Work& work) {
    const auto players = problem_.lists[placement_.blocks()[block].list];
    best_ = {std::numeric_limits<double>::infinity(), 0, kNobody};
    if (players.size() <= short_list_) {
      for (const PlayerId player : players) consider(block, player, work);
    } else {
      auto lowest = by_level_.begin();
      for (std::size_t tried = 0; tried < GreedyParams::kFewPlayers && !settled();
           ++tried, ++lowest) {
        if (placement_.blocks().may_have(lowest->second, block))
          consider(block, lowest->second, work);
      }
      for (std::size_t tried = 0;
           tried < GreedyParams::kFewPlayers * (std::get<0>(best_) > 1 ? 8 : 1) && !settled();
           ++tried)
        consider(block, random_.pick(players), work);
    }
    const auto [harm, level, player] = best_;
    if (harm > 0 && problem_.rules.required[placement_.blocks().type(block)] == 0) return;
    auto node = by_level_.extract(key(player));
    placement_.move(block, player);
    node.value() = key(player);
    by_level_.insert(std::move(node));
    work.spend(200);
  }

 private:
  std::pair<double, PlayerId> key(PlayerId player) const {
    return {placement_.level(player).estimate(), player};
  }
  bool settled() const { return std::get<0>(best_) == 0 && !problem_.personalised(); }

  void consider(BlockId block, PlayerId player, Work& work) {
    const double gain =
        Level{placement_.blocks().value_to(player, block), problem_.share[player]}.estimate();
    // An efficient player matters more than a low one, as later blocks can even the levels out.
    const double taste = !problem_.personalised() ? 1 : problem_.shape == Shape::kPack ? 4 : -1;
    double harm = excess_change(placement_, player, block, 1, question_.total[player], typical_);
    // The target may be missed, but a rule may not.
    if (harm > 0)
      harm +=
          1e6 * excess_change(placement_, player, block, 1, problem_.rules.total[player], typical_);
    best_ = std::min(best_, {harm, key(player).first + taste * gain, player});
    work.spend(40);
  }

  Placement& placement_;
  const Problem& problem_;
  const Question& question_;
  Random& random_;
  std::vector<double> typical_;
  std::size_t short_list_;
  std::set<std::pair<double, PlayerId>> by_level_;
  std::tuple<double, double, PlayerId> best_;
};

}  // namespace

std::vector<double> typical_amounts(const ItemBlocks& blocks) {
  const Problem& problem = blocks.problem();
  std::vector<double> sums(problem.rules.side_rows + 1);
  std::vector<double> users(sums.size());
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    const auto copies = static_cast<double>(problem.count[type]);
    const auto add = [&](std::size_t row, Units amount) {
      sums[row] += copies * static_cast<double>(amount);
      users[row] += copies;
    };
    const bool least = problem.shape == Shape::kPack && problem.is_personal(type);
    add(sums.size() - 1, least ? std::ranges::min(problem.personal[type]) : problem.value[type]);
    for (const auto& [row, amount] : problem.rules.uses_of(type)) add(row, amount);
  }
  for (std::size_t row = 0; row < sums.size(); ++row)
    sums[row] = std::max(1.0, sums[row] / std::max(1.0, users[row]));
  return sums;
}

Allocation current_allocation(const Problem& problem) {
  Allocation grants;
  for (TypeId type = 0; type < problem.rules.held.size(); ++type) {
    for (const Holding& held : problem.rules.held[type])
      grants.push_back({held.player, type, held.copies});
  }
  return grants;
}

bool within_ceilings(const Placement& placement, PlayerId player, Range total) {
  return placement.received(player) <= total.max && placement.clashes(player) == 0 &&
         std::ranges::equal(placement.sums(player), placement.problem().rules.limits(player),
                            [](Units sum, const Range& range) { return sum <= range.max; });
}

void shed(Placement& placement, PlayerId player, Range total, std::span<const double> typical,
          Work& work) {
  while (!within_ceilings(placement, player, total) && work.in_time()) {
    std::tuple<double, Units, BlockId> best = {0, 0, -1};
    for (const BlockId block : placement.bundle(player)) {
      if (placement.is_fixed(block)) continue;
      const double moves =
          std::max(0.25, static_cast<double>(placement.effect(player, block).kept));
      best = std::min(best, {excess_change(placement, player, block, -1, total, typical) / moves,
                             placement.blocks().value_to(player, block), block});
    }
    work.spend(40 * std::ssize(placement.bundle(player)));
    if (std::get<BlockId>(best) < 0) return;
    placement.move(std::get<BlockId>(best), kNobody);
  }
}

void place_pool(Placement& placement, const Question& question, Random& random, Work& work) {
  const ItemBlocks& blocks = placement.blocks();
  std::vector<std::tuple<bool, Units, BlockId>> order;
  for (const BlockId block : placement.bundle(kNobody)) {
    order.emplace_back(placement.problem().rules.required[blocks.type(block)] == 0,
                       -blocks[block].value, block);
  }
  if (order.empty()) return;
  std::ranges::sort(order);
  PoolPlacer placer(placement, question, random);
  for (const auto& [optional, value, block] : order) placer.place(block, work);
}

Allocation construct(const ItemBlocks& blocks, const Question& question, Random& random,
                     Work& work) {
  Placement placement(blocks);
  if (!blocks.problem().rules.held.cells.empty()) {
    placement.load(current_allocation(blocks.problem()));
    const auto typical = typical_amounts(blocks);
    for (PlayerId player = 0; player < blocks.problem().player_count(); ++player) {
      shed(placement, player, question.total[player], typical, work);
    }
  }
  place_pool(placement, question, random, work);
  return placement.allocation();
}

}  // namespace evenhand::general

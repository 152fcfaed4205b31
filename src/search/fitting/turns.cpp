#include "search/fitting/turns.hpp"

#include <queue>
#include <utility>

#include "util/portable_math.hpp"

namespace evenhand::fitting {

namespace {

struct TurnParams {
  static constexpr double kNoise = 0.1;      // on each gain, so that orders differ
  static constexpr int kPartThatCounts = 3;  // orders are compared on one in so many turns
  static constexpr int kMostOrders = 12;
};

struct Order {
  std::vector<std::int32_t> members;  // from the last turn to the first
  double freedom = 0;                 // of the last turns
};

// Both tables number the members alike.
Order order_from(std::int32_t last, const Rows<BlockId>& open, const Rows<std::int32_t>& takers,
                 std::int32_t length, Random& random, Work& work) {
  Order order;
  std::vector<std::int32_t> seated(takers.size());  // by block
  std::vector<double> gains(open.size());           // negative once the member has a turn
  std::priority_queue<std::pair<double, std::int32_t>> queue;
  for (std::int32_t member = 0; member < open.size(); ++member)
    queue.emplace(member == last ? 1 : 0, member);
  gains[last] = 1;
  std::vector<std::int32_t> touched;
  std::vector<std::int32_t> touched_by(open.size(), -1);
  // One more taker multiplies the ways by (seated + 1) / seated.
  const auto gain_at = [](std::int32_t count) {
    return count == 0 ? 0 : portable::log(1 + 1.0 / count);
  };
  double so_far = 0;
  while (std::ssize(order.members) < length) {
    const auto [gain, member] = queue.top();
    queue.pop();
    work.spend(20);
    if (gain != gains[member]) continue;
    order.members.push_back(member);
    order.freedom += so_far += gain;
    gains[member] = -1;
    for (const BlockId block : open[member]) {
      const auto before = seated[block]++;
      const double change = gain_at(before + 1) - gain_at(before);
      for (const auto other : takers[block]) {
        if (gains[other] < 0) continue;
        gains[other] =
            std::max(0.0, gains[other] + change * (1 + TurnParams::kNoise * random.fraction()));
        if (std::exchange(touched_by[other], member) != member) touched.push_back(other);
      }
      work.spend(15 + 3 * std::ssize(takers[block]));
    }
    for (const auto other : touched) queue.emplace(gains[other], other);
    work.spend(30 * std::ssize(touched));
    touched.clear();
  }
  return order;
}

Rows<std::int32_t> takers_of(const Rows<BlockId>& open, BlockId blocks) {
  return Rows<std::int32_t>::gather(blocks, [&](auto put) {
    for (std::int32_t taker = 0; taker < open.size(); ++taker) {
      for (const BlockId block : open[taker]) put(block, taker);
    }
  });
}

}  // namespace

Turns::Turns(const ItemBlocks& blocks, Side side, std::span<const Units> all_limits,
             std::int64_t effort, Random& random, Work& work) {
  std::vector<PlayerId> members;
  Rows<BlockId> open_to_members;
  for (PlayerId player = 0; player < std::ssize(all_limits); ++player) {
    const Units limit = all_limits[player];
    if (limit < 0) continue;
    members.push_back(player);
    for (const Choice& choice : blocks.choices(player)) {
      if (choice.value < limit + (side == Side::kCeiling ? 1 : 0))
        open_to_members.cells.push_back(choice.block);
    }
    open_to_members.close_row();
    spare -= sign_of(side) * limit;
  }
  takers = takers_of(open_to_members, blocks.size());
  work.spend(15 * std::ssize(takers.cells) + 5 * std::int64_t{blocks.size()});
  for (BlockId block = 0; block < blocks.size(); ++block) {
    if (side == Side::kCeiling || !takers[block].empty())
      spare += sign_of(side) * blocks[block].value;
  }
  if (members.empty() || spare < 0) return;

  const auto count = open_to_members.size();
  std::uint64_t best_seed = random.next();
  const auto order_by = [&](std::uint64_t seed, std::int32_t length) {
    Random own(seed);
    return order_from(own.below(count), open_to_members, takers, length, own, work);
  };
  double most_freedom = -1;
  const auto before = work.spent();
  for (int tried = 0;
       tried < TurnParams::kMostOrders && work.spent() - before < effort && work.in_time();
       ++tried) {
    const auto seed = random.next();
    const double freedom = order_by(seed, 1 + (count - 1) / TurnParams::kPartThatCounts).freedom;
    if (freedom <= most_freedom) continue;
    most_freedom = freedom;
    best_seed = seed;
  }
  for (const auto member : order_by(best_seed, count).members) {
    players.push_back(members[member]);
    limits.push_back(all_limits[members[member]]);
    open.add_row(open_to_members[member]);
  }
  takers = takers_of(open, blocks.size());
}

}  // namespace evenhand::fitting

#include <algorithm>
#include <numeric>

#include "generate/jittered_grid.hpp"
#include "generate/rule_families.hpp"

namespace evenhand::generator {

namespace {

bool is_among(PlayerId player, std::span<const PlayerId> holders) {
  return std::ranges::find(holders, player) != holders.end();
}

// Draws different holders for each item, the first players about half as often as the last. It
// tries to keep each one's load within `limit`, which it raises where it cannot.
Rows<PlayerId> uneven_holders(Draft& draft, const std::vector<Units>& sizes, Units& limit) {
  constexpr int kTries = 30;
  Random& random = draft.random;
  std::vector<Units> load(draft.player_count);
  Rows<PlayerId> holders;
  std::vector<PlayerId> own;
  for (const Units size : sizes) {
    own.clear();
    for (int tries = 0; std::ssize(own) < draft.owners_to_an_item(); ++tries) {
      const PlayerId player = random.below(draft.player_count);
      if (!random.chance(0.5 + 0.5 * player / draft.player_count) || is_among(player, own))
        continue;
      if (load[player] + size > limit && tries < kTries) continue;
      limit = std::max(limit, load[player] += size);
      own.push_back(player);
    }
    holders.add_row(own);
  }
  return holders;
}

std::vector<Units> drawn(Draft& draft, Units least, Units greatest) {
  std::vector<Units> amounts(draft.item_count);
  for (Units& amount : amounts) amount = draft.random.between(least, greatest);
  return amounts;
}

ItemTerms replicated(std::span<const PlayerId> holders) {
  return {.quantity = std::ssize(holders),
          .max_per_player = 1,
          .required = true,
          .current = {{holders.begin(), holders.end()}}};
}

}  // namespace

// As territory, with each account at its nearest player today.
void accounts(Draft& draft) {
  JitteredGrid grid(draft.player_count, draft.random);
  Rows<PlayerId> near;
  std::vector<Count> held(draft.player_count);
  std::vector<PlayerId> nearest;
  for (ItemId item = 0; item < draft.item_count; ++item) {
    grid.nearest_to_random_point(draft.random, 4, nearest);
    ++held[nearest[0]];
    near.add_row(nearest);
  }
  const Count usual = divide_up(Count{14} * draft.item_count, Count{10} * draft.player_count);
  for (const Count own : held) draft.add_player({.max_items = std::max(usual, own)});
  for (ItemId item = 0; item < draft.item_count; ++item) {
    const ItemTerms terms = {.required = true, .current = {{near[item][0]}}};
    draft.add_item(draft.log_normal_value(), draft.add_list(near[item]), terms);
  }
  draft.builder.set_max_moves(draft.item_count / 10);
}

// Half of the moves allowed go to pile copies on a tenth of the nodes, beyond their cpu limit.
void replicas(Draft& draft) {
  const std::vector<Units> cpu = drawn(draft, 1, 100);
  Units limit = draft.above_mean(cpu, 15);
  Rows<PlayerId> holders = uneven_holders(draft, cpu, limit);
  const Count max_moves = std::ssize(holders.cells) / 20;
  for (Count move = 0; move < max_moves / 2; ++move) {
    const auto own = holders[draft.random.below(draft.item_count)];
    const PlayerId busy = draft.player_count - 1 - draft.random.below(draft.player_count / 10 + 1);
    if (!is_among(busy, own)) own[0] = busy;
  }
  PlayerTerms node;
  if (!cpu.empty()) node.limits.emplace_back("cpu", Limit{.max = limit});
  draft.add_players(node);
  for (ItemId item = 0; item < draft.item_count; ++item) {
    ItemTerms terms = replicated(holders[item]);
    terms.uses.push_back(draft.use("cpu", cpu[item]));
    draft.add_item(draft.log_normal_value(), InstanceBuilder::kEveryone, terms);
  }
  draft.builder.set_max_moves(max_moves);
}

// The fuller nodes must come down to 5% above the mean.
void drain(Draft& draft) {
  std::vector<Units> sizes(draft.item_count);
  for (Units& size : sizes) size = draft.log_normal_value();
  Units no_limit = Range::kUnlimited;
  const Rows<PlayerId> holders = uneven_holders(draft, sizes, no_limit);
  std::vector<Units> sorted = sizes;
  std::ranges::sort(sorted);
  draft.add_players({.max_total = draft.ceiling(sorted, 5)});
  for (ItemId item = 0; item < draft.item_count; ++item) {
    draft.add_item(sizes[item], InstanceBuilder::kEveryone, replicated(holders[item]));
  }
}

}  // namespace evenhand::generator

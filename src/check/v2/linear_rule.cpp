#include "check/v2/linear_rule.hpp"

#include <algorithm>
#include <tuple>

namespace evenhand::checker::v2 {

namespace {

constexpr std::size_t kFewestItemsForChains = 4;

}  // namespace

LinearRule::LinearRule(const RootItems& items, const Ranges& ranges, const Branch& branch,
                       PlayerId players, Work& work)
    : items_(items),
      ranges_(ranges),
      branch_(branch),
      work_(work),
      weights_(players),
      excepted_for_(players) {}

void LinearRule::check(const LinearStep& step) {
  const Wide moves = ranges_.weigh_move_limit(step.moves);
  work_.spend(weights_.size() + items_.list_count());
  if (ranges_.some_is_empty()) return;
  const Wide limits = plus(weigh_limits(step), moves);
  if (branch_.overdrawn()) return;
  std::ranges::fill(excepted_for_, -1);
  Wide least = Wide{step.moves} * items_.held_weight();
  for (ListId list = 0; list < items_.list_count(); ++list) {
    chains_.clear();
    if (branch_.items_on(list).size() >= kFewestItemsForChains) make_chains(list);
    for (const ItemId item : branch_.items_on(list)) {
      const auto cheapest = least_cost(item, step.moves);
      if (!cheapest) return;
      least = plus(least, *cheapest);
    }
  }
  if (least <= limits) reject("the items can be placed within the weighted limits");
}

// Also notes each player's multipliers.
Wide LinearRule::weigh_limits(const LinearStep& step) {
  std::ranges::fill(weights_, Weights{});
  others_.assign(1, {});
  std::map<RowWeights, std::int32_t> known = {{{}, 0}};
  Wide limits = 0;
  for (const auto& [players, rows] : step.groups) {
    work_.spend((players.size() + 1) * (rows.size() + 1));
    Weights weights;
    std::map<RowId, std::int64_t> net;
    for (const auto& [row, multiplier] : rows) {
      if (row != kTotalRow) net[row] += multiplier;
      if (row == kTotalRow && multiplier > 0) weights.on_ceiling = multiplier;
      if (row == kTotalRow && multiplier < 0) weights.on_floor = -multiplier;
      for (const PlayerId player : players) {
        const Range range = ranges_.of(player, row);
        if (multiplier > 0 && range.max == Range::kUnlimited) {
          reject("row {} of player {} has no maximum", row, player);
        }
        limits = plus(limits, Wide{multiplier} * (multiplier > 0 ? range.max : range.min));
      }
    }
    const auto [entry, is_new] = known.emplace(RowWeights(net.begin(), net.end()), others_.size());
    if (is_new) others_.push_back(entry->first);
    weights.others = entry->second;
    for (const PlayerId player : players) weights_[player] = weights;
  }
  return limits;
}

void LinearRule::make_chains(ListId list) {
  Units top_value = -1;  // a higher floor caps nothing
  for (const ItemId item : branch_.items_on(list)) {
    if (items_.personal_values(item).empty()) top_value = std::max(top_value, items_[item].value);
  }
  if (top_value < 0) return;
  const auto cap = [&](PlayerId player) {
    return weights_[player].on_floor == 0 ? 0 : std::min(ranges_.total(player).min, top_value);
  };
  const auto ceiling = [&](const Link& link) { return ranges_.total(link.player).max; };
  std::vector<Link>& links = chains_.cells;
  for (const PlayerId player : items_.players_on(list)) links.push_back({player});
  work_.spend(links.size());
  std::ranges::sort(links, {}, [&](const Link& link) {
    const Weights& own = weights_[link.player];
    return std::tuple(own.others, own.on_ceiling, -own.on_floor, -cap(link.player), -ceiling(link));
  });
  for (std::size_t at = 1; at <= links.size(); ++at) {
    if (at < links.size()) {
      const PlayerId last = links[at - 1].player;
      const PlayerId next = links[at].player;
      if (weights_[next].others == weights_[last].others &&
          weights_[next].on_floor <= weights_[last].on_floor && cap(next) <= cap(last)) {
        continue;
      }
    }
    chains_.begin.push_back(static_cast<std::int64_t>(at));
  }
  for (std::int32_t index = 0; index < chains_.size(); ++index) {
    const std::span<Link> chain = chains_[index];
    for (std::size_t at = chain.size(); at-- > 0;) {
      std::size_t next = at + 1;
      while (next < chain.size() && ceiling(chain[next]) <= ceiling(chain[at])) {
        next = chain[next].roomier;
      }
      chain[at].roomier = next;
    }
  }
}

Wide LinearRule::cost_of_others(std::int32_t others, ItemId item) const {
  const RowWeights& weights = others_[others];
  Wide sum = 0;
  if (weights.empty()) return sum;
  work_.spend(items_.amounts(item).size());
  for (const auto& [row, amount] : items_.amounts(item)) {
    const auto found = std::ranges::lower_bound(weights, row, {}, &RowWeights::value_type::first);
    if (found == weights.end()) break;
    if (found->first == row) sum = plus(sum, Wide{found->second} * amount);
  }
  return sum;
}

Wide LinearRule::cost_of_value(PlayerId player, Units value) const {
  const Weights& own = weights_[player];
  return Wide{own.on_ceiling} * value -
         Wide{own.on_floor} * std::min(value, ranges_.total(player).min);
}

Wide LinearRule::cost(PlayerId player, ItemId item, Units value) const {
  return plus(cost_of_value(player, value), cost_of_others(weights_[player].others, item));
}

// Nothing if the item cannot be placed.
std::optional<Wide> LinearRule::least_cost(ItemId item, std::int64_t move_price) {
  bids_.clear();
  Wide sum = 0;
  work_.spend(branch_.exceptions(item).size() + 1);
  for (const Pair& pair : branch_.exceptions(item)) {
    excepted_for_[pair.player] = item;
    const Units value = pair.upper > 0 ? items_.value_to(pair.player, item) : 0;
    const Count upper = value > ranges_.total(pair.player).max ? 0 : pair.upper;
    if (pair.lower > upper) return std::nullopt;
    if (upper == 0) continue;
    const Wide plain = cost(pair.player, item, value);
    const Wide kept = plus(plain, -Wide{move_price} * pair.weight);
    const Count fixed_and_kept = std::min(pair.lower, pair.held);
    sum = plus(sum, plus(times(kept, fixed_and_kept), times(plain, pair.lower - fixed_and_kept)));
    bid(item, kept, std::min(pair.held, upper) - pair.lower);
    bid(item, plain, upper - std::max(pair.held, pair.lower));
  }
  Count left = branch_.free_copies(item);
  if (left == 0) return sum;
  if (branch_.usual_upper(item) > 0) {
    const bool by_chains = chains_.size() > 0 && items_.personal_values(item).empty();
    by_chains ? collect_cheapest_bids(item) : collect_every_bid(item);
  }
  const auto cheapest = bids_.begin() + std::min<Count>(left, std::ssize(bids_));
  std::ranges::partial_sort(bids_, cheapest, {}, &Bid::cost);
  for (auto next = bids_.begin(); next != cheapest && left > 0; ++next) {
    const Count copies = std::min(left, next->copies);
    sum = plus(sum, times(next->cost, copies));
    left -= copies;
  }
  if (left > 0 && items_[item].required) return std::nullopt;
  return sum;
}

void LinearRule::bid(ItemId item, Wide cost, Count copies) {
  if (copies > 0 && (cost < 0 || items_[item].required)) bids_.push_back({cost, copies});
}

void LinearRule::collect_every_bid(ItemId item) {
  const auto players = items_.players_on(items_[item].list);
  work_.spend(players.size());
  for (std::size_t at = 0; at < players.size(); ++at) {
    const Units value = items_.value_at(item, at);
    if (excepted_for_[players[at]] == item || value > ranges_.total(players[at]).max) continue;
    bid(item, cost(players[at], item, value), branch_.usual_upper(item));
  }
}

// From each chain, as many as could take all free copies.
void LinearRule::collect_cheapest_bids(ItemId item) {
  const Units value = items_[item].value;
  for (std::int32_t index = 0; index < chains_.size(); ++index) {
    const std::span<const Link> chain = chains_[index];
    const Wide shared = cost_of_others(weights_[chain.front().player].others, item);
    Count left = branch_.free_copies(item);
    for (std::size_t at = 0; at < chain.size() && left > 0;) {
      work_.spend(1);
      const PlayerId player = chain[at].player;
      const bool closed = value > ranges_.total(player).max;
      at = closed ? chain[at].roomier : at + 1;
      if (closed || excepted_for_[player] == item) continue;
      bid(item, plus(shared, cost_of_value(player, value)), branch_.usual_upper(item));
      left -= branch_.usual_upper(item);
    }
  }
}

}  // namespace evenhand::checker::v2

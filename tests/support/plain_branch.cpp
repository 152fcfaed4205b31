#include "support/plain_branch.hpp"

#include <algorithm>

#include "instance/instance_data.hpp"

namespace evenhand::test {

namespace {

bool step_holds(const PlainBranch& branch, const CapacityStep& step) {
  Wide shortfall = 0;
  std::vector<Wide> best(branch.item_count());
  for (std::size_t at = 0; at < step.players.size(); ++at) {
    const PlayerId player = step.players[at];
    const Wide weight = step.weights[at];
    const Wide toll = step.tolls[at];
    if (toll > 0 && branch.room[player] == kNoLimit) return false;
    shortfall += weight * branch.need[player] - toll * branch.room[player];
    for (ItemId item = 0; item < branch.item_count(); ++item) {
      if (branch.allowance[player][item] == 0) continue;
      const Wide worth = std::min<Wide>(branch.value[player][item], branch.need[player]);
      best[item] = std::max(best[item], weight * worth - toll);
    }
  }
  for (ItemId item = 0; item < branch.item_count(); ++item) {
    shortfall -= best[item] * branch.quantity[item];
  }
  return shortfall > 0;
}

bool step_holds(const PlainBranch& branch, const GroupStep& step) {
  CapacityStep untolled = {step.players, step.weights, {}};
  untolled.weights.resize(step.players.size(), 1);
  untolled.tolls.resize(step.players.size(), 0);
  return step_holds(branch, untolled);
}

bool step_holds(const PlainBranch& branch, const PricesStep& step) {
  std::vector<std::int64_t> prices(branch.item_count());
  Wide surplus = 0;
  for (const auto& [item, price] : step.prices) {
    prices[item] = price;
    surplus -= Wide{price} * branch.quantity[item];
  }
  for (const auto& [player, budget] : step.budgets) {
    if (branch.cheapest(player, prices).value_or(budget) < budget) return false;
    surplus += budget;
  }
  return surplus > 0;
}

bool step_holds(const PlainBranch& branch, const SplitStep& step) {
  return branch.quantity[step.item] <= 1;
}

bool step_holds(const PlainBranch& branch, const MergeStep& step) {
  return std::ranges::all_of(step.items, [&](ItemId item) {
    return !branch.restricted[item] && branch.equal_items(step.items[0], item);
  });
}

bool step_holds(const PlainBranch& branch, const TakeStep& step) {
  const PlayerId first = step.players[0];
  return step.copies <= std::min(branch.available(first, step.item), branch.room[first]) &&
         std::ranges::all_of(
             step.players, [&](PlayerId player) { return branch.interchangeable(first, player); });
}

bool step_holds(const PlainBranch& /*branch*/, const FatStep& /*step*/) { return true; }

std::optional<Wide> cheapest_from(const PlainBranch& branch, PlayerId player,
                                  std::span<const std::int64_t> prices, ItemId item, Wide missing,
                                  Count room) {
  if (missing <= 0) return 0;
  if (item == branch.item_count()) return std::nullopt;
  std::optional<Wide> best;
  for (Count copies = 0; copies <= std::min(room, branch.available(player, item)); ++copies) {
    const Wide worth = Wide{copies} * branch.value[player][item];
    const auto rest =
        cheapest_from(branch, player, prices, item + 1, missing - worth, room - copies);
    if (!rest) continue;
    const Wide cost = *rest + Wide{copies} * prices[item];
    best = std::min(best.value_or(cost), cost);
  }
  return best;
}

}  // namespace

PlainBranch::PlainBranch(const Instance& instance, const Number& bound)
    : room(instance.data().max_items),
      quantity(instance.data().quantity),
      restricted(instance.item_count()),
      value(instance.player_count()),
      allowance(instance.player_count()) {
  const InstanceData& data = instance.data();
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const Number target = bound * (Number(data.share[player]) * data.share_unit) / data.unit;
    const Wide whole = target.numerator() / target.denominator();
    need.push_back(std::max<Wide>(0, whole - data.start[player] + 1));
    for (ItemId item = 0; item < data.item_count(); ++item) {
      const Units worth = data.value_to(player, item);
      value[player].push_back(std::max<Units>(0, worth));
      allowance[player].push_back(worth == InstanceData::kIneligible ? 0 : kNoLimit);
    }
  }
}

Count PlainBranch::available(PlayerId player, ItemId item) const {
  return std::min(quantity[item], allowance[player][item]);
}

bool PlainBranch::equal_items(ItemId first, ItemId second) const {
  return std::ranges::all_of(value, [&](const auto& row) { return row[first] == row[second]; });
}

bool PlainBranch::interchangeable(PlayerId first, PlayerId second) const {
  const auto offer = [this](PlayerId player, ItemId item) {
    const std::pair<Wide, Count> both(std::min<Wide>(value[player][item], need[player]),
                                      available(player, item));
    return both.first > 0 && both.second > 0 ? both : std::pair<Wide, Count>();
  };
  for (ItemId item = 0; item < item_count(); ++item) {
    if (offer(first, item) != offer(second, item)) return false;
  }
  return need[first] == need[second] && room[first] == room[second];
}

std::optional<Wide> PlainBranch::cheapest(PlayerId player,
                                          std::span<const std::int64_t> prices) const {
  return cheapest_from(*this, player, prices, 0, need[player], room[player]);
}

bool PlainBranch::holds(const Step& step) const {
  return std::visit([this](const auto& rule) { return step_holds(*this, rule); }, step);
}

std::vector<PlainBranch> PlainBranch::children(const Step& step) const {
  std::vector<PlainBranch> next;
  if (const auto* merge = std::get_if<MergeStep>(&step)) {
    next.assign(1, *this);
    for (const ItemId item : merge->items) next[0].quantity[item] = 0;
    for (const ItemId item : merge->items) next[0].quantity[merge->items[0]] += quantity[item];
  } else if (const auto* split = std::get_if<SplitStep>(&step)) {
    next.assign(2, *this);
    for (PlayerId player = 0; player < player_count(); ++player) {
      next[std::ranges::count(split->players, player)].allowance[player][split->item] = 0;
    }
    next[0].restricted[split->item] = next[1].restricted[split->item] = true;
  } else if (const auto* take = std::get_if<TakeStep>(&step)) {
    next.assign(2, *this);
    const auto& [item, players, copies] = *take;
    const PlayerId first = players[0];
    const Count handed = std::min({copies, available(first, item), room[first]});
    next[0].need[first] = std::max<Wide>(0, need[first] - Wide{handed} * value[first][item]);
    next[0].quantity[item] -= handed;
    next[0].allowance[first][item] -= handed;
    if (room[first] != kNoLimit) next[0].room[first] -= handed;
    for (const PlayerId player : players) {
      next[1].allowance[player][item] = std::min(allowance[player][item], copies - 1);
    }
    next[1].restricted[item] = true;
  } else if (const auto* fat = std::get_if<FatStep>(&step)) {
    next.assign(2, *this);
    const PlayerId player = fat->player;
    for (ItemId item = 0; item < item_count(); ++item) {
      if (need[player] == 0 || value[player][item] == 0 || available(player, item) == 0) continue;
      PlainBranch& without = next[value[player][item] >= need[player] ? 1 : 0];
      without.allowance[player][item] = 0;
      without.restricted[item] = true;
    }
  }
  return next;
}

bool plainly_proves(const Instance& instance, const Number& bound, const Proof& proof) {
  std::vector<PlainBranch> open = {PlainBranch(instance, bound)};
  for (const Step& step : proof.steps) {
    if (open.empty() || !open.back().holds(step)) return false;
    const auto children = open.back().children(step);
    open.pop_back();
    open.insert(open.end(), children.rbegin(), children.rend());
  }
  return open.empty();
}

}  // namespace evenhand::test

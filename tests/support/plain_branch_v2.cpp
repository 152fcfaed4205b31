#include "support/plain_branch_v2.hpp"

#include <algorithm>
#include <functional>

namespace evenhand::test {

namespace {

constexpr Wide kGreatestSum = 1'000'000'000'000'000'000;

PlainBranchV2::Limits limits_of(Range range, Units start = 0) {
  PlainBranchV2::Limits limits{std::max<Wide>(0, range.min - start), {}};
  if (range.max != Range::kUnlimited) limits.max = range.max - start;
  return limits;
}

PlainBranchV2::Player root_player(const InstanceData& data, PlayerId player) {
  const RuleData& rules = data.rules;
  PlainBranchV2::Player made;
  made.range = {limits_of(rules.total_of(player), data.start[player]),
                {rules.min_items_of(player), {}}};
  if (data.max_items[player] != kNoLimit) made.range.back().max = data.max_items[player];
  made.range.resize(v2::kFirstMeasureRow + rules.measure_count());
  for (const auto& [measure, range] : rules.limits_of(player)) {
    made.range[v2::kFirstMeasureRow + measure] = limits_of(range);
  }
  made.range.insert(made.range.end(), rules.apart.size(), {0, 1});
  const auto own = [&](std::span<const PlayerCopies> holders) {
    const auto found = std::ranges::find(holders, player, &PlayerCopies::player);
    return found == holders.end() ? 0 : found->copies;
  };
  for (ItemId item = 0; item < data.item_count(); ++item) {
    const bool eligible = data.value_to(player, item) != InstanceData::kIneligible;
    made.eligible.push_back(eligible);
    made.value.push_back(eligible ? data.value_to(player, item) : 0);
    made.lower.push_back(own(rules.fixed_of(item)));
    made.upper.push_back(eligible ? std::min(data.quantity[item], rules.max_per_player_of(item))
                                  : 0);
    made.held.push_back(own(rules.current_of(item)));
    made.weight.push_back(std::min<Count>(made.held.back(), 1));
  }
  return made;
}

PlainBranchV2::Item root_item(const InstanceData& data, Objective objective, ItemId item) {
  const RuleData& rules = data.rules;
  PlainBranchV2::Item made{
      data.quantity[item],
      rules.is_required(item) || (low_is_best(objective) && !data.eligible(item).empty()),
      rules.max_per_player_of(item) == kNoLimit && rules.fixed_of(item).empty() &&
          std::ranges::count(rules.together.cells, item) +
                  std::ranges::count(rules.apart.cells, item) ==
              0,
      {0, 1}};
  made.amount.resize(v2::kFirstMeasureRow + rules.measure_count());
  for (const Use& use : rules.uses_of(item))
    made.amount[v2::kFirstMeasureRow + use.measure] = use.amount;
  for (std::int32_t list = 0; list < rules.apart.size(); ++list) {
    made.amount.push_back(std::ranges::count(rules.apart[list], item));
  }
  return made;
}

bool lists(const std::vector<PlayerId>& players, PlayerId player) {
  return std::ranges::count(players, player) > 0;
}

}  // namespace

PlainBranchV2::PlainBranchV2(const Instance& instance, const Certificate& claim)
    : data(&instance.data()), move_limit(data->rules.max_moves) {
  for (PlayerId player = 0; player < data->player_count(); ++player) {
    players.push_back(root_player(*data, player));
  }
  for (ItemId item = 0; item < data->item_count(); ++item) {
    items.push_back(root_item(*data, claim.objective, item));
  }
  for (std::int32_t list = 0; list < data->rules.together.size(); ++list) {
    make_block(data->rules.together[list]);
  }
  if (claim.infeasible) {
    // It narrows nothing.
  } else if (claim.objective == Objective::kMoves) {
    const Wide fewer = divide_up(claim.bound.numerator(), claim.bound.denominator()) - 1;
    move_limit = std::min(fewer, move_limit.value_or(kGreatestSum));
  } else if (claim.objective == Objective::kSpread) {
    spread = claim.bound;
  } else {
    low_is_best(claim.objective) ? keep_below(claim.bound) : keep_above(claim.bound);
  }
  for (Player& player : players) {
    for (ItemId item = 0; item < item_count(); ++item) {
      if (!move_limit) player.held[item] = player.weight[item] = 0;
      if (player.held[item] > 0) items[item].mergeable = false;
      for (v2::RowId row = row_count() - data->rules.apart.size(); row < row_count(); ++row) {
        if (items[item].amount[row] > 0)
          player.upper[item] = std::min<Count>(player.upper[item], 1);
        if (items[item].amount[row] > 1) player.upper[item] = 0;
      }
    }
  }
}

void PlainBranchV2::make_block(std::span<const ItemId> members) {
  Item block{0, false, false, std::vector<Units>(row_count())};
  for (const ItemId member : members) {
    if (items[member].quantity == 0) continue;
    block.quantity = 1;
    block.required = block.required || items[member].required;
    for (v2::RowId row = 0; row < row_count(); ++row) {
      block.amount[row] += items[member].quantity * items[member].amount[row];
    }
  }
  const ItemId first = members.front();
  for (Player& player : players) {
    Units value = 0;
    Count lower = 0;
    Count upper = block.quantity;
    Count weight = 0;
    for (const ItemId member : members) {
      const Count quantity = items[member].quantity;
      value += quantity * player.value[member];
      if (player.lower[member] > 0)
        lower = std::max<Count>(lower, player.lower[member] > quantity ? 2 : 1);
      if (player.upper[member] < quantity) upper = 0;
      weight += player.held[member];
      player.lower[member] = player.upper[member] = player.held[member] = player.weight[member] = 0;
    }
    player.value[first] = value;
    player.lower[first] = lower;
    player.upper[first] = upper;
    player.held[first] = std::min<Count>(weight, 1);
    player.weight[first] = weight;
  }
  for (const ItemId member : members) items[member].quantity = 0;
  if (block.quantity > 0) items[first] = block;
}

void PlainBranchV2::keep_above(const Number& level) {
  for (PlayerId player = 0; player < player_count(); ++player) {
    const Number total = level * data->share_unit / data->unit * data->share[player];
    const Wide least = std::min(total.numerator() / total.denominator() + 1, kGreatestSum + 1);
    Wide& min = players[player].range[v2::kTotalRow].min;
    min = std::max(min, least - data->start[player]);
  }
}

void PlainBranchV2::keep_below(const Number& level) {
  for (PlayerId player = 0; player < player_count(); ++player) {
    const Number total = level * data->share_unit / data->unit * data->share[player];
    const Wide most = std::min(divide_up(total.numerator(), total.denominator()) - 1, kGreatestSum);
    std::optional<Wide>& max = players[player].range[v2::kTotalRow].max;
    max = std::min(max.value_or(kGreatestSum), most - data->start[player]);
  }
}

Count PlainBranchV2::free_copies(ItemId item) const {
  Count free = items[item].quantity;
  for (const Player& player : players) free -= player.lower[item];
  return free;
}

bool PlainBranchV2::equal_items(ItemId first, ItemId second) const {
  const auto sees_no_difference = [&](const Player& player) {
    return player.eligible[first] == player.eligible[second] &&
           player.value[first] == player.value[second];
  };
  return items[first].mergeable && items[second].mergeable &&
         items[first].required == items[second].required &&
         items[first].amount == items[second].amount &&
         std::ranges::all_of(players, sees_no_difference);
}

bool PlainBranchV2::interchangeable(PlayerId first, PlayerId second) const {
  const Player& a = players[first];
  const Player& b = players[second];
  for (ItemId item = 0; item < item_count(); ++item) {
    if (a.upper[item] > 0 && a.value[item] != b.value[item]) return false;
  }
  return data->share[first] == data->share[second] && data->start[first] == data->start[second] &&
         a.range == b.range && a.lower == b.lower && a.upper == b.upper && a.held == b.held &&
         a.weight == b.weight;
}

std::optional<PlainBranchV2::Bundle> PlainBranchV2::cheapest(PlayerId player,
                                                             std::span<const std::int64_t> prices,
                                                             std::int64_t move_price) const {
  const Player& own = players[player];
  std::optional<Bundle> best;
  std::vector<Count> copies(item_count());
  const auto is_in_range = [&] {
    for (v2::RowId row = 0; row < row_count(); ++row) {
      Wide sum = 0;
      for (ItemId item = 0; item < item_count(); ++item)
        sum += Wide{copies[item]} * amount(player, item, row);
      if (sum < own.range[row].min || sum > own.range[row].max.value_or(sum)) return false;
    }
    return true;
  };
  const std::function<void(ItemId, Wide)> choose = [&](ItemId item, Wide cost) {
    if (item == item_count()) {
      if ((!best || cost < best->cost) && is_in_range()) best = Bundle{cost, copies};
      return;
    }
    const Count most = std::min(own.upper[item], own.lower[item] + free_copies(item));
    for (Count& taken = copies[item] = own.lower[item]; taken <= most; ++taken) {
      const Count moves = own.weight[item] * std::max<Count>(0, own.held[item] - taken);
      choose(item + 1, cost + Wide{prices[item]} * taken + Wide{move_price} * moves);
    }
  };
  choose(0, 0);
  return best;
}

// Copy by copy. Nothing if there is no way to place the item.
std::optional<Wide> PlainBranchV2::least(ItemId item, const v2::LinearStep& step) const {
  Wide sum = 0;
  std::vector<Wide> optional_copies;
  for (PlayerId player = 0; player < player_count(); ++player) {
    const Player& own = players[player];
    const Limits& total = own.range[v2::kTotalRow];
    const Count upper = total.max && own.value[item] > *total.max ? 0 : own.upper[item];
    if (own.lower[item] > upper) return std::nullopt;
    Wide cost = 0;
    for (const v2::Multipliers& group : step.groups) {
      if (!lists(group.players, player)) continue;
      for (const auto& [row, multiplier] : group.rows) {
        const Wide full = amount(player, item, row);
        cost += multiplier *
                (row == v2::kTotalRow && multiplier < 0 ? std::min(full, total.min) : full);
      }
    }
    for (Count copy = 0; copy < upper; ++copy) {
      const Wide net = cost - (copy < own.held[item] ? Wide{step.moves} * own.weight[item] : 0);
      copy < own.lower[item] ? void(sum += net) : optional_copies.push_back(net);
    }
  }
  std::ranges::sort(optional_copies);
  const Count free = free_copies(item);
  if (free < 0 || (items[item].required && std::ssize(optional_copies) < free)) return std::nullopt;
  for (Count at = 0; at < free && at < std::ssize(optional_copies); ++at) {
    if (items[item].required || optional_copies[at] < 0) sum += optional_copies[at];
  }
  return sum;
}

bool PlainBranchV2::linear_holds(const v2::LinearStep& step) const {
  if (step.moves != 0 && !move_limit) return false;
  if (move_limit.value_or(0) < 0) return true;
  Wide surplus = -step.moves * move_limit.value_or(0);
  for (const Player& player : players) {
    for (const Limits& range : player.range) {
      if (range.max && range.min > *range.max) return true;
    }
    for (ItemId item = 0; item < item_count(); ++item) {
      surplus += Wide{step.moves} * player.held[item] * player.weight[item];
    }
  }
  for (const v2::Multipliers& group : step.groups) {
    for (const PlayerId player : group.players) {
      for (const auto& [row, multiplier] : group.rows) {
        const Limits& range = players[player].range[row];
        if (multiplier > 0 && !range.max) return false;
        surplus -= multiplier * (multiplier > 0 ? *range.max : range.min);
      }
    }
  }
  for (ItemId item = 0; item < item_count(); ++item) {
    const auto cost = least(item, step);
    if (!cost) return true;
    surplus += *cost;
  }
  return surplus > 0;
}

bool PlainBranchV2::prices_hold(const v2::PricesStep& step) const {
  if (step.moves != 0 && !move_limit) return false;
  Wide surplus = -step.moves * move_limit.value_or(0);
  std::vector<std::int64_t> prices(item_count());
  for (const auto& [item, price] : step.prices) {
    if (price < 0 && !items[item].required) return false;
    prices[item] = price;
    surplus -= Wide{price} * items[item].quantity;
  }
  std::vector<std::int64_t> budgets(player_count());
  for (const auto& [player, budget] : step.budgets) surplus += budgets[player] = budget;
  for (PlayerId player = 0; surplus > 0 && player < player_count(); ++player) {
    const auto bundle = cheapest(player, prices, step.moves);
    if (bundle && bundle->cost < budgets[player]) return false;
  }
  return surplus > 0;
}

bool PlainBranchV2::holds(const v2::Step& step) const {
  if (const auto* linear = std::get_if<v2::LinearStep>(&step)) return linear_holds(*linear);
  if (const auto* prices = std::get_if<v2::PricesStep>(&step)) return prices_hold(*prices);
  if (const auto* split = std::get_if<v2::SplitStep>(&step)) return free_copies(split->item) <= 1;
  if (const auto* merge = std::get_if<v2::MergeStep>(&step)) {
    return only_merged && std::ranges::all_of(merge->items, [&](ItemId item) {
             return equal_items(merge->items.front(), item);
           });
  }
  if (const auto* take = std::get_if<v2::TakeStep>(&step)) {
    return std::ranges::all_of(take->players, [&](PlayerId player) {
      return interchangeable(take->players.front(), player);
    });
  }
  return spread.has_value();
}

std::vector<PlainBranchV2> PlainBranchV2::children(const v2::Step& step) const {
  PlainBranchV2 first = *this;
  if (const auto* merge = std::get_if<v2::MergeStep>(&step)) {
    const ItemId kept = merge->items.front();
    for (const ItemId item : std::span(merge->items).subspan(1)) {
      first.items[kept].quantity += std::exchange(first.items[item].quantity, 0);
      for (Player& player : first.players)
        player.upper[kept] += std::exchange(player.upper[item], 0);
    }
    return {first};
  }
  first.only_merged = false;
  PlainBranchV2 second = first;
  if (const auto* split = std::get_if<v2::SplitStep>(&step)) {
    for (PlayerId player = 0; player < player_count(); ++player) {
      Player& barred = (lists(split->players, player) ? second : first).players[player];
      barred.upper[split->item] = std::min(barred.upper[split->item], barred.lower[split->item]);
    }
  } else if (const auto* take = std::get_if<v2::TakeStep>(&step)) {
    Count& lower = first.players[take->players.front()].lower[take->item];
    lower = std::max(lower, take->copies);
    for (const PlayerId player : take->players) {
      Count& upper = second.players[player].upper[take->item];
      upper = std::min(upper, take->copies - 1);
    }
  } else if (const auto* level = std::get_if<v2::LevelStep>(&step)) {
    const Number& x = level->level;
    const Number bound = spread.value_or(0);
    first.keep_below({x.numerator() * bound.denominator() + bound.numerator() * x.denominator(),
                      x.denominator() * bound.denominator()});
    second.keep_above(x);
  } else {
    return {};
  }
  return {first, second};
}

bool plainly_proves(const Instance& instance, const Certificate& certificate) {
  const std::vector<v2::Step>& steps = certificate.proof->steps_v2;
  if (steps.empty()) {
    return low_is_best(certificate.objective) && !certificate.infeasible && certificate.bound == 0;
  }
  std::vector<PlainBranchV2> open = {PlainBranchV2(instance, certificate)};
  for (const v2::Step& step : steps) {
    if (open.empty() || !open.back().holds(step)) return false;
    const auto children = open.back().children(step);
    open.pop_back();
    open.insert(open.end(), children.rbegin(), children.rend());
  }
  return open.empty();
}

}  // namespace evenhand::test

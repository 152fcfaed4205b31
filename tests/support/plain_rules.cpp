#include "support/plain_rules.hpp"

#include <algorithm>
#include <numeric>

namespace evenhand::test {

namespace {

Count count_of(const std::vector<Count>& bundle) {
  return std::accumulate(bundle.begin(), bundle.end(), Count{0});
}

Units total_of(const InstanceData& data, const Copies& copies, PlayerId player) {
  Units total = data.start[player];
  for (ItemId item = 0; item < data.item_count(); ++item) {
    total += copies[player][item] * std::max<Units>(0, data.value_to(player, item));
  }
  return total;
}

Units measure_of(const InstanceData& data, const std::vector<Count>& bundle, MeasureId measure) {
  Units sum = 0;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    for (const Use& use : data.rules.uses_of(item)) {
      if (use.measure == measure) sum += bundle[item] * use.amount;
    }
  }
  return sum;
}

Count left_of(const InstanceData& data, const Copies& copies, ItemId item) {
  Count left = data.quantity[item];
  for (const auto& bundle : copies) left -= bundle[item];
  return left;
}

// Without the minimums, a bundle that fails cannot be mended by more copies.
bool bundle_keeps_limits(const InstanceData& data, const Copies& copies, PlayerId player,
                         bool with_minimums) {
  const RuleData& rules = data.rules;
  const std::vector<Count>& bundle = copies[player];
  const auto within = [&](Units sum, Range range) {
    return sum <= range.max && (!with_minimums || sum >= range.min);
  };
  for (const auto& [measure, range] : rules.limits_of(player)) {
    if (!within(measure_of(data, bundle, measure), range)) return false;
  }
  for (std::int32_t list = 0; list < rules.apart.size(); ++list) {
    Count from_list = 0;
    for (const ItemId item : rules.apart[list]) from_list += bundle[item];
    if (from_list > 1) return false;
  }
  return within(count_of(bundle), {rules.min_items_of(player), data.max_items[player]}) &&
         within(total_of(data, copies, player), rules.total_of(player));
}

bool item_keeps_rules(const InstanceData& data, Objective objective, const Copies& copies,
                      ItemId item) {
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    const Count given = copies[player][item];
    if (given > data.rules.max_per_player_of(item)) return false;
    if (given > 0 && data.value_to(player, item) == InstanceData::kIneligible) return false;
  }
  for (const PlayerCopies& fixed : data.rules.fixed_of(item)) {
    if (copies[fixed.player][item] < fixed.copies) return false;
  }
  const bool required =
      data.rules.is_required(item) || (low_is_best(objective) && !data.eligible(item).empty());
  const Count left = left_of(data, copies, item);
  return required ? left == 0 : left >= 0;
}

bool stays_together(const InstanceData& data, const Copies& copies, std::span<const ItemId> list) {
  return std::ranges::all_of(copies, [&](const std::vector<Count>& bundle) {
    return std::ranges::all_of(list, [&](ItemId item) { return bundle[item] == 0; }) ||
           std::ranges::all_of(list,
                               [&](ItemId item) { return bundle[item] == data.quantity[item]; });
  });
}

Number level_of(const InstanceData& data, const Copies& copies, PlayerId player) {
  return data.level(total_of(data, copies, player), data.share[player]);
}

Number difference(const Number& high, const Number& low) {
  return {high.numerator() * low.denominator() - low.numerator() * high.denominator(),
          high.denominator() * low.denominator()};
}

// Pairs the losses with the gains, both in the order of the players.
void list_moves(const InstanceData& data, const Copies& copies, ItemId item,
                std::vector<Move>& moves) {
  std::vector<Count> gain;
  for (const auto& bundle : copies) gain.push_back(bundle[item]);
  for (const PlayerCopies& held : data.rules.current_of(item)) gain[held.player] -= held.copies;
  for (PlayerId from = 0; from < data.player_count(); ++from) {
    if (gain[from] >= 0) continue;
    const std::size_t first = moves.size();
    for (PlayerId to = 0; to < data.player_count(); ++to) {
      const Count moved = std::min(-gain[from], gain[to]);
      if (moved <= 0) continue;
      moves.push_back({item, from, to, moved});
      gain[from] += moved;
      gain[to] -= moved;
    }
    if (gain[from] == 0) continue;
    moves.insert(moves.begin() + static_cast<std::ptrdiff_t>(first), {item, from, {}, -gain[from]});
  }
}

LeftoverReason reason_of(const InstanceData& data, const Copies& copies, ItemId item) {
  for (const PlayerId player : data.eligible(item)) {
    if (count_of(copies[player]) < data.max_items[player]) return LeftoverReason::kRules;
  }
  return data.eligible(item).empty() ? LeftoverReason::kNobodyEligible : LeftoverReason::kMaxItems;
}

}  // namespace

Copies copies_of(const InstanceData& data, const std::vector<Grant>& allocation) {
  Copies copies(data.player_count(), std::vector<Count>(data.item_count()));
  for (const Grant& grant : allocation) copies[grant.player][grant.item] += grant.copies;
  return copies;
}

bool keeps_rules(const InstanceData& data, Objective objective, const Copies& copies) {
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (!item_keeps_rules(data, objective, copies, item)) return false;
  }
  for (std::int32_t list = 0; list < data.rules.together.size(); ++list) {
    if (!stays_together(data, copies, data.rules.together[list])) return false;
  }
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    if (!bundle_keeps_limits(data, copies, player, true)) return false;
  }
  return !data.rules.max_moves || moves_of(data, copies) <= *data.rules.max_moves;
}

bool could_give_more(const InstanceData& data, Objective objective, const Copies& copies) {
  for (ItemId item = 0; item < data.item_count(); ++item) {
    if (left_of(data, copies, item) == 0) continue;
    for (PlayerId player = 0; player < data.player_count(); ++player) {
      Copies more = copies;
      ++more[player][item];
      for (std::int32_t list = 0; list < data.rules.together.size(); ++list) {
        const auto members = data.rules.together[list];
        if (std::ranges::count(members, item) == 0) continue;
        for (const ItemId member : members) more[player][member] = data.quantity[member];
      }
      if (keeps_rules(data, objective, more)) return true;
    }
  }
  return false;
}

Count moves_of(const InstanceData& data, const Copies& copies) {
  Count moves = 0;
  for (ItemId item = 0; item < data.item_count(); ++item) {
    for (const PlayerCopies& held : data.rules.current_of(item)) {
      moves += std::max<Count>(0, held.copies - copies[held.player][item]);
    }
  }
  return moves;
}

std::vector<Number> levels_of(const InstanceData& data, Objective objective, const Copies& copies) {
  std::vector<Number> levels;
  levels.reserve(copies.size());
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    levels.push_back(level_of(data, copies, player));
  }
  std::ranges::sort(levels);
  if (low_is_best(objective)) std::ranges::reverse(levels);
  return levels;
}

Number value_of(const InstanceData& data, Objective objective, const Copies& copies) {
  if (objective == Objective::kMoves) return moves_of(data, copies);
  const auto levels = levels_of(data, objective, copies);
  return objective == Objective::kSpread ? difference(levels.front(), levels.back())
                                         : levels.front();
}

void for_each_allocation(const InstanceData& data, Objective objective,
                         const std::function<void(const Copies&)>& visit) {
  Copies copies = copies_of(data, {});
  const std::function<void(ItemId, std::size_t)> place = [&](ItemId item, std::size_t position) {
    if (item == data.item_count()) {
      if (keeps_rules(data, objective, copies)) visit(copies);
    } else if (position == data.eligible(item).size()) {
      if (item_keeps_rules(data, objective, copies, item)) place(item + 1, 0);
    } else {
      const PlayerId player = data.eligible(item)[position];
      Count& given = copies[player][item];
      place(item, position + 1);
      for (const Count most = left_of(data, copies, item); ++given <= most;) {
        if (!bundle_keeps_limits(data, copies, player, false)) break;
        place(item, position + 1);
      }
      given = 0;
    }
  };
  place(0, 0);
}

Result result_of(const InstanceData& data, const Copies& copies, const Certificate& certificate) {
  Result result;
  result.certificate = certificate;
  result.objective = certificate.objective;
  result.bound = certificate.bound;
  result.value = value_of(data, result.objective, copies);
  result.status = result.value == result.bound ? Status::kOptimal : Status::kFeasible;
  const auto [lesser, greater] = std::minmax(result.value, result.bound);
  result.gap = greater == 0 ? 0 : 1 - lesser.to_double() / greater.to_double();
  for (ItemId item = 0; item < data.item_count(); ++item) {
    for (PlayerId player = 0; player < data.player_count(); ++player) {
      if (copies[player][item] > 0)
        result.allocation.push_back({player, item, copies[player][item]});
    }
    if (const Count left = left_of(data, copies, item); left > 0) {
      result.unallocated.push_back({item, left, reason_of(data, copies, item)});
    }
    list_moves(data, copies, item, result.moves);
  }
  for (PlayerId player = 0; player < data.player_count(); ++player) {
    result.totals.push_back(data.amount(total_of(data, copies, player)));
  }
  for (MeasureId measure = 0; measure < data.rules.measure_count(); ++measure) {
    result.measures.push_back({std::string(data.rules.measure_names[measure]), {}});
    for (const auto& bundle : copies) {
      result.measures.back().sums.push_back(Number(measure_of(data, bundle, measure)) *
                                            data.rules.measure_unit[measure]);
    }
  }
  return result;
}

}  // namespace evenhand::test

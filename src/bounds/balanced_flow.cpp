#include "bounds/balanced_flow.hpp"

#include <algorithm>

#include "bounds/cover/group_bound.hpp"
#include "instance/limits.hpp"
#include "problem/list_caps.hpp"
#include "problem/water_fill.hpp"

namespace evenhand {

namespace {

// A flow that only starts a rounding need not be exactly leximin.
struct RoughBalanceParams {
  std::size_t least_arcs = 2'000;   // a smaller network is balanced exactly
  int most_rounds = 6;              // of splitting parts
  Units supply_per_unmet = 20'000;  // a part with less unmet than 1 in this is not split
};
constexpr RoughBalanceParams kRoughBalance;

}  // namespace

BalancedFlow::BalancedFlow(const Problem& problem)
    : problem_(problem), flow_(problem.lists, problem.incidences) {}

void BalancedFlow::cap_supplies(std::span<const Units> needs) {
  const ListCaps caps(problem_, needs);
  for (ListId list = 0; list < problem_.lists.size(); ++list) {
    const Units cap = caps.of(list);
    Units supply = 0;
    for (TypeId type = problem_.first_type[list]; type < problem_.first_type[list + 1]; ++type) {
      supply += problem_.count[type] * std::min(problem_.value[type], cap);
    }
    flow_.supply[list] = supply;
  }
}

void BalancedFlow::level_demands(std::span<const PlayerId> players, Units supply, Units step,
                                 Goal goal) {
  std::vector<Recipient> recipients;
  for (const PlayerId player : players) {
    const Count room = goal == Goal::kCopies ? std::min(supply, problem_.limit[player]) : supply;
    recipients.push_back({problem_.start[player], problem_.share[player], step, room});
  }
  water_fill(recipients, supply);
  for (std::size_t at = 0; at < players.size(); ++at)
    flow_.demand[players[at]] = recipients[at].copies;
}

// Part 0 is always the poorest: a split part keeps its poorer side.
bool BalancedFlow::decompose(Units step, Goal goal, Work& work) {
  const bool rough = goal == Goal::kStart && problem_.lists.cells.size() > kRoughBalance.least_arcs;
  std::vector<bool> changed = {true};
  for (int round = 1;; ++round) {
    const auto parts = static_cast<std::int32_t>(changed.size());
    const auto members = Rows<PlayerId>::gather(parts, [&](auto put) {
      for (PlayerId player = 0; player < problem_.player_count(); ++player) {
        put(flow_.sink_part[player], player);
      }
    });
    std::vector<Units> supply(parts);
    for (ListId list = 0; list < problem_.lists.size(); ++list) {
      supply[flow_.source_part[list]] += flow_.supply[list];
    }
    for (std::int32_t part = 0; part < parts; ++part) {
      if (changed[part]) level_demands(members[part], supply[part], step, goal);
    }
    const bool solved =
        rough ? flow_.solve_roughly(graph::Transport::kHarmlessFraction, work) : flow_.solve(work);
    if (!solved) return false;

    std::vector<std::int32_t> richer(parts, 0);
    for (std::int32_t part = 0; part < parts; ++part) {
      Units unmet = 0;
      for (const PlayerId player : members[part]) {
        if (flow_.sink_cut_off(player)) unmet += flow_.unmet(player);
      }
      changed[part] = rough ? round < kRoughBalance.most_rounds &&
                                  unmet > supply[part] / kRoughBalance.supply_per_unmet
                            : unmet > 0;
      if (!changed[part]) continue;
      richer[part] = static_cast<std::int32_t>(changed.size());
      changed.push_back(true);
      for (const PlayerId player : members[part]) {
        if (!flow_.sink_cut_off(player)) flow_.sink_part[player] = richer[part];
      }
    }
    if (std::ssize(changed) == parts) return true;
    for (ListId list = 0; list < problem_.lists.size(); ++list) {
      auto& part = flow_.source_part[list];
      if (richer[part] != 0 && !flow_.source_cut_off(list)) part = richer[part];
    }
  }
}

void BalancedFlow::balance_value(std::span<const Units> needs, Work& work) {
  cap_supplies(needs);
  decompose(1, Goal::kStart, work);
}

bool BalancedFlow::balance_units(Work& work) {
  cap_supplies(std::vector<Units>(problem_.player_count(), limits::kTotal));
  return decompose(1, Goal::kUnits, work);
}

bool BalancedFlow::balance_copies(Units value, Work& work) {
  cap_supplies(std::vector<Units>(problem_.player_count(), 1));
  return decompose(value, Goal::kCopies, work);
}

std::vector<PlayerId> BalancedFlow::poorest_part() const {
  std::vector<PlayerId> players;
  for (PlayerId player = 0; player < problem_.player_count(); ++player) {
    if (flow_.sink_part[player] == 0) players.push_back(player);
  }
  return players;
}

bool BalancedFlow::try_group(std::vector<PlayerId> players, const LevelGrid& grid, Level reached,
                             Refutation& best) const {
  auto better = bound_by_group(problem_, grid, {std::move(players), {}, {}}, reached, best.bound);
  if (better) best = std::move(*better);
  return better.has_value();
}

void BalancedFlow::try_poorest_part(const LevelGrid& grid, Level reached, Refutation& best) const {
  if (auto poorest = poorest_part(); std::ssize(poorest) < problem_.player_count()) {
    try_group(std::move(poorest), grid, reached, best);
  }
}

bool BalancedFlow::tighten(const LevelGrid& grid, Level reached, Refutation& best, Work& work) {
  try_poorest_part(grid, reached, best);
  std::ranges::fill(flow_.sink_part, 0);
  std::ranges::fill(flow_.source_part, 0);
  while (reached < best.bound) {
    flow_.demand = problem_.needs_to_beat(grid.below(best.bound));
    cap_supplies(flow_.demand);
    if (!flow_.solve(work)) return false;
    std::vector<PlayerId> deficient;
    bool any_unmet = false;
    for (PlayerId player = 0; player < problem_.player_count(); ++player) {
      if (flow_.sink_cut_off(player) && flow_.demand[player] > 0) deficient.push_back(player);
      any_unmet |= flow_.unmet(player) > 0;
    }
    if (!any_unmet || !try_group(std::move(deficient), grid, reached, best)) break;
  }
  return true;
}

std::optional<Refutation> bound_equal_values(const Problem& problem, Level level, Work& work) {
  const Units each = problem.value.empty() ? 1 : problem.value.front();
  graph::Transport flow(problem.lists, problem.incidences);
  flow.supply = problem.count;  // one type to a list
  bool whole_copies = true;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    const Units need = problem.need_to_beat(level, player);
    flow.demand[player] = divide_up(need, each);
    whole_copies &= need % each == 0;
    if (flow.demand[player] > problem.limit[player])
      return Refutation{level, {PricesStep{{{player, 1}}, {}}}};
  }
  if (!flow.solve(work)) return std::nullopt;
  GroupStep group;
  PricesStep counting;
  bool any_unmet = false;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    if (!flow.sink_cut_off(player) || flow.demand[player] == 0) continue;
    any_unmet |= flow.unmet(player) > 0;
    group.players.push_back(player);
    counting.budgets.emplace_back(player, flow.demand[player]);
  }
  if (!any_unmet) return std::nullopt;
  if (whole_copies) return Refutation{level, {std::move(group)}};
  for (TypeId type = 0; type < problem.type_count(); ++type) {
    if (flow.source_cut_off(problem.list[type])) counting.prices.emplace_back(type, 1);
  }
  return Refutation{level, {std::move(counting)}};
}

}  // namespace evenhand

#include "problem/general/subproblem.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "util/interned_rows.hpp"

namespace evenhand::general {
namespace {

// By player: what they are fixed to and hold, and their personal values, as a list of numbers.
Rows<Units> particulars(const Problem& problem, bool counts_moves) {
  return Rows<Units>::gather(problem.player_count(), [&](auto put) {
    const auto note = [&](PlayerId player, std::initializer_list<Units> numbers) {
      for (const Units number : numbers) put(player, number);
    };
    for (TypeId type = 0; type < problem.type_count(); ++type) {
      for (const auto& [player, copies] : problem.rules.fixed_of(type))
        note(player, {-1, type, copies});
      for (const Holding& held : problem.rules.held_of(type)) {
        if (counts_moves) note(held.player, {-2, type, held.copies, held.weight});
      }
      if (!problem.is_personal(type)) continue;
      const auto players = problem.lists[problem.list[type]];
      for (std::size_t at = 0; at < players.size(); ++at)
        put(players[at], problem.personal[type][at]);
    }
  });
}

}  // namespace

const Arc* PlayerClass::find(TypeId type) const {
  if (type < std::ssize(arcs) && arcs[type].type == type) return &arcs[type];
  const auto found = std::ranges::lower_bound(arcs, type, {}, &Arc::type);
  return found != arcs.end() && found->type == type ? &*found : nullptr;
}

Arc* PlayerClass::find(TypeId type) { return const_cast<Arc*>(std::as_const(*this).find(type)); }

std::optional<Subproblem> Subproblem::of(const Problem& problem, const Question& question,
                                         bool counts_moves, std::int64_t most_arcs) {
  const TypeRules& rules = problem.rules;
  Subproblem sub{
      &problem, {}, problem.count, std::vector<Count>(problem.type_count()), question.moves};
  counts_moves &= !rules.held_by.empty();
  const auto own = particulars(problem, counts_moves);
  InternedRows<Units> keys;
  std::vector<Units> key;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    const Range total = question.total[player];
    const Count held = counts_moves ? rules.held_by[player] : 0;
    // A checker sees what an ineligible player holds too, so such a player stands alone.
    Count eligible_held = 0;
    for (auto at = own[player].begin(); held > 0 && at != own[player].end(); ++at) {
      if (*at == -2) eligible_held += at[2] * at[3];
    }
    key = {problem.share[player],
           problem.start[player],
           total.min,
           total.max,
           rules.total[player].min,
           rules.total[player].max,
           rules.limit_set[player],
           held == eligible_held ? kNobody : player,
           std::ssize(own[player])};
    key.insert(key.end(), own[player].begin(), own[player].end());
    for (const Incidence incidence : problem.incidences[player]) key.push_back(incidence.list);
    const auto id = keys.intern(key);
    if (id == sub.class_count()) {
      auto& arcs =
          sub.classes.emplace_back(PlayerClass{{}, {}, total, rules.limits(player), held}).arcs;
      problem.for_each_type(player, [&](TypeId type, Units value) {
        const Holding holding = counts_moves ? rules.holding(player, type) : Holding{};
        arcs.push_back({type, value, rules.fixed_to(player, type), rules.cap[type], holding.copies,
                        holding.weight});
      });
      sub.classes.back().bounded_below = static_cast<std::int32_t>(
          std::ranges::count_if(arcs, [](const Arc& arc) { return arc.lower > 0; }));
      sub.classes.back().origin = id;
      if ((most_arcs -= std::ssize(arcs)) < 0) return std::nullopt;
    }
    sub.classes[id].members.push_back(player);
  }
  for (TypeId type = 0; type < rules.fixed.size(); ++type) {
    for (const auto& [player, copies] : rules.fixed[type]) sub.reserved[type] += copies;
  }
  return sub;
}

std::optional<Subproblem> Subproblem::pooled(const Problem& problem, const Question& question,
                                             std::int32_t most_classes) {
  const TypeRules& rules = problem.rules;
  assert(!problem.personalised() && rules.fixed.cells.empty() && !question.limits_moves());
  Subproblem sub{&problem, {}, problem.count, std::vector<Count>(problem.type_count())};
  InternedRows<Units> keys;
  for (PlayerId player = 0; player < problem.player_count(); ++player) {
    const Range total = question.total[player];
    const auto id =
        keys.intern(std::to_array<Units>({problem.share[player], problem.start[player], total.min,
                                          total.max, rules.limit_set[player]}));
    if (id >= most_classes) return std::nullopt;
    if (id == sub.class_count()) {
      PlayerClass& players =
          sub.classes.emplace_back(PlayerClass{{}, {}, total, rules.limits(player)});
      players.origin = id;
      for (TypeId type = 0; type < problem.type_count(); ++type)
        players.arcs.push_back({type, problem.value[type], 0, rules.cap[type]});
    }
    sub.classes[id].members.push_back(player);
  }
  return sub;
}

void Subproblem::aim(const Question& question) {
  moves = ceilings_only ? kAnyMoves : question.moves;
  for (PlayerClass& players : classes) {
    if (players.size() > 0) players.total = question.total[players.members.front()];
    if (ceilings_only) players.total.min = 0;
  }
}

std::int64_t Subproblem::arc_count() const {
  std::int64_t arcs = 0;
  for (const PlayerClass& players : classes) arcs += std::ssize(players.arcs);
  return arcs;
}

std::vector<Range> Subproblem::ranges_left(const PlayerClass& players) const {
  std::vector<Range> ranges = {players.total};
  ranges.insert(ranges.end(), players.limits.begin(), players.limits.end());
  for (const Arc& arc : players.arcs) {
    if (arc.lower == 0) continue;
    use_up(ranges[0], arc.lower * arc.value);
    for (const auto& [row, amount] : problem->rules.uses_of(arc.type))
      use_up(ranges[1 + row], arc.lower * amount);
  }
  return ranges;
}

bool Subproblem::suits(const PlayerClass& players, const Bundle& bundle, bool may_drop) const {
  Units value = 0;
  std::int32_t bounded_below = 0;
  for (const auto& [type, copies] : bundle) {
    if (may_drop && supply[type] == 0) continue;
    const Arc* arc = players.find(type);
    if (arc == nullptr || copies < arc->lower || copies > most(*arc)) return false;
    value += copies * arc->value;
    bounded_below += arc->lower > 0 ? 1 : 0;
  }
  return bounded_below == players.bounded_below && players.total.holds(value);
}

bool Subproblem::may_drop_items() const {
  return moves == kAnyMoves && std::ranges::all_of(classes, [](const PlayerClass& players) {
           return players.total.min <= 0 &&
                  std::ranges::all_of(players.limits,
                                      [](const Range& range) { return range.min <= 0; });
         });
}

Units Subproblem::value_of(const PlayerClass& players, const Bundle& bundle) {
  Units value = 0;
  for (const auto& [type, copies] : bundle) value += copies * players.find(type)->value;
  return value;
}

Count Subproblem::moves_of(const PlayerClass& players, const Bundle& bundle) {
  Count moves = players.all_held;
  for (auto part = bundle.begin(); moves > 0 && part != bundle.end(); ++part) {
    const Arc& arc = *players.find(part->type);
    moves -= arc.weight * std::min(arc.held, part->copies);
  }
  return moves;
}

}  // namespace evenhand::general

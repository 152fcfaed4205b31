#include "problem/cover/feasibility_problem.hpp"

#include <algorithm>
#include <utility>

#include "util/interned_rows.hpp"

namespace evenhand {

namespace {

Rows<TypeId> personal_types_by_list(const Problem& problem) {
  if (!problem.personalised()) return {};
  return Rows<TypeId>::gather(problem.lists.size(), [&](auto put) {
    for (TypeId type = 0; type < problem.type_count(); ++type) {
      if (problem.is_personal(type)) put(problem.list[type], type);
    }
  });
}

// Everything that tells one player from another.
void describe(const Problem& problem, const Rows<TypeId>& personal_types, PlayerId player,
              Units need, std::vector<Units>& key) {
  key = {need, problem.limit[player], problem.share[player], problem.start[player]};
  for (const Incidence incidence : problem.incidences[player]) {
    key.push_back(incidence.list);
    if (!problem.personalised()) continue;
    for (const TypeId type : personal_types[incidence.list])
      key.push_back(problem.personal[type][incidence.position]);
  }
}

}  // namespace

const Arc* PlayerClass::find(ItemIndex item) const {
  const auto found = std::ranges::lower_bound(arcs, item, {}, &Arc::item);
  return found != arcs.end() && found->item == item ? &*found : nullptr;
}

Arc* PlayerClass::find(ItemIndex item) {
  const Arc* found = std::as_const(*this).find(item);
  return found == nullptr ? nullptr : &arcs[found - arcs.data()];
}

std::optional<FeasibilityProblem> FeasibilityProblem::among(const Problem& problem,
                                                            std::span<const PlayerId> players,
                                                            std::span<const Units> needs,
                                                            std::int64_t most_arcs) {
  FeasibilityProblem question;
  InternedRows<Units> keys;
  std::vector<Units> key;
  const auto personal_types = personal_types_by_list(problem);
  for (const PlayerId player : players) {
    describe(problem, personal_types, player, needs[player], key);
    const auto id = keys.intern(key);
    if (id == std::ssize(question.classes)) {
      PlayerClass& player_class =
          question.classes.emplace_back(PlayerClass{{}, needs[player], problem.limit[player], {}});
      problem.for_each_type(player, [&](TypeId type, Units value) {
        player_class.arcs.push_back({type, value, problem.count[type]});
        question.types.push_back(type);
      });
      if (std::ssize(question.types) > most_arcs) return std::nullopt;
    }
    question.classes[id].members.push_back(player);
  }
  std::ranges::sort(question.types);
  question.types.erase(std::ranges::unique(question.types).begin(), question.types.end());
  for (const TypeId type : question.types) question.supply.push_back(problem.count[type]);
  if (question.item_count() == problem.type_count()) return question;
  for (PlayerClass& player_class : question.classes) {
    for (Arc& arc : player_class.arcs) {
      const auto place = std::ranges::lower_bound(question.types, arc.item);
      arc.item = static_cast<ItemIndex>(place - question.types.begin());
    }
  }
  return question;
}

std::int64_t FeasibilityProblem::arc_count() const {
  std::int64_t arcs = 0;
  for (const PlayerClass& player_class : classes) arcs += std::ssize(player_class.arcs);
  return arcs;
}

void FeasibilityProblem::aim_to_beat(const Problem& problem, Level level) {
  for (PlayerClass& player_class : classes) {
    if (player_class.size() > 0)
      player_class.need = problem.need_to_beat(level, player_class.members.front());
  }
}

std::vector<Units> FeasibilityProblem::capped_values() const {
  std::vector<Units> values(item_count());
  for (const PlayerClass& player_class : classes) {
    if (player_class.size() == 0) continue;
    for (const Arc& arc : player_class.arcs) {
      if (arc.most == 0) continue;
      values[arc.item] = std::max(values[arc.item], std::min(arc.value, player_class.need));
    }
  }
  return values;
}

}  // namespace evenhand

#include <gtest/gtest.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "evenhand/check.hpp"
#include "evenhand/solve.hpp"
#include "solver/diagnosis/audit.hpp"
#include "solver/diagnosis/restatement.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_rules.hpp"
#include "util/random.hpp"

namespace evenhand {
namespace {

constexpr double kFewAllocations = 600;

// A citation for one player, or for one required item.
std::vector<CitedRule> one_by_one(const std::vector<CitedRule>& conflict) {
  std::vector<CitedRule> singles;
  for (const CitedRule& cited : conflict) {
    const auto list = cited.rule == "required" ? &CitedRule::items : &CitedRule::players;
    if ((cited.*list).empty()) singles.push_back(cited);
    for (const std::int32_t one : cited.*list) singles.emplace_back(cited).*list = {one};
  }
  return singles;
}

// An instance's rules in dense tables, to be edited by citations.
class EditedRules {
 public:
  EditedRules(const InstanceData& whole, bool keep_rules)
      : whole_(whole), data_(whole), limits_(whole.player_count()), fixed_(whole.item_count()) {
    RuleData& rules = data_.rules;
    if (!keep_rules) {
      rules = {};
      rules.measure_names = whole.rules.measure_names;
      rules.measure_unit = whole.rules.measure_unit;
      rules.uses = whole.rules.uses;
      rules.current = whole.rules.current;
      data_.max_items.assign(whole.player_count(), kNoLimit);
    }
    rules.min_items.resize(whole.player_count());
    rules.total.resize(whole.player_count());
    rules.required.resize(whole.item_count());
    rules.max_per_player.resize(whole.item_count(), kNoLimit);
    for (PlayerId player = 0; player < whole.player_count(); ++player) {
      for (MeasureId measure = 0; measure < rules.measure_count(); ++measure)
        limits_[player].push_back({measure, {}});
      for (const MeasureLimit& limit : rules.limits_of(player))
        limits_[player][limit.measure] = limit;
    }
    for (ItemId item = 0; item < whole.item_count(); ++item)
      fixed_[item].assign(rules.fixed_of(item).begin(), rules.fixed_of(item).end());
  }

  void take(const CitedRule& cited) {
    RuleData& rules = data_.rules;
    if (cited.rule == "apart") return rules.apart.add_row(cited.items);
    if (cited.rule == "together") return rules.together.add_row(cited.items);
    if (cited.rule == "required") {
      rules.required[cited.items.at(0)] = 1;
    } else if (cited.rule == "fixed") {
      const auto given = whole_.rules.fixed_of(cited.items.at(0));
      fixed_[cited.items[0]].push_back(
          *std::ranges::find(given, cited.players.at(0), &PlayerCopies::player));
    } else {
      limit(cited) = EditedRules(whole_, true).limit(cited);
    }
  }

  Units& limit(const CitedRule& single) {
    RuleData& rules = data_.rules;
    if (single.rule == "max_moves")
      return rules.max_moves ? *rules.max_moves : rules.max_moves.emplace();
    if (single.rule == "max_per_player") return rules.max_per_player[single.items.at(0)];
    const PlayerId player = single.players.at(0);
    if (single.rule == "min_items") return rules.min_items[player];
    if (single.rule == "max_items") return data_.max_items[player];
    if (single.rule == "min_total") return rules.total[player].min;
    if (single.rule == "max_total") return rules.total[player].max;
    Range& range = limits_[player].at(measure_of(single)).range;
    return single.is_minimum ? range.min : range.max;
  }

  Number unit(const CitedRule& cited) const {
    if (cited.rule == "limits") return data_.rules.measure_unit.at(measure_of(cited));
    return cited.rule.ends_with("total") ? data_.unit : 1;
  }

  bool can_be_kept(Objective objective) {
    RuleData& rules = data_.rules;
    rules.limit_set.clear();
    rules.limit_sets.clear();
    rules.fixed.clear();
    for (const auto& own : limits_) {
      rules.limit_set.push_back(rules.limit_sets.size());
      rules.limit_sets.add_row(own);
    }
    for (const auto& own : fixed_) rules.fixed.add_row(own);
    return test::best_of(Instance(std::make_shared<InstanceData>(data_)), objective).has_value();
  }

 private:
  MeasureId measure_of(const CitedRule& cited) const {
    MeasureId measure = 0;
    while (measure < whole_.rules.measure_count() &&
           whole_.rules.measure_names[measure] != cited.measure)
      ++measure;
    return measure;
  }

  const InstanceData& whole_;
  InstanceData data_;
  std::vector<std::vector<MeasureLimit>> limits_;
  std::vector<std::vector<PlayerCopies>> fixed_;
};

void expect_minimal(const InstanceData& data, const std::vector<CitedRule>& conflict) {
  const auto singles = one_by_one(conflict);
  for (std::size_t dropped = 0; dropped <= singles.size(); ++dropped) {
    EditedRules part(data, false);
    for (std::size_t at = 0; at < singles.size(); ++at) {
      if (at != dropped) part.take(singles[at]);
    }
    EXPECT_EQ(part.can_be_kept(Objective::kMaximin), dropped < singles.size()) << dropped;
  }
}

// `enough` is the tightest limit that will do, and is missing only if none would.
void expect_enough(const InstanceData& data, Objective objective, const CitedRule& cited) {
  if (!cited.rule.starts_with('m') && cited.rule != "limits") return;
  const bool is_floor = cited.rule.starts_with("min") || cited.is_minimum;
  EditedRules all(data, true);
  const auto works_at = [&](Wide limit) {
    for (const CitedRule& single : one_by_one({cited}))
      all.limit(single) = static_cast<Units>(limit);
    return all.can_be_kept(objective);
  };
  if (!cited.enough) {
    EXPECT_FALSE(works_at(is_floor ? 0 : Range::kUnlimited)) << cited.rule;
    return;
  }
  const Wide enough = (*cited.enough / all.unit(cited)).numerator();
  EXPECT_TRUE(works_at(enough)) << cited.rule;
  EXPECT_FALSE(works_at(is_floor ? enough + 1 : enough - 1)) << cited.rule;
}

TEST(Conflict, HasNoNeedlessRuleAndSaysWhatIsEnough) {
  int conflicts = 0;
  int loosened = 0;
  for (std::uint64_t seed = 0; seed < 700; ++seed) {
    const Instance instance = test::random_instance_with_rules(seed, kFewAllocations);
    const Objective objective = test::random_objective(seed);
    if (test::best_of(instance, objective)) continue;
    SCOPED_TRACE(std::to_string(seed) + " " + test::describe(instance));
    const Result result =
        solve(instance, {.time_limit = 600, .threads = 1, .objective = objective});
    ASSERT_EQ(result.status, Status::kInfeasible);
    ++conflicts;
    expect_minimal(instance.data(), result.conflict);
    for (const CitedRule& cited : result.conflict) {
      expect_enough(instance.data(), objective, cited);
      loosened += cited.enough ? 1 : 0;
    }
  }
  EXPECT_GT(conflicts, 60);
  EXPECT_GT(loosened, 20);
}

TEST(Conflict, IsFoundAmongThousandsOfRules) {
  std::vector<Player> players;
  std::vector<Item> items;
  Rules rules;
  for (int at = 0; at < 40; ++at)
    players.push_back({.name = "p" + std::to_string(at), .max_items = 60});
  for (int at = 0; at < 2000; ++at) {
    items.push_back({"i" + std::to_string(at), 1 + at % 17});
    if (at % 2 == 1) rules.apart.push_back({items[at - 1].name, items[at].name});
  }
  for (const char* name : {"w", "x", "y", "z"}) items.push_back({name, 5, {{"p7", "p9"}}});
  rules.apart.push_back({"w", "x", "y", "z"});
  const Result result =
      solve(Instance(players, items, rules), {.time_limit = 600, .objective = Objective::kMinimax});
  ASSERT_EQ(result.conflict.size(), 2);
  for (const CitedRule& cited : result.conflict)
    EXPECT_EQ(cited.items, (std::vector{2001, 2002, 2003}));
  EXPECT_EQ(result.conflict[1].players.size(), 2);
}

TEST(Conflict, IsStillOneWhenThereIsNoTimeToShrinkIt) {
  const Instance instance({{.name = "Ana", .min_items = 3}, {.name = "Ben", .max_items = 5}},
                          {{"x", 1}, {"y", 2}});
  const Result result = solve(instance, {.should_stop = [] { return true; }});
  ASSERT_EQ(result.status, Status::kInfeasible);
  EXPECT_EQ(result.conflict.size(), 2);
  EXPECT_EQ(result.statistics.counters.back().first, "conflict_not_minimal");
  EXPECT_EQ(solve(instance).conflict.size(), 1);
}

// An attempt never splits a together list, and the audit minds only its going to two players.
TEST(Audit, FindsABrokenRuleExactlyWhenThereIsOne) {
  int kept = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Instance instance = test::random_instance_with_rules(seed, kFewAllocations);
    const InstanceData& data = instance.data();
    if (data.rules.together.size() > 0) continue;
    Random random(seed);
    test::Copies copies(data.player_count(), std::vector<Count>(data.item_count()));
    std::vector<Grant> grants;
    for (ItemId item = 0; item < data.item_count(); ++item) {
      for (Count copy = 0; copy < data.quantity[item]; ++copy) {
        if (random.chance(0.9)) ++copies[random.between(0, data.player_count() - 1)][item];
      }
      for (PlayerId player = 0; player < data.player_count(); ++player) {
        if (copies[player][item] > 0) grants.push_back({player, item, copies[player][item]});
      }
    }
    const Objective objective = test::random_objective(seed);
    const bool keeps = test::keeps_rules(data, objective, copies);
    kept += keeps ? 1 : 0;
    ASSERT_EQ(diagnosis::Audit(data, grants).broken(diagnosis::rules_of(data, objective)).empty(),
              keeps)
        << seed << test::describe(instance);
  }
  EXPECT_GT(kept, 50);
}

Result restated(const Instance& instance, Result result) {
  diagnosis::restate(instance.data(), diagnosis::Audit(instance.data(), result.allocation), result);
  return result;
}

TEST(Restatement, GivesTheSolversFigures) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Instance instance = test::random_instance_with_rules(seed, kFewAllocations);
    Result solved = solve(
        instance, {.time_limit = 600, .threads = 1, .objective = test::random_objective(seed)});
    if (!solved.has_allocation()) continue;
    const Number value = std::exchange(solved.value, 12345);
    std::ranges::fill(solved.totals, 0);
    const Result again = restated(instance, solved);
    EXPECT_EQ(again.value, value) << seed;
    EXPECT_EQ(check(instance, again).reason, "") << seed;
  }
}

TEST(Restatement, TakesASpreadBetweenLevelsOfManyDigits) {
  const Instance instance({{"a", 301}, {"b", 703}}, {{"x", Number::parse("1.000001e-12")},
                                                     {"y", Number::parse("1.000003e-12")}});
  Result result = solve(instance, {.threads = 1, .objective = Objective::kSpread});
  result.allocation = {{1, 0, 1}, {0, 1, 1}};
  const Result changed = restated(instance, result);
  EXPECT_EQ(changed.value, Number::parse("402.001808e-12") / (301 * 703));
  EXPECT_EQ(changed.status, Status::kFeasible);
}

TEST(TradeOff, EqualsBruteForceAtEveryLimit) {
  int bends = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = test::random_instance_with_rules(seed, kFewAllocations);
    const Objective objective = test::random_objective(seed);
    if (!instance.data().rules.has_current() || objective == Objective::kMoves) continue;
    SCOPED_TRACE(std::to_string(seed) + " " + test::describe(instance));
    const auto best_within = [&](std::optional<Count> limit) {
      const auto data = std::make_shared<InstanceData>(instance.data());
      data->rules.max_moves = limit;
      const auto best = test::best_of(Instance(data), objective);
      return best ? std::optional(best->value) : std::nullopt;
    };
    const Result result =
        trade_off(instance, {.time_limit = 600, .threads = 1, .objective = objective});
    ASSERT_EQ(check(instance, result).reason, "");
    EXPECT_EQ(result.has_allocation() ? std::optional(result.value) : std::nullopt,
              best_within(instance.data().rules.max_moves));
    ASSERT_FALSE(result.trade_off.back().max_moves);
    const TradeOffPoint* previous = nullptr;
    for (const TradeOffPoint& point : result.trade_off) {
      EXPECT_EQ(point.value, best_within(point.max_moves));
      EXPECT_EQ(point.bound, point.value);
      // No step of so short a curve is passed over.
      if (point.value) {
        EXPECT_EQ(best_within(point.moves), point.value);
        if (point.moves > 0 && (previous == nullptr || previous->value != point.value)) {
          EXPECT_EQ(best_within(point.moves - 1), previous ? previous->value : std::nullopt);
          ++bends;
        }
      }
      previous = &point;
    }
  }
  EXPECT_GT(bends, 15);
}

}  // namespace
}  // namespace evenhand

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "bounds/cover/fat_tree.hpp"
#include "evenhand/check.hpp"
#include "evenhand/generate.hpp"
#include "exact/cover/branch_and_price.hpp"
#include "exact/cover/cover_search.hpp"
#include "exact/cover/decide.hpp"
#include "exact/leximin.hpp"
#include "problem/translation.hpp"
#include "search/cover/evening.hpp"
#include "solver/context.hpp"
#include "solver/cover/whole_question.hpp"
#include "support/brute_force.hpp"
#include "support/printers.hpp"
#include "support/random_instance.hpp"

// Each exact method alone, as in a whole run the cheap bounds would do most of their work.
namespace evenhand {
namespace {

struct Solved {
  explicit Solved(Instance given) : instance(std::move(given)), problem(instance.data()) {
    optimum = problem.lowest_level(problem.received({}));
    for (Units stride = 0;;) {
      if (decide(question({optimum.total + stride, optimum.share}), allocation, work) ==
          Outcome::kSatisfied) {
        optimum = problem.lowest_level(problem.received(allocation));
        stride = 2 * stride + 1;
      } else if (stride == 0) {
        return;
      } else {
        stride /= 8;
      }
    }
  }

  FeasibilityProblem question(Level level) const {
    return whole_question(problem, level, 1'000'000).value();
  }
  bool beats(const Allocation& found, Level level) const {
    auto left = problem.count;
    auto room = problem.limit;
    for (const Grant& grant : found) {
      if ((left[grant.item] -= grant.copies) < 0 || (room[grant.player] -= grant.copies) < 0)
        return false;
    }
    return problem.lowest_level(problem.received(found)) > level;
  }
  std::string verdict_on(std::vector<Step> steps) const {
    const auto proof =
        std::make_shared<Proof>(proof_of(instance.data(), problem, {optimum, std::move(steps)}));
    return check(instance, Certificate{instance.data().level(optimum.total, optimum.share), proof})
        .reason;
  }

  Instance instance;
  Problem problem;
  Deadline never;
  Work work{never};
  Allocation allocation;
  Level optimum;
};

TEST(Leximin, MatchesBruteForceFromNothing) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Solved solved(test::random_instance(seed));
    solved.allocation.clear();
    ASSERT_TRUE(perfect_leximin(solved.problem, solved.allocation, false, solved.work));
    std::vector<Number> levels;
    for (const Level level :
         sorted_levels(solved.problem, solved.problem.received(solved.allocation))) {
      levels.push_back(solved.instance.data().level(level.total, level.share));
    }
    ASSERT_EQ(levels, test::leximin_levels(solved.instance)) << test::describe(solved.instance);
  }
}

Instance drawn_instance(std::uint64_t seed) {
  if (seed < 16) return generate(seed % 2 == 0 ? "sparse" : "open", 9, 28, seed);
  test::Shape shape = test::any_shape(seed);
  shape.min_players = 4;
  shape.max_players = 5;
  shape.min_items = 10;
  shape.max_items = 13;
  return test::random_instance(seed, shape);
}

// The LP gives everyone 2, but one of a and b and one of c and d miss a large item, and then want
// the same small one. Each item has a second copy that a player of its own needs, so that no
// split applies and the proof must go by who is fat. If all have an item to themselves as well,
// none is fat, and it must take.
Instance gap_among_copies(bool with_own_items) {
  std::vector<Player> players = {{"a"}, {"b"}, {"c"}, {"d"}};
  std::vector<Item> items;
  for (const std::string pair : {"ab", "cd", "ac", "ad", "bc", "bd"}) {
    const std::int64_t value = items.size() < 2 ? 2 : 1;
    const std::vector<std::string> eligible = {pair.substr(0, 1), pair.substr(1), pair};
    players.push_back({pair, 1, (with_own_items ? 3 : 2) - value});
    items.push_back({pair, value, eligible, 2});
  }
  for (const std::string name : {"a", "b", "c", "d"}) {
    if (with_own_items) items.push_back({name, 1, std::vector{name}});
  }
  return {players, items};
}

TEST(ExactSearches, RefuteTheOptimumAndSatisfyTheLevelBelow) {
  std::array<int, std::variant_size_v<Step>> rules{};
  for (std::uint64_t seed = 0; seed <= 251; ++seed) {
    Solved solved(seed < 250 ? drawn_instance(seed) : gap_among_copies(seed == 251));
    SCOPED_TRACE(test::describe(solved.instance));
    BranchAndPrice search(solved.question(solved.optimum), kProofLimit);
    ASSERT_EQ(search.run(solved.work), Outcome::kRefuted);
    auto steps = search.take_proof().value();
    for (const Step& step : steps) ++rules[step.index()];
    ASSERT_EQ(solved.verdict_on(std::move(steps)), "");
    ASSERT_NE(CoverSearch(solved.question(solved.optimum), 5000).run(solved.work),
              Outcome::kSatisfied);
    if (FatTree tree(solved.problem, solved.optimum, kProofLimit);
        FatTree::applies(solved.problem, solved.optimum) &&
        tree.run(solved.work) == FatTree::Verdict::kRefuted) {
      ASSERT_EQ(solved.verdict_on(tree.take_proof()), "");
    }
    if (solved.optimum.total == 0) continue;

    const Level below = LevelGrid(solved.problem.share).below(solved.optimum);
    search.restart().aim_to_beat(solved.problem, below);
    ASSERT_EQ(search.run(solved.work), Outcome::kSatisfied);
    ASSERT_TRUE(solved.beats(search.allocation(), below));
    CoverSearch cover(solved.question(below), 5000);
    if (const Outcome outcome = cover.run(solved.work); outcome != Outcome::kTooLarge) {
      ASSERT_EQ(outcome, Outcome::kSatisfied);
      ASSERT_TRUE(solved.beats(cover.allocation(), below));
    }
  }
  EXPECT_GT(rules[Step(SplitStep{}).index()], 0);
  EXPECT_GT(rules[Step(FatStep{}).index()], 0);
  EXPECT_GT(rules[Step(TakeStep{}).index()], 0);
}

// The target rises after each allocation, and also in mid-search as if another method had found
// one.
TEST(BranchAndPrice, ProvesTheOptimumWithATreeBegunBelowIt) {
  int kept = 0;
  int restarted = 0;
  for (std::uint64_t seed = 0; seed < 160; ++seed) {
    Solved solved(seed < 30    ? generate("revenues", 8, 20, seed)
                  : seed < 60  ? generate("fatthin", 7, 30, seed)
                  : seed < 158 ? drawn_instance(seed - 60)
                               : gap_among_copies(seed == 159));
    SCOPED_TRACE(test::describe(solved.instance));
    Level target = solved.problem.lowest_level(solved.problem.received({}));
    BranchAndPrice search(solved.question(target), kProofLimit);
    for (Outcome outcome = Outcome::kPaused; outcome != Outcome::kRefuted;) {
      Work turn(solved.never, 100 * Work::kMicrosecond);
      outcome = search.run(turn);
      if (outcome == Outcome::kSatisfied) {
        ASSERT_TRUE(solved.beats(search.allocation(), target));
        target = solved.problem.lowest_level(solved.problem.received(search.allocation()));
      } else if (outcome == Outcome::kPaused && target < solved.optimum) {
        target = LevelGrid(solved.problem.share).between(target, solved.optimum, 0.5);
      } else {
        continue;
      }
      if (search.raise_to(solved.problem, target)) {
        ++kept;
      } else {
        ++restarted;
        search.restart();
      }
    }
    ASSERT_EQ(target, solved.optimum);
    ASSERT_EQ(solved.verdict_on(search.take_proof().value()), "");
  }
  EXPECT_GT(kept, 100);
  EXPECT_GT(restarted, 0);
}

}  // namespace
}  // namespace evenhand

#include "solver/method_table.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <string>

#include "solver/cover/methods.hpp"
#include "solver/fitting/methods.hpp"
#include "solver/general/methods.hpp"

namespace evenhand {
namespace {

// What a problem can have beyond eligibility, personal values, shares, starts and copies.
enum Feature : unsigned {
  kCover = 1U << 0,  // one of the three shapes
  kPack = 1U << 1,
  kGeneral = 1U << 2,
  kSideRows = 1U << 3,
  kConflicts = 1U << 4,  // apart lists and max_per_player
  kFixed = 1U << 5,
  kMoves = 1U << 6,  // a limit on them, or as the objective
  kSpread = 1U << 7,
};
constexpr unsigned kStaticRules = kSideRows | kConflicts | kFixed;
constexpr unsigned kAnyQuestion = kPack | kGeneral | kStaticRules | kMoves | kSpread;

unsigned features_of(const Context& context) {
  const Problem& problem = context.problem;
  if (problem.shape == Shape::kCover) return kCover;
  const TypeRules& rules = problem.rules;
  const Question question = context.goal.to_beat({});
  const auto flag = [](bool present, Feature feature) { return present ? feature : 0U; };
  return (problem.shape == Shape::kPack ? kPack : kGeneral) | flag(rules.side_rows > 0, kSideRows) |
         flag(rules.cap != problem.count || !rules.conflicts.cliques().cells.empty(), kConflicts) |
         flag(!rules.fixed.cells.empty(), kFixed) | flag(question.limits_moves(), kMoves) |
         flag(question.spread.has_value(), kSpread);
}

struct Setting {
  const Context& context;
  const SearchState& state;
  const std::function<std::uint64_t()>& seed;
};

enum class Role {
  kSearch,   // has a copy for every two threads
  kBuilder,  // offers allocations from the first round on, as a search does
  kShared,   // serves both purposes, like the last
  kSolveOnly,
};

struct Entry {
  const char* name;
  unsigned handles;  // it runs only if the problem has no other feature
  Role role;
  std::unique_ptr<Method> (*make)(const Setting&);
};

// Improvements are accepted in this order where methods have had equal turns.
constexpr auto kMethods = std::to_array<Entry>({
    {"exchange", kCover, Role::kSearch,
     [](const Setting& s) { return make_exchange_method(s.context, s.seed()); }},
    {"auction", kCover, Role::kSearch,
     [](const Setting& s) { return make_auction_method(s.context, s.seed()); }},
    {"large_items", kCover, Role::kBuilder,
     [](const Setting& s) { return make_large_item_method(s.context, s.seed()); }},
    {"cover", kCover, Role::kShared, [](const Setting& s) { return make_cover_method(s.context); }},
    {"fat", kCover, Role::kSolveOnly, [](const Setting& s) { return make_fat_method(s.context); }},
    {"smoothed_dual", kCover, Role::kSolveOnly,
     [](const Setting& s) { return make_smoothed_dual_method(s.context, s.state.bound()); }},
    {"counting", kCover, Role::kShared,
     [](const Setting& s) { return make_counting_method(s.context); }},
    {"prices", kCover, Role::kShared,
     [](const Setting& s) { return make_price_method(s.context); }},
    {"bottleneck", kCover, Role::kSolveOnly,
     [](const Setting& s) { return make_proof_method(s.context, Scope::kBottleneck); }},
    {"proof", kCover, Role::kSolveOnly,
     [](const Setting& s) { return make_proof_method(s.context, Scope::kEveryone); }},

    {"exchange", kAnyQuestion, Role::kSearch,
     [](const Setting& s) { return general::make_exchange_method(s.context, s.seed()); }},
    {"ejection", kPack | kStaticRules, Role::kSearch,
     [](const Setting& s) { return general::make_ejection_method(s.context, s.seed()); }},
    {"annealing", kAnyQuestion & ~kSpread, Role::kSearch,
     [](const Setting& s) { return general::make_annealing_method(s.context, s.seed()); }},
    {"flow", kAnyQuestion, Role::kShared,
     [](const Setting& s) { return general::make_flow_method(s.context); }},
    {"shedding", kAnyQuestion, Role::kShared,
     [](const Setting& s) { return general::make_shedding_method(s.context, s.seed()); }},
    {"packing", kAnyQuestion, Role::kShared,
     [](const Setting& s) { return general::make_packing_method(s.context); }},
    {"weights", kAnyQuestion, Role::kShared,
     [](const Setting& s) { return general::make_weights_method(s.context); }},
    {"assignment", kAnyQuestion, Role::kShared,
     [](const Setting& s) { return general::make_assignment_method(s.context); }},
    {"prices", kAnyQuestion & ~kSpread, Role::kShared,
     [](const Setting& s) { return general::make_price_method(s.context); }},
    {"dive", kAnyQuestion & ~kSpread, Role::kSolveOnly,
     [](const Setting& s) {
       return general::make_dive_method(s.context, general::Players::kAsTheyAre, s.seed());
     }},
    {"pooled", kPack | kGeneral | kSideRows | kConflicts, Role::kSolveOnly,
     [](const Setting& s) {
       return general::make_dive_method(s.context, general::Players::kPooled, s.seed());
     }},
    {"proof", kAnyQuestion, Role::kSolveOnly,
     [](const Setting& s) { return general::make_proof_method(s.context); }},

    {"beam", kCover | kPack, Role::kBuilder,
     [](const Setting& s) { return make_beam_method(s.context, s.seed()); }},
    {"beliefs", kCover | kPack, Role::kShared,
     [](const Setting& s) { return make_belief_method(s.context, s.seed()); }},
});

constexpr int kMostThreadsForSearches = 16;

}  // namespace

std::vector<NamedMethod> methods_for(const Context& context, const SearchState& state,
                                     Purpose purpose, int threads,
                                     const std::function<std::uint64_t()>& seeds) {
  const unsigned features = features_of(context);
  std::vector<NamedMethod> methods;
  const auto add = [&](bool searches) {
    for (const Entry& entry : kMethods) {
      if ((features & ~entry.handles) != 0 || (entry.role == Role::kSearch) != searches) continue;
      if (purpose == Purpose::kLpBound && entry.role == Role::kSolveOnly) continue;
      // Outside the cover shape, and with personal values, the searches wait for the relaxations to
      // guide them.
      const bool opens = searches || entry.role == Role::kBuilder || features != kCover ||
                         context.problem.personalised();
      methods.push_back({entry.name, entry.make({context, state, seeds}), opens});
    }
  };
  for (int copy = 0; copy < std::max(1, std::min(threads, kMostThreadsForSearches) / 2); ++copy)
    add(true);
  add(false);
  return methods;
}

}  // namespace evenhand

#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "problem/general/subproblem.hpp"
#include "solver/context.hpp"
#include "solver/search_state.hpp"

namespace evenhand::general {

// The methods for the pack and general shapes. The context must outlive them.
std::unique_ptr<Method> make_exchange_method(const Context& context, std::uint64_t seed);
std::unique_ptr<Method> make_annealing_method(const Context& context, std::uint64_t seed);
std::unique_ptr<Method> make_ejection_method(const Context& context, std::uint64_t seed);
std::unique_ptr<Method> make_flow_method(const Context& context);
std::unique_ptr<Method> make_assignment_method(const Context& context);
std::unique_ptr<Method> make_packing_method(const Context& context);
std::unique_ptr<Method> make_weights_method(const Context& context);
std::unique_ptr<Method> make_price_method(const Context& context);
std::unique_ptr<Method> make_shedding_method(const Context& context, std::uint64_t seed);
enum class Players { kAsTheyAre, kPooled };
std::unique_ptr<Method> make_dive_method(const Context& context, Players players,
                                         std::uint64_t seed);
std::unique_ptr<Method> make_proof_method(const Context& context);
// The configuration LP alone. Its weight falls to 0 once it is feasible just below the bound.
std::unique_ptr<Method> make_root_lp_method(const Context& context);

// About what it costs, in ticks, to price every player's bundles a few times.
inline std::int64_t pricing_cost(const Problem& problem) {
  const bool one_class =
      problem.lists.size() == 1 && !problem.personalised() && problem.rules.all_held == 0;
  return 500 *
         std::min<std::int64_t>(1'000'000, one_class ? problem.type_count() : problem.pair_count());
}

// For any target of the goal. Empty if it takes more than `most_arcs`.
inline std::optional<Subproblem> subproblem_for(const Context& context, std::int64_t most_arcs,
                                                Work& work) {
  if (context.problem.type_count() > most_arcs) return std::nullopt;
  auto sub = Subproblem::of(context.problem, context.goal.to_beat(context.goal.worst()),
                            context.goal.to_beat({}).limits_moves(), most_arcs);
  work.spend(40 * (sub ? sub->arc_count() : most_arcs));
  return sub;
}

}  // namespace evenhand::general

#include <cstdint>
#include <utility>

#include "evenhand/error.hpp"
#include "evenhand/solve.hpp"
#include "solver/cover/lp_bound.hpp"
#include "solver/general/methods.hpp"
#include "solver/method_table.hpp"

namespace evenhand {
namespace {

// Outside the cover shape. True if the LP has been solved just below the bound.
bool solve_general_lp(Run& run) {
  const Context context = run.context();
  std::uint64_t seed = 0;
  auto methods =
      methods_for(context, run.incumbent().state(), Purpose::kLpBound, 1, [&] { return ++seed; });
  const Method& lp =
      *methods.emplace_back(NamedMethod{"lp", general::make_root_lp_method(context)}).method;
  Schedule schedule(std::move(methods), context.blocks.size());
  run.follow(schedule, [&] { return lp.time_weight(run.incumbent().state()) == 0; });
  return !run.deadline().was_hit();
}

}  // namespace

BoundResult bound(const Instance& instance, const BoundOptions& options) {
  if (!(options.time_limit >= 0)) throw InputError("the time limit must be 0 or more seconds");
  // Two threads whatever the machine, so that its cores never show in the result. Max-min opens as
  // leximin does, which never puts the flow off.
  const Options run_options{
      .time_limit = options.time_limit,
      .threads = 2,
      .objective = low_is_best(options.objective) ? options.objective : Objective::kLeximin,
      .should_stop = options.should_stop};
  Run run(instance.data(), run_options);
  run.open();
  const bool cover = run.problem().shape == Shape::kCover;
  if (!cover) run.bound_by_flow();
  BoundResult result;
  result.is_final = !run.deadline().was_hit();
  if (options.method == BoundMethod::kLp && cover) {
    result.fractional = solve_lp(instance.data(), run);
    result.is_final = !result.fractional.empty();
  } else if (options.method == BoundMethod::kLp && !run.incumbent().optimal()) {
    result.is_final = solve_general_lp(run);
  }
  result.certificate = run.certificate();
  result.certificate.objective = options.objective;
  return result;
}

}  // namespace evenhand

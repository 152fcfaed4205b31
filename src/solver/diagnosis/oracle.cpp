#include "solver/diagnosis/oracle.hpp"

#include <algorithm>
#include <limits>

#include "problem/translation.hpp"
#include "solver/diagnosis/relaxation.hpp"
#include "solver/method_table.hpp"
#include "solver/run.hpp"

namespace evenhand::diagnosis {
namespace {

struct OracleParams {
  static constexpr std::int64_t kPartForOneQuestion = 6;  // of what is left
  // Ticks for setting a question up.
  static constexpr std::int64_t kQuestion = 30 * Work::kMicrosecond;
  static constexpr std::int64_t kItemScanned = 5;
  static constexpr std::int64_t kPlayerOrItem = 600;
  static constexpr std::int64_t kListEntry = 30;
};

std::int64_t setup_cost(const InstanceData& whole, const InstanceData& part) {
  const std::size_t entries = part.lists.cells.size() + part.personal.cells.size() +
                              part.rules.apart.cells.size() + part.rules.uses.cells.size();
  return OracleParams::kQuestion + OracleParams::kItemScanned * whole.item_count() +
         OracleParams::kPlayerOrItem * (part.player_count() + part.item_count()) +
         OracleParams::kListEntry * static_cast<std::int64_t>(entries);
}

}  // namespace

void Oracle::allow(std::int64_t ticks) {
  ticks_left_ = std::max<std::int64_t>(ticks_left_, 0) + ticks;
}

Answer Oracle::ask(std::span<const Rule> rules) {
  if (exhausted()) return {};
  const Relaxation relaxed(data_, rules);
  // With a gap of 1 any allocation will do, and max-min requires no item of its own accord.
  const Options options{.time_limit = std::numeric_limits<double>::infinity(),
                        .gap = 1,
                        .threads = 1,
                        .objective = Objective::kMaximin,
                        .should_stop = [this] { return deadline_.expired(); }};
  Run run(relaxed.data, options);
  const Incumbent& incumbent = run.incumbent();
  const std::int64_t allowance = ticks_left_ / OracleParams::kPartForOneQuestion;
  spend(setup_cost(data_, relaxed.data));
  if (!incumbent.satisfied()) run.open();
  if (!incumbent.satisfied()) {
    const Context context = run.context();
    std::uint64_t seed = 0;
    Schedule schedule(
        methods_for(context, incumbent.state(), Purpose::kSolve, 1, [&] { return ++seed; }),
        context.blocks.size());
    run.follow(schedule, [&] { return schedule.spent() > allowance; });
    spend(schedule.spent() + setup_cost(data_, relaxed.data));
  }
  if (!incumbent.has_allocation())
    return {incumbent.optimal() ? Status::kInfeasible : Status::kUnknown};
  auto grants = grants_of_items(relaxed.data, run.problem(), incumbent.state().allocation);
  for (Grant& grant : grants) grant.item = relaxed.original[grant.item];
  return {Status::kFeasible, std::move(grants)};
}

}  // namespace evenhand::diagnosis

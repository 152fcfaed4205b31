#include "solver/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "approx/target_search.hpp"
#include "bounds/cover/group_bound.hpp"
#include "bounds/general/row_bounds.hpp"
#include "problem/translation.hpp"
#include "search/general/evening.hpp"
#include "search/greedy.hpp"
#include "search/rounding.hpp"
#include "solver/cover/leximin_phase.hpp"
#include "solver/cover/worthless.hpp"
#include "solver/general/description.hpp"
#include "solver/general/root_phase.hpp"
#include "solver/general/ties.hpp"
#include "solver/method_table.hpp"

namespace evenhand {

namespace {
struct RunParams {
  static constexpr int kRoundsBeforeSafeguard = 25;
  static constexpr double kWritingUp = 2.5;  // the result takes so many times as long as setting up
  static constexpr double kPartForTies = 0.15;  // of the time limit, for each way of breaking them
  static constexpr double kSecondsForTies = 2;  // at most, with the next
  static constexpr double kSecondsForTiesAnItem = 1e-5;
  // With totals of so many units, such a gap is left open once the search has had some more time.
  static constexpr double kManyUnits = 1e10;
  static constexpr double kNegligibleGap = 1e-7;
  static constexpr std::int64_t kPatience = 400 * Work::kMillisecond;
};

constexpr double kMinimaxRatio = 2;

int threads_for(const Options& options) {
  if (options.effort > 0) return 1;
  return options.threads > 0 ? options.threads : available_cores();
}

}  // namespace

Options part_of_run(Options options, const Deadline& whole, double seconds) {
  options.time_limit =
      std::max(0.0, whole.counts_work() ? options.time_limit - whole.elapsed() : seconds);
  if (whole.counts_work()) options.effort = std::max(seconds, std::numeric_limits<double>::min());
  return options;
}

StopReason reason_for_cut(const Deadline& deadline) {
  if (deadline.interrupted()) return StopReason::kInterrupted;
  return deadline.counts_work() && !deadline.ran_out_of_time() ? StopReason::kEffort
                                                               : StopReason::kTimeLimit;
}

Run::Run(const InstanceData& instance, const Options& options, std::int64_t proof_limit)
    : instance_(instance),
      options_(options),
      deadline_(options.time_limit, options.should_stop, options.effort),
      presolved_(instance, options.objective, proof_limit),
      pool_(threads_for(options), deadline_),
      incumbent_(instance, presolved_.goal(), options, deadline_,
                 is_cover() ? bound_by_everyone(problem(), presolved_.grid())
                            : general::trivial_bound(problem(), presolved_.goal())),
      root_phase_(presolved_, options, incumbent_, pool_, deadline_),
      setting_up_(deadline_.used()) {
  keep_back(0);
}

void Run::open() {
  if (!is_cover()) return general::open(presolved_, options_, incumbent_, deadline_);
  root_phase_.run();
  levels_exact_ = root_phase_.leximin_exact();
}

void Run::follow(Schedule& schedule, const std::function<bool()>& done) {
  schedule.run(incumbent_, pool_, deadline_, done);
}

void Run::improve() {
  if (incumbent_.satisfied() || deadline_.expired()) return safeguard();
  const Context context = this->context();
  Random seeds(options_.seed);
  Schedule schedule(methods_for(context, incumbent_.state(), Purpose::kSolve, pool_.size(),
                                [&] { return seeds.next(); }),
                    context.blocks.size());

  // The first rounds nearly always bring the value within the paper's ratio, and sooner.
  int rounds = 0;
  follow(schedule, [&] { return ++rounds > RunParams::kRoundsBeforeSafeguard; });
  root_phase_.catch_up();
  safeguard();
  std::int64_t last_mattered = schedule.spent();
  follow(schedule, [&] {
    if (!has_negligible_gap()) last_mattered = schedule.spent();
    return gap_is_negligible_ = schedule.spent() > last_mattered + RunParams::kPatience;
  });
  if (gap_is_negligible_) counters_.emplace_back("negligible_gap", 1);
  std::ranges::move(schedule.counters(), std::back_inserter(counters_));
}

// Without any limit, the caller wants the proof. A spread is weighed against the levels.
bool Run::has_negligible_gap() const {
  const SearchState& state = incumbent_.state();
  if (std::isinf(deadline_.budget()) || !incumbent_.has_allocation()) return false;
  const double size = options_.objective == Objective::kSpread
                          ? std::inner_product(problem().value.begin(), problem().value.end(),
                                               problem().count.begin(), 0.0) /
                                std::reduce(problem().share.begin(), problem().share.end(), 0.0)
                          : std::abs(state.bound().estimate());
  return size >= RunParams::kManyUnits &&
         state.bound().estimate() - state.value.estimate() <= RunParams::kNegligibleGap * size;
}

bool Run::within_ratio() const {
  const SearchState& state = incumbent_.state();
  return is_cover() && instance_.restricted() &&
         approx::within_ratio(options_, state.value.total, state.bound().total);
}

void Run::safeguard() {
  if (is_cover() && instance_.restricted() && !within_ratio() && !deadline_.expired())
    approximate();
}

void Run::keep_back(double seconds) {
  const double limit = deadline_.budget();
  deadline_.move_to(limit - seconds - std::min(limit / 2, RunParams::kWritingUp * setting_up_));
}

void Run::approximate() {
  const SearchState& state = incumbent_.state();
  const bool as_safeguard = options_.algorithm == Algorithm::kAuto;
  const approx::Listener listener{
      [&](const std::vector<Grant>& grants) {
        incumbent_.offer(grants_of_types(instance_, problem(), grants));
      },
      [&](Units bound, PricesStep step) {
        incumbent_.offer(Refutation{{bound, 1}, {std::move(step)}, true});
      },
      [&] {
        return within_ratio() && (as_safeguard || (options_.gap > 0 && incumbent_.satisfied()));
      }};
  std::ranges::move(
      approx::search_targets(instance_, options_, state.bound().total, listener, deadline_),
      std::back_inserter(counters_));
}

void Run::bound_by_flow() {
  Work work(deadline_);
  Refutation best{incumbent_.state().bound(), {}};
  general::bound_by_flow(problem(), presolved_.goal(), incumbent_.state().value, best, work);
  incumbent_.offer(std::move(best));
}

bool Run::evens_out() const {
  return options_.objective == Objective::kLeximin || options_.objective == Objective::kLeximax;
}
bool Run::reduces_moves() const {
  return problem().rules.all_held > 0 && options_.objective != Objective::kMoves;
}

double Run::seconds_for_ties() const {
  const double each = std::min(
      RunParams::kPartForTies * deadline_.budget(),
      RunParams::kSecondsForTies + RunParams::kSecondsForTiesAnItem * instance_.item_count());
  return (evens_out() ? each : 0) + (reduces_moves() ? each : 0);
}

void Run::break_ties() {
  if (levels_exact_ || !incumbent_.has_allocation() || (!evens_out() && !reduces_moves())) return;
  keep_back(evens_out() && reduces_moves() ? seconds_for_ties() / 2 : 0);
  if (is_cover()) {
    if (deadline_.expired()) return;
    auto allocation = incumbent_.state().allocation;
    const bool lowest_is_best = incumbent_.state().value == incumbent_.state().ceiling;
    levels_exact_ =
        improve_leximin(context(), allocation, lowest_is_best, options_.seed, deadline_);
    return incumbent_.replace(std::move(allocation));
  }
  general::TieBreaker ties(instance_, context(), options_, incumbent_, pool_, deadline_);
  if (evens_out() && !deadline_.expired()) levels_exact_ = ties.even_out();
  keep_back(0);
  if (reduces_moves() && !deadline_.expired()) ties.reduce_moves();
}

StopReason Run::stop_reason() const {
  if (deadline_.was_hit()) return reason_for_cut(deadline_);
  if (incumbent_.optimal()) return StopReason::kFinished;
  if (gap_is_negligible_ || (options_.gap > 0 && incumbent_.satisfied())) return StopReason::kGap;
  return options_.algorithm == Algorithm::kAuto ? StopReason::kProofLimit : StopReason::kFinished;
}

// Lenstra, Shmoys and Tardos's ratio holds where the totals' ceilings are the only limits.
std::optional<double> Run::guaranteed_ratio() const {
  if (within_ratio()) return approx::guaranteed_ratio(options_);
  const Level value = incumbent_.state().value;
  const Level bound = incumbent_.state().bound();
  const bool applies = presolved_.goal().objective() == Objective::kMinimax &&
                       !instance_.rules.any() && !instance_.has_limits();
  return applies && value >= Level{2 * bound.total, bound.share} ? std::optional(kMinimaxRatio)
                                                                 : std::nullopt;
}

void Run::hand_out_the_rest() {
  auto allocation = incumbent_.state().allocation;
  if (!is_cover()) {
    general::fill_up(problem(), allocation);
  } else {
    if (options_.algorithm != Algorithm::kAuto)
      counters_.emplace_back("value_before_hand_out",
                             presolved_.goal().value_of(instance_, incumbent_.state().value));
    if (allocation.empty() && problem().type_count() > 0) {  // the clock cut the root phase
      allocation = assign_in_bands(problem(), incumbent_.state().bound());
    }
    hand_out(problem(), allocation);
  }
  if (allocation != incumbent_.state().allocation) incumbent_.replace(std::move(allocation));
}

Certificate Run::certificate() const {
  const SearchState& state = incumbent_.state();
  const bool infeasible = state.bound() == presolved_.goal().worst();
  return {infeasible ? Number() : presolved_.goal().value_of(instance_, state.bound()),
          std::make_shared<Proof>(proof_of(instance_, problem(), state.proved)), options_.objective,
          infeasible};
}

std::optional<std::vector<Grant>> Run::nearest_attempt() const {
  const auto& nearest = incumbent_.state().nearest;
  if (!nearest) return std::nullopt;
  return grants_of_items(instance_, problem(), nearest->allocation);
}

Result Run::result() {
  const SearchState& state = incumbent_.state();
  Result result;
  result.objective = options_.objective;
  result.status = incumbent_.optimal() ? Status::kInfeasible : Status::kUnknown;
  if (incumbent_.has_allocation()) {
    hand_out_the_rest();
    result.status = incumbent_.optimal() ? Status::kOptimal : Status::kFeasible;
    result.value = presolved_.goal().value_of(instance_, state.value);
    result.gap = incumbent_.gap();
    (low_is_best(options_.objective) ? result.leximax_exact : result.leximin_exact) =
        levels_exact_ && incumbent_.optimal();
    result.guaranteed_ratio = guaranteed_ratio();
    const auto received = problem().received(state.allocation);
    for (PlayerId player = 0; player < problem().player_count(); ++player) {
      result.totals.push_back(instance_.amount(problem().start[player] + received[player]));
    }
    result.allocation = grants_of_items(instance_, problem(), state.allocation);
    if (is_cover()) {
      result.unallocated = spread_worthless(instance_, result.allocation);
    } else {
      general::describe(instance_, result);
    }
  }
  result.stopped = stop_reason();
  result.certificate = certificate();
  result.bound = result.certificate.bound;
  if (incumbent_.proof_too_large()) counters_.emplace_back("proof_limit_reached", 1);
  if (deadline_.counts_work())
    counters_.emplace_back("effort_ms", deadline_.ticks() / Work::kMillisecond);
  result.statistics = {deadline_.elapsed(), incumbent_.history(), counters_};
  return result;
}

}  // namespace evenhand

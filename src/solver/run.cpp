#include "solver/run.hpp"

#include <algorithm>

#include "approx/target_search.hpp"
#include "bounds/cover/group_bound.hpp"
#include "problem/translation.hpp"
#include "search/greedy.hpp"
#include "search/rounding.hpp"
#include "solver/cover/leximin_phase.hpp"
#include "solver/cover/methods.hpp"
#include "solver/cover/worthless.hpp"

namespace evenhand {

namespace {
constexpr int kRoundsBeforeSafeguard = 25;
constexpr double kWritingUp = 2.5;
}  // namespace

Run::Run(const InstanceData& instance, const Options& options, std::int64_t proof_limit)
    : instance_(instance),
      options_(options),
      deadline_(options.time_limit, options.should_stop),
      presolved_(instance, proof_limit),
      pool_(options.threads > 0 ? options.threads : available_cores(), deadline_),
      incumbent_(instance, problem(), options, deadline_,
                 bound_by_everyone(problem(), presolved_.grid())),
      root_phase_(presolved_, options, incumbent_, pool_, deadline_),
      setting_up_(deadline_.elapsed()) {
  keep_back(0);
}

void Run::open() {
  root_phase_.run();
  leximin_exact_ = root_phase_.leximin_exact();
}

void Run::follow(Schedule& schedule, const std::function<bool()>& done) {
  schedule.run(incumbent_, pool_, deadline_, done);
}

void Run::improve() {
  if (incumbent_.satisfied() || deadline_.expired()) return safeguard();
  const Context context = this->context();
  Random seeds(options_.seed);
  std::vector<std::unique_ptr<Method>> methods;
  for (int pair = 0; pair < std::max(1, std::min(pool_.size(), 16) / 2); ++pair) {
    methods.push_back(make_exchange_method(context, seeds.next()));
    methods.push_back(make_auction_method(context, seeds.next()));
  }
  methods.push_back(make_large_item_method(context, seeds.next()));
  methods.push_back(make_cover_method(context));
  methods.push_back(make_fat_method(context));
  methods.push_back(make_smoothed_dual_method(context, incumbent_.state().bound()));
  methods.push_back(make_counting_method(context));
  methods.push_back(make_price_method(context));
  methods.push_back(make_proof_method(context, Scope::kBottleneck));
  methods.push_back(make_proof_method(context, Scope::kEveryone));
  Schedule schedule(std::move(methods), context.blocks.size());
  // The first rounds nearly always bring the value within the paper's ratio, and sooner.
  int rounds = 0;
  follow(schedule, [&] { return ++rounds > kRoundsBeforeSafeguard; });
  root_phase_.catch_up();
  safeguard();
  follow(schedule, [] { return false; });
  std::ranges::move(schedule.counters(), std::back_inserter(counters_));
}

bool Run::within_ratio() const {
  const SearchState& state = incumbent_.state();
  return instance_.restricted() &&
         approx::within_ratio(options_, state.value.total, state.bound().total);
}

void Run::safeguard() {
  if (instance_.restricted() && !within_ratio() && !deadline_.expired()) approximate();
}

void Run::keep_back(double seconds) {
  // Turning the best allocation into a result costs somewhat more than setting the problem up did.
  const double limit = options_.time_limit;
  deadline_.move_to(limit - seconds - std::min(limit / 2, kWritingUp * setting_up_));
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

void Run::even_out() {
  if (leximin_exact_ || deadline_.expired()) return;
  auto allocation = incumbent_.state().allocation;
  const bool lowest_is_best = incumbent_.state().value == incumbent_.state().ceiling;
  leximin_exact_ = improve_leximin(context(), allocation, lowest_is_best, options_.seed, deadline_);
  incumbent_.replace(std::move(allocation));
}

StopReason Run::stop_reason() const {
  if (deadline_.interrupted()) return StopReason::kInterrupted;
  if (deadline_.was_hit()) return StopReason::kTimeLimit;
  if (incumbent_.optimal()) return StopReason::kFinished;
  if (options_.gap > 0 && incumbent_.satisfied()) return StopReason::kGap;
  return options_.algorithm == Algorithm::kAuto ? StopReason::kProofLimit : StopReason::kFinished;
}

Result Run::result() {
  const SearchState& state = incumbent_.state();
  auto allocation = state.allocation;
  if (allocation.empty() && problem().type_count() > 0) {  // the clock cut the root phase
    allocation = assign_in_bands(problem(), state.bound());
  }
  hand_out(problem(), allocation);
  incumbent_.replace(std::move(allocation));

  Result result;
  result.status = incumbent_.optimal() ? Status::kOptimal : Status::kFeasible;
  result.stopped = stop_reason();
  result.value = instance_.level(state.value.total, state.value.share);
  result.certificate = certificate_of(instance_, problem(), state.proved);
  result.bound = result.certificate.bound;
  result.gap = incumbent_.gap();
  result.leximin_exact = leximin_exact_ && incumbent_.optimal();
  if (within_ratio()) result.guaranteed_ratio = approx::guaranteed_ratio(options_);
  const auto received = problem().received(state.allocation);
  for (PlayerId player = 0; player < problem().player_count(); ++player) {
    result.totals.push_back(instance_.amount(problem().start[player] + received[player]));
  }
  result.allocation = grants_of_items(instance_, problem(), state.allocation);
  result.unallocated = spread_worthless(instance_, result.allocation);
  if (incumbent_.proof_too_large()) counters_.emplace_back("proof_limit_reached", 1);
  result.statistics = {deadline_.elapsed(), incumbent_.history(), counters_};
  return result;
}

}  // namespace evenhand

#include <array>
#include <optional>

#include "bounds/cover/smoothed_configuration_dual.hpp"
#include "search/cover/large_items.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

struct SmoothedDualMethodParams {
  static constexpr std::int64_t kMostSmoothedPairs = 2'000'000;  // of a problem that it takes on
};

struct Stage {
  double temperature = 0;
  int steps = 0;
};
constexpr std::array<Stage, 6> kStages = {
    {{0.15, 20}, {0.06, 30}, {0.03, 50}, {0.015, 100}, {0.007, 200}, {0.003, 400}}};

// Cools the fluid prices in stages, and offers what each proves.
class SmoothedDualMethod final : public Method {
 public:
  SmoothedDualMethod(const Context& context, Level bound) : context_(context) {
    const Problem& problem = context.problem;
    const auto numbers = 2 * (std::ssize(problem.members.cells) + problem.player_count());
    done_ = problem.pair_count() > SmoothedDualMethodParams::kMostSmoothedPairs ||
            numbers > context.proof_limit || !LargeItems::applies(problem, bound);
  }

  // High, as the job is short and nothing else lowers such bounds as quickly.
  double time_weight(const SearchState& /*state*/) const override { return done_ ? 0 : 5; }

  std::int64_t setup_cost() const override { return 20 * context_.problem.pair_count(); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (!prices_) {
      prices_.emplace(context_.problem, state.bound());
      work.spend(setup_cost());
    }
    while (!done_ && !improvements.refutation && work.remains()) {
      prices_->step(kStages.at(stage_).temperature, work);
      if (++steps_ < kStages.at(stage_).steps) continue;
      steps_ = 0;
      improvements.refutation = prices_->refute(context_.grid, state.value, state.bound(), work);
      done_ = ++stage_ == kStages.size() ||
              (stage_ > 1 && prices_->level() >= state.bound().estimate());
    }
    if (done_) prices_.reset();
  }

 private:
  const Context& context_;
  std::optional<SmoothedConfigurationDual> prices_;
  std::size_t stage_ = 0;
  int steps_ = 0;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<Method> make_smoothed_dual_method(const Context& context, Level bound) {
  return std::make_unique<SmoothedDualMethod>(context, bound);
}

}  // namespace evenhand

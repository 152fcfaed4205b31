#include <array>
#include <optional>

#include "bounds/fluid_prices.hpp"
#include "search/large_items.hpp"
#include "solver/methods.hpp"

namespace evenhand {

namespace {

constexpr std::int64_t kMostFluidPairs = 2'000'000;

struct Stage {
  double heat = 0;
  int steps = 0;
};
constexpr std::array<Stage, 6> kStages = {
    {{0.15, 20}, {0.06, 30}, {0.03, 50}, {0.015, 100}, {0.007, 200}, {0.003, 400}}};

// Cools the fluid prices in stages, and offers what each proves.
class FluidMethod final : public Method {
 public:
  FluidMethod(const Context& context, Level bound) : context_(context) {
    const Problem& problem = context.problem;
    const auto numbers = 2 * (std::ssize(problem.members.cells) + problem.player_count());
    done_ = problem.pair_count() > kMostFluidPairs || numbers > context.proof_limit ||
            !LargeItems::applies(problem, bound);
  }

  const char* name() const override { return "fluid"; }

  // High, as the job is short and nothing else lowers such bounds as quickly.
  double claim(const Standing& /*standing*/) const override { return done_ ? 0 : 5; }

  std::int64_t entry_fee() const override { return 20 * context_.problem.pair_count(); }

  void run(const Standing& standing, Findings& findings, Work& work) override {
    if (!prices_) {
      prices_.emplace(context_.problem, standing.bound());
      work.spend(entry_fee());
    }
    while (!done_ && !findings.refutation && work.remains()) {
      prices_->step(kStages.at(stage_).heat, work);
      if (++steps_ < kStages.at(stage_).steps) continue;
      steps_ = 0;
      findings.refutation =
          prices_->refute(context_.ladder, standing.value, standing.bound(), work);
      done_ = ++stage_ == kStages.size() ||
              (stage_ > 1 && prices_->level() >= standing.bound().estimate());
    }
    if (done_) prices_.reset();
  }

 private:
  const Context& context_;
  std::optional<FluidPrices> prices_;
  std::size_t stage_ = 0;
  int steps_ = 0;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<Method> make_fluid_method(const Context& context, Level bound) {
  return std::make_unique<FluidMethod>(context, bound);
}

}  // namespace evenhand

#include <optional>

#include "bounds/cover/price_updates.hpp"
#include "bounds/cover/waste_prices.hpp"
#include "problem/target_search.hpp"
#include "solver/cover/bottleneck.hpp"
#include "solver/cover/methods.hpp"

namespace evenhand {

namespace {

struct PriceMethodParams {
  static constexpr std::int64_t kMostPricedArcs = 300'000;  // of a question that it takes on
};

// Lowers the bound by the plain waste, and then by price updates, always aiming just below it,
// until they converge.
class PriceMethod final : public Method {
 public:
  explicit PriceMethod(const Context& context) : context_(context), targets_(context.grid) {}

  double time_weight(const SearchState& /*state*/) const override {
    return too_large_ || (updates_ && updates_->converged()) ? 0 : 1;
  }

  std::int64_t setup_cost() const override { return 2 * question_setup_cost(context_.problem); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (too_large_) return;
    if (!question_) return count_waste(state, improvements, work);
    if (!updates_) start(state, work);
    Level bound = state.bound();
    while (state.value < bound) {
      if (!targets_.current(state.value, bound)) {
        question_->aim_to_beat(context_.problem, targets_.bisect(state.value, bound, 1));
        updates_->restart();
      }
      if (!updates_->run(work)) break;
      LagrangianBound& lagrangian = updates_->lagrangian();
      bound = lowest_refuted(lagrangian, *question_, context_.problem, context_.grid, state.value,
                             targets_.target(), work);
      improvements.refutation = {bound, {lagrangian.step(*question_)}};
    }
    if (improvements.refutation)
      improvements.duals.prices = updates_->best_prices();  // every type is an item
  }

 private:
  void count_waste(const SearchState& state, Improvements& improvements, Work& work) {
    targets_.bisect(state.value, state.bound(), 1);
    question_ =
        whole_question(context_.problem, targets_.target(), PriceMethodParams::kMostPricedArcs);
    too_large_ = !question_;
    if (too_large_) return;
    work.spend(80 * question_->arc_count());
    LagrangianBound lagrangian;
    lagrangian.evaluate_whole(*question_, waste_prices(*question_, bottleneck_of(state.proved)),
                              LagrangianBound::Effort::kQuick, work);
    if (!lagrangian.refutes()) return;
    const Level bound = lowest_refuted(lagrangian, *question_, context_.problem, context_.grid,
                                       state.value, targets_.target(), work);
    improvements.refutation = {bound, {lagrangian.step(*question_)}};
    targets_.drop();
  }

  void start(const SearchState& state, Work& work) {
    // Equal prices count items, which is the better start when values are nearly equal.
    auto prices = prices_by_item(*question_, state.duals.prices);
    std::vector<double> equal(prices.size(), 1);
    LagrangianBound by_value;
    LagrangianBound by_count;
    by_value.evaluate(*question_, prices, LagrangianBound::Effort::kQuick, work);
    by_count.evaluate(*question_, equal, LagrangianBound::Effort::kQuick, work);
    updates_.emplace(*question_, by_count.margin() > by_value.margin() ? equal : prices);
  }

  const Context& context_;
  TargetSearch targets_;
  std::optional<FeasibilityProblem> question_;
  std::optional<PriceUpdates> updates_;
  bool too_large_ = false;
};

}  // namespace

std::unique_ptr<Method> make_price_method(const Context& context) {
  return std::make_unique<PriceMethod>(context);
}

}  // namespace evenhand

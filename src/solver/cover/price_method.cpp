#include <algorithm>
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
  static constexpr int kQuickRounds = 10;    // a refutation within so many doubles the stride
  static constexpr int kOverdueRounds = 25;  // none within so many cuts it
  static constexpr double kWeightWhileGaining = 4;  // as the searches aim by the bound
  static constexpr double kStrideCut = 3;
  static constexpr double kShortestStride = 0.005;  // of the gap, after a quick refutation
  static constexpr double kLongestStride = 0.25;
};

// Lowers the bound by the plain waste, and then by price updates, until they converge. It aims as
// far below the bound as some rounds can refute.
class PriceMethod final : public Method {
 public:
  explicit PriceMethod(const Context& context) : context_(context), targets_(context.grid) {}

  double time_weight(const SearchState& /*state*/) const override {
    if (too_large_ || (updates_ && updates_->converged())) return 0;
    return gaining_ ? PriceMethodParams::kWeightWhileGaining : 1;
  }

  std::int64_t setup_cost() const override { return 2 * question_setup_cost(context_.problem); }

  void run(const SearchState& state, Improvements& improvements, Work& work) override {
    if (too_large_) return;
    if (!question_) return count_waste(state, improvements, work);
    if (!updates_) start(state, work);
    for (Level bound = state.bound();
         state.value < bound && !updates_->converged() && work.remains();) {
      if (!targets_.current(state.value, bound)) {
        question_->aim_to_beat(context_.problem, targets_.descend(state.value, bound, stride_, 1));
        updates_->restart();
      }
      const double stride = bound.estimate() - targets_.target().estimate();
      if (updates_->round(work)) {
        bound = targets_.target();
        improvements.refutation = {bound, {updates_->lagrangian().step(*question_)}};
        gaining_ = true;
        if (updates_->rounds() > PriceMethodParams::kQuickRounds) continue;
        const double gap = bound.estimate() - state.value.estimate();
        stride_ = std::min(std::max(2 * stride, PriceMethodParams::kShortestStride * gap),
                           PriceMethodParams::kLongestStride * gap);
      } else if (updates_->rounds() > PriceMethodParams::kOverdueRounds) {
        gaining_ = false;
        if (targets_.target() == targets_.top(state.value, bound)) continue;
        stride_ = std::min(stride_, stride) / PriceMethodParams::kStrideCut;
        targets_.drop();
      }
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
  double stride_ = 0;
  bool gaining_ = false;
  bool too_large_ = false;
};

}  // namespace

std::unique_ptr<Method> make_price_method(const Context& context) {
  return std::make_unique<PriceMethod>(context);
}

}  // namespace evenhand

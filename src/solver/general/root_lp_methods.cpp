#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "bounds/general/configuration_lp.hpp"
#include "problem/general/bin_packing.hpp"
#include "problem/target_search.hpp"
#include "solver/general/methods.hpp"

namespace evenhand::general {
namespace {

struct RootLpParams {
  static constexpr std::int64_t kMostArcs = 10'000'000;
  static constexpr TypeId kMostPackingTypes = 300;
  static constexpr std::int32_t kMostPackingClasses = 50;
  static constexpr BlockId kMostBlocksAPlayerToPack = 8;  // beyond which the mean is as good
};

// Bisects for the last target at which a configuration LP is feasible. Most often that is the top,
// so the probes start there.
class RootLpMethod : public Method {
 public:
  double time_weight(const SearchState& state) const final {
    return !declined_ && targets_.open(state.value, state.bound()) ? weight_ : 0;
  }

  void run(const SearchState& state, Improvements& improvements, Work& work) final {
    if (!sub_) sub_ = make_subproblem(work);
    declined_ = !sub_;
    for (Level bound = state.bound();
         sub_ && targets_.open(state.value, bound) && work.remains();) {
      if (!targets_.current(state.value, bound)) {
        sub_->aim(context_.goal.to_beat(targets_.bisect(state.value, bound, lp_ ? 0.5 : 1)));
        if (!lp_) prepare(lp_.emplace(*sub_, first_prices(state)));
        lp_->refresh(work);
      }
      const auto verdict = lp_->solve(work);
      if (verdict == ConfigurationLp::Verdict::kRefuted) {
        const Level low = std::max(state.value, targets_.passed().value_or(state.value));
        improvements.refutation =
            lowest_refuted(lp_->lagrangian(), *sub_, context_.goal, low, targets_.target(), work);
        bound = improvements.refutation->bound;
        translate(lp_->lagrangian().guide(), improvements);
      } else if (verdict != ConfigurationLp::Verdict::kPaused) {
        targets_.pass();
      }
    }
  }

 protected:
  RootLpMethod(const Context& context, bool applies, double weight)
      : context_(context), targets_(context.grid), declined_(!applies), weight_(weight) {}

  virtual std::optional<Subproblem> make_subproblem(Work& work) = 0;
  virtual RealPrices first_prices(const SearchState& /*state*/) const { return {}; }
  virtual void prepare(ConfigurationLp& /*lp*/) const {}
  // Puts a refutation, by these prices, in the true problem's terms.
  virtual void translate(const RealPrices& /*prices*/, Improvements& /*improvements*/) const {}

  const Context& context_;

 private:
  TargetSearch targets_;
  bool declined_;
  double weight_;
  std::optional<Subproblem> sub_;
  std::optional<ConfigurationLp> lp_;
};

class TrueLpMethod final : public RootLpMethod {
 public:
  explicit TrueLpMethod(const Context& context)
      : RootLpMethod(context, master_fits(ConfigurationLp::rows_for(context.problem)), 8) {}

 private:
  std::optional<Subproblem> make_subproblem(Work& work) override {
    return subproblem_for(context_, RootLpParams::kMostArcs, work);
  }
  RealPrices first_prices(const SearchState& state) const override { return state.duals.prices; }
};

// The counting arguments that matter when players get a few items each, from a small LP.
class PackingMethod final : public RootLpMethod {
 public:
  explicit PackingMethod(const Context& context)
      : RootLpMethod(context,
                     context.goal.objective() == Objective::kMinimax &&
                         context.blocks.size() <= RootLpParams::kMostBlocksAPlayerToPack *
                                                      context.problem.player_count(),
                     3) {}

  std::int64_t setup_cost() const override {
    return 500 * std::int64_t{context_.problem.type_count()};
  }

 private:
  std::optional<Subproblem> make_subproblem(Work& work) override {
    packing_ = BinPacking::of(context_.problem, RootLpParams::kMostPackingTypes);
    work.spend(200 * std::int64_t{context_.problem.type_count()});
    auto sub = Subproblem::pooled(packing_->problem, {context_.problem.rules.total},
                                  RootLpParams::kMostPackingClasses);
    if (sub) sub->ceilings_only = true;
    return sub;
  }
  void prepare(ConfigurationLp& lp) const override { lp.allow_substitutes(); }

  void translate(const RealPrices& prices, Improvements& improvements) const override {
    improvements.duals.prices = packing_->lifted<double>(prices);
    improvements.duals.prices.push_back(0);
    auto& listed = std::get<v2::PricesStep>(improvements.refutation->steps_v2.front()).prices;
    std::vector<Price> whole(packing_->problem.type_count());
    for (const auto& [type, price] : std::exchange(listed, {})) whole[type] = price;
    TypeId type = 0;
    for (const Price price : packing_->lifted<Price>(whole)) {
      if (price != 0) listed.emplace_back(type, price);
      ++type;
    }
  }

  std::optional<BinPacking> packing_;
};

}  // namespace

std::unique_ptr<Method> make_root_lp_method(const Context& context) {
  return std::make_unique<TrueLpMethod>(context);
}
std::unique_ptr<Method> make_packing_method(const Context& context) {
  return std::make_unique<PackingMethod>(context);
}

}  // namespace evenhand::general

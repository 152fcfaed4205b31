#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "lp/master.hpp"
#include "pricing/general/lagrangian_bound.hpp"

namespace evenhand::general {

// The configuration LP of a subproblem, by column generation: weights on bundles that give each
// class as many as it has members, use no type beyond its supply and each required one in full, and
// keep within the limit on moves.
//
// The master keeps the upper limits and earns a reward for each member served and each required
// copy placed, so the empty solution is a start, and the LP is feasible when all rewards are
// earned. A type's price is its dual less its reward. It is refuted only by a LagrangianBound, so
// in integers. Bundles are priced at a blend of the master's prices and the best so far (Wentges,
// 1997).
//
// Where items may be dropped from a bundle, a required type may be covered too often at the cost of
// its reward, which keeps its price from turning positive. A bundle that stops suiting its class
// stays in the master but earns nothing, so the basis lasts from one target or branch to the next.
class ConfigurationLp {
 public:
  enum class Verdict {
    kFeasible,
    kRefuted,
    kUndecided,  // short of feasible by too little to prove
    kPaused,
  };
  struct Use {
    std::int32_t player_class = 0;
    const Bundle* bundle = nullptr;  // valid until the next change
    double weight = 0;
  };

  // The most rows that it can come to have.
  static std::int64_t rows_for(const Problem& problem) {
    return problem.type_count() + problem.player_count() + 1;
  }
  // The subproblem must outlive this. It may change, and gain classes. `prices` may be empty.
  ConfigurationLp(const Subproblem& sub, RealPrices prices);

  // Call after any change to the subproblem.
  void refresh(Work& work);
  // For one list of types with no rule but the ceilings: lets each take the place of the next
  // larger. Prices then follow the values, and converge many times sooner (Valerio de Carvalho,
  // 2005), but a solution is no longer one of whole bundles.
  void allow_substitutes();
  // Prices to try as the centre.
  void suggest(RealPrices prices) { suggested_ = std::move(prices); }
  // For a class that has been split off: the parent's bundles that suit it.
  void inherit(std::int32_t player_class, std::int32_t parent);
  // The bundles of an allocation that keeps the rules, whether or not they suit the target.
  void add_bundles_of(const Allocation& allocation);
  Verdict solve(Work& work);

  LagrangianBound& lagrangian() { return lagrangian_; }  // the proof, after kRefuted
  const RealPrices& centre() const { return centre_; }
  std::vector<Use> solution() const;
  bool may_drop() const { return may_drop_; }

 private:
  struct Column {
    std::int32_t player_class = -1;  // none for covering a type too often
    std::int32_t origin = 0;
    Bundle bundle;
    double reward = 0;
    bool suits = true;
    std::int64_t last_used = 0;
  };

  std::int32_t move_row() const { return sub_.type_count(); }
  std::int32_t row_of(std::int32_t player_class) const { return move_row() + 1 + player_class; }
  bool suits(const Column& column) const;
  void add_bundle(std::int32_t player_class, const Bundle& bundle);
  bool add_if_useful(std::int32_t player_class, const PricedBundle& answer);
  void add_disjoint_bundles(std::int32_t player_class, Work& work);
  void evaluate(RealPrices prices, LagrangianBound::Effort effort, Work& work);
  bool generate(double blend, LagrangianBound::Effort effort, Work& work);
  bool find_bundles(bool thorough, Work& work);
  void drop_idle_columns();

  const Subproblem& sub_;
  std::unique_ptr<Master> master_;
  std::vector<double> rewards_;  // by type
  std::vector<Column> columns_;
  std::int32_t class_rows_ = 0;
  double wanted_ = 0;
  bool may_drop_ = false;

  LagrangianBound lagrangian_;
  RealPrices centre_;
  RealPrices suggested_;
  double centre_margin_ = 0;
  bool centre_evaluated_ = false;
  bool out_of_bundles_ = false;
  std::int64_t round_ = 0;
};

// Prices to start from where no relaxation has given any.
RealPrices plain_prices(const Subproblem& sub);

}  // namespace evenhand::general

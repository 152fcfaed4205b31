#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/master.hpp"
#include "pricing/cover/lagrangian_bound.hpp"
#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

// The configuration LP of a question (Bansal and Sviridenko, 2006), by column generation:
//
//   maximise the total weight of bundles, where each class's bundles weigh at most its number of
//   members, and each item is used at most as often as it is available.
//
// It is feasible when every class is served in full. It is refuted only by a LagrangianBound, so in
// integers. The master's prices swing widely, so bundles are priced at a blend of them and the
// best prices so far (Wentges, 1997), which moves towards the master's until a bundle is useful.
//
// A bundle that stops suiting its class stays in the master, but counts for nothing. So the basis
// lasts from one target or branch to the next.
//
// A round costs some pivots, and a knapsack for each class at each blend tried.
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

  // The question must outlive this. It may change and gain classes, but not items.
  ConfigurationLp(const FeasibilityProblem& question, std::unique_ptr<Master> master);

  // Call after any change to the question.
  void refresh(Work& work);
  void add_bundle(std::int32_t player_class, const Bundle& bundle);
  // Prices by item to start from, of any scale.
  void suggest_prices(std::vector<double> prices);

  Verdict solve(Work& work);

  LagrangianBound& lagrangian() { return lagrangian_; }  // the proof, after kRefuted
  std::vector<Use> solution() const;
  // How many bundles the solution lacks.
  double shortfall() const { return master_->cost() + static_cast<double>(wanted_); }

 private:
  struct Column {
    std::int32_t player_class = 0;
    Bundle bundle;
    bool suits = true;
    std::int64_t last_used = 0;
  };

  bool suits(const Column& column) const;
  bool find_bundles(bool thorough, Work& work);
  bool generate(double blend, LagrangianBound::Effort effort, Work& work);
  bool add_if_useful(std::int32_t player_class, const Bundle& bundle);
  void add_disjoint_bundles(std::int32_t player_class, Work& work);
  void drop_idle_columns();

  const FeasibilityProblem& question_;
  std::unique_ptr<Master> master_;
  std::vector<Column> columns_;
  std::int32_t class_rows_ = 0;
  Count wanted_ = 0;  // bundles, in all
  LagrangianBound lagrangian_;
  std::vector<double> centre_;
  double centre_margin_ = -1;
  bool centre_evaluated_ = false;
  bool out_of_bundles_ = false;
  std::vector<double> blended_;
  std::int64_t round_ = 0;
};

}  // namespace evenhand

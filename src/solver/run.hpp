#pragma once

#include "evenhand/options.hpp"
#include "solver/context.hpp"
#include "solver/cover/root_phase.hpp"
#include "solver/incumbent.hpp"
#include "solver/schedule.hpp"
#include "util/thread_pool.hpp"

namespace evenhand {

// One run of the solver, as a sequence of phases that all offer to one incumbent.
class Run {
 public:
  // The instance and the options must outlive this.
  Run(const InstanceData& instance, const Options& options, std::int64_t proof_limit = kProofLimit);

  // The first allocations and bounds.
  void open();
  // All methods in rounds, or those of another schedule until `done` says so.
  void improve();
  void follow(Schedule& schedule, const std::function<bool()>& done);
  // The paper's search that the options name, until the value is within its ratio of the bound.
  void approximate();
  // Outside the cover shape, where the root phase leaves this to a method.
  void bound_by_flow();
  // By the further levels and by moves, as the objective and the instance call for.
  void break_ties();
  // The seconds that that is likely to take, within a part of the budget.
  double seconds_for_ties() const;
  // The phases that follow end so long before the budget does.
  void keep_back(double seconds);

  Result result();
  Certificate certificate() const;
  // Without an allocation: the grants of items that came nearest to keeping the rules, if any.
  std::optional<std::vector<Grant>> nearest_attempt() const;

  const Problem& problem() const { return presolved_.problem(); }
  Context context() { return presolved_.context(); }
  Incumbent& incumbent() { return incumbent_; }
  Deadline& deadline() { return deadline_; }

 private:
  void safeguard();
  bool has_negligible_gap() const;
  bool is_cover() const { return problem().shape == Shape::kCover; }
  bool evens_out() const;
  bool reduces_moves() const;
  void hand_out_the_rest();
  bool within_ratio() const;
  std::optional<double> guaranteed_ratio() const;
  StopReason stop_reason() const;

  const InstanceData& instance_;
  const Options& options_;
  Deadline deadline_;
  Presolved presolved_;
  ThreadPool pool_;
  Incumbent incumbent_;
  RootPhase root_phase_;
  double setting_up_;  // seconds
  bool gap_is_negligible_ = false;
  bool levels_exact_ = false;
  std::vector<std::pair<std::string, Number>> counters_;
};

// The options for one of several runs that share a deadline, to use so much of its budget.
Options part_of_run(Options options, const Deadline& whole, double seconds);

StopReason reason_for_cut(const Deadline& deadline);

}  // namespace evenhand

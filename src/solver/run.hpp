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
  void even_out();
  // The phases that follow end so long before the time limit.
  void keep_back(double seconds);

  Result result();

  const Problem& problem() const { return presolved_.problem(); }
  Context context() { return presolved_.context(); }
  Incumbent& incumbent() { return incumbent_; }
  Deadline& deadline() { return deadline_; }

 private:
  void safeguard();
  bool within_ratio() const;
  StopReason stop_reason() const;

  const InstanceData& instance_;
  const Options& options_;
  Deadline deadline_;
  Presolved presolved_;
  ThreadPool pool_;
  Incumbent incumbent_;
  RootPhase root_phase_;
  double setting_up_;  // seconds
  bool leximin_exact_ = false;
  std::vector<std::pair<std::string, Number>> counters_;
};

}  // namespace evenhand

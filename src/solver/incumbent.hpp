#pragma once

#include "evenhand/options.hpp"
#include "problem/goal.hpp"
#include "solver/search_state.hpp"

namespace evenhand {

// The one place that accepts allocations and bounds. It keeps strict improvements, and reports
// them.
class Incumbent {
 public:
  // Starts from the empty allocation, if that keeps the rules.
  Incumbent(const InstanceData& instance, const Goal& goal, const Options& options,
            const Deadline& deadline, Refutation root);

  // Each returns whether it was an improvement. An allocation that breaks a rule is none.
  bool offer(Allocation allocation);
  bool offer(Refutation refutation);
  bool offer(Improvements improvements);
  // For an allocation that is as good in value and better in what breaks ties.
  void replace(Allocation allocation);

  const SearchState& state() const { return state_; }
  bool has_allocation() const { return state_.value > goal_.worst(); }
  // Without an allocation, this says that none exists.
  bool optimal() const { return state_.value == state_.bound(); }
  double gap() const;
  // Whether the value is as near the bound as the options ask.
  bool satisfied() const { return optimal() || (has_allocation() && gap() <= options_.gap); }
  bool proof_too_large() const { return proof_too_large_; }
  const std::vector<Progress>& history() const { return history_; }

 private:
  void report();

  const InstanceData& instance_;
  const Goal& goal_;
  const Options& options_;
  const Deadline& deadline_;
  SearchState state_;
  bool proof_too_large_ = false;
  std::vector<Progress> history_;
};

}  // namespace evenhand

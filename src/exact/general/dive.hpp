#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "bounds/general/configuration_lp.hpp"
#include "exact/outcome.hpp"
#include "util/random.hpp"

namespace evenhand::general {

// Looks for an allocation by diving in the configuration LP: it hands out the heaviest bundle of
// the solution, solves the rest again, and so on. Where the rest is refuted it tries the next
// bundle, with limited discrepancy (Sadykov and others, 2019), and after some failures it starts
// again with more noise in its choices. It proves nothing below the root.
class Dive {
 public:
  // Whether an allocation answers the question, perhaps after it has been changed.
  using Accept = std::function<bool(const Question&, Allocation&, Work&)>;

  Dive(Subproblem sub, RealPrices prices, Accept accept, std::uint64_t seed);
  Dive(const Dive&) = delete;
  Dive& operator=(const Dive&) = delete;

  void restart(Question question);
  // kRefuted is for the root, with the proof in lp().
  Outcome run(Work& work);
  const Allocation& allocation() const { return allocation_; }  // after kSatisfied
  ConfigurationLp& lp() { return lp_; }
  Subproblem& root() { return sub_; }
  std::int64_t dives() const { return dives_; }  // that have failed at this question

 private:
  struct Fixing {
    std::int32_t player_class = 0;
    Bundle bundle;
    PlayerId player = kNobody;
  };
  struct Stage {
    std::vector<Fixing> options;  // the next to try last
    std::size_t fixed_before = 0;
  };

  void fix(Fixing fixing);
  void unfix_to(std::size_t fixed);
  void shift(const Fixing& fixing, int sign);
  void descend();
  void retreat();
  bool finish(Work& work);

  Subproblem sub_;
  ConfigurationLp lp_;
  Accept accept_;
  Random random_;
  Question question_;
  std::vector<Fixing> fixed_;
  std::vector<Stage> stages_;
  bool changed_ = true;
  std::int64_t failures_ = 0;
  std::int64_t dives_ = 0;
  Allocation allocation_;
};

}  // namespace evenhand::general

#pragma once

#include <memory>
#include <vector>

#include "search/fitting/side.hpp"
#include "search/target_driver.hpp"
#include "solver/context.hpp"
#include "solver/search_state.hpp"

namespace evenhand {

// Works in attempts. Each builds a draft, in which a few players may miss their limits, and a local
// search then repairs that. A long repair would undo the draft's close fits, so there are several
// short ones, each from the draft, which bisect the targets.
class FittingMethod : public Method {
 public:
  double time_weight(const SearchState& state) const final;
  void run(const SearchState& state, Improvements& improvements, Work& work) final;

 protected:
  struct Draft {
    Allocation allocation;
    Level target;                // the highest that it might be repaired to beat
    int repairs = 1;             // at most
    std::int64_t allowance = 0;  // for each, in ticks
  };

  FittingMethod(const Context& context, std::uint64_t seed);

  virtual double usual_weight() const = 0;
  // Goes on with the attempt, or begins one. True once it is over, with or without a draft.
  virtual bool attempt(const SearchState& state, std::optional<Draft>& draft, Work& work) = 0;
  // After its repairs. `missed` is the draft, if there was one and it did not reach its target.
  virtual void conclude(bool improved, const Draft* missed) = 0;

  // Each player's need or ceiling.
  std::vector<Units> limits_to_beat(Level target) const;

  const Context& context_;
  fitting::Side side_;
  Random random_;
  std::int64_t pairs_ = 0;  // of a player and a block; 0 if the problem does not suit

 private:
  void repair(const SearchState& state, Improvements& improvements, Work& work);
  void end_attempt();

  std::optional<Draft> draft_;
  std::unique_ptr<TargetDriver> search_;
  Level reached_;
  Level too_high_;
  Level target_;
  std::int64_t left_ = 0;  // of the repair's allowance
  bool improved_ = false;
  int failures_ = 0;  // attempts in a row
};

}  // namespace evenhand

#pragma once

#include <cstdint>
#include <optional>

#include "problem/problem.hpp"
#include "problem/target_search.hpp"
#include "util/work.hpp"

namespace evenhand {

// Drives a local search at one target after another. The stride towards the ceiling grows after a
// success, and shrinks when the violation stops falling.
class TargetDriver {
 public:
  TargetDriver(const TargetDriver&) = delete;
  TargetDriver& operator=(const TargetDriver&) = delete;
  virtual ~TargetDriver() = default;

  // Goes on from this allocation, which has this score.
  void adopt(const Allocation& allocation, Level score, Work& work);
  // Goes on from an allocation that may break rules, and first aims only at keeping them.
  void repair(const Allocation& allocation, Level worst, Work& work);
  Level reached() const { return reached_; }
  virtual Wide violation() const = 0;  // 0 once the target is beaten

  // Returns an allocation if it got above reached(). It aims no higher than is `enough`.
  std::optional<Allocation> run(Level ceiling, Level enough, Work& work);
  std::optional<Allocation> run(Level ceiling, Work& work) { return run(ceiling, ceiling, work); }
  // The same, on an allowance of its own that may last for several turns, and which it counts down.
  std::optional<Allocation> run_on(std::int64_t& allowance, Level ceiling, Work& work);

 protected:
  // `patience` is the least work, in ticks, that a target gets without progress. It grows by one
  // part in `patience_divisor` of all work so far.
  TargetDriver(const LevelGrid& grid, std::int64_t patience, std::int64_t patience_divisor = 8)
      : targets_(grid), patience_(patience), patience_divisor_(patience_divisor) {}

  virtual void load(const Allocation& allocation) = 0;
  virtual void aim_to_beat(Level target, Work& work) = 0;
  virtual void step(Work& work) = 0;
  // Tells it that it has long been getting nowhere at the easiest target.
  virtual void shake() = 0;
  virtual Level score() const = 0;
  virtual Allocation take_snapshot(Work& work) const = 0;

 private:
  TargetSearch targets_;
  std::int64_t patience_;
  std::int64_t patience_divisor_;
  Level reached_;
  bool repairing_ = false;
  double stride_ = 0.5;  // of the way to the ceiling
  Wide least_violation_ = 0;
  std::int64_t idle_ = 0;  // ticks since the violation was least
  std::int64_t spent_ = 0;
};

}  // namespace evenhand

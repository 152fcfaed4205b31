#pragma once

#include <map>
#include <optional>
#include <vector>

#include "solver/run.hpp"

namespace evenhand::diagnosis {

// The best value and bound as functions of the limit on moves. An allocation found for one limit
// serves all higher ones, and a bound all lower ones.
class MoveCurve {
 public:
  // The arguments must outlive this.
  MoveCurve(const InstanceData& data, const Options& options, Deadline& deadline);

  // Solves for limits where the curve changes most, until so many seconds of the deadline are gone.
  void explore(double seconds);
  // Spends the rest of the time on the limits whose value and bound still differ.
  void refine();
  // For a run of the instance itself: gives it what is known, and later takes what it found.
  void seed(Run& run) const { seed(run, own_limit_); }
  void learn(Run& run) { learn(run, own_limit_); }

  std::vector<TradeOffPoint> points() const;
  bool was_cut_short() const { return was_cut_short_; }  // by the clock or the caller

 private:
  static constexpr Count kAny = Range::kUnlimited;

  struct Sample {
    Level score;                  // the goal's worst if nothing was found
    std::optional<Number> value;  // likewise empty
    Allocation allocation;        // of types, which no limit on moves changes
    Count moves = 0;              // that it makes
    Refutation proved;
    Certificate certificate;
  };

  void sample(Count limit, double seconds);
  void seed(Run& run, Count limit) const;
  void learn(Run& run, Count limit);
  // The best sample whose allocation keeps the limit, or null.
  const Sample* best_within(Count limit) const;
  std::optional<Count> next_limit() const;

  InstanceData edited_;
  const Options& options_;
  Deadline& deadline_;
  Count own_limit_;
  std::uint64_t seed_;
  bool was_cut_short_ = false;
  std::map<Count, Sample> samples_;  // by limit
};

}  // namespace evenhand::diagnosis

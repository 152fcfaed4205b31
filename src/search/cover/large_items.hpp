#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "problem/problem.hpp"
#include "util/random.hpp"
#include "util/work.hpp"

namespace evenhand {

// Places a few large items beside many small ones, which it treats as a fluid.
//
// Each player pulls on the fluid with some strength, and a list's fluid divides in proportion to
// the pulls on it, as in Sinkhorn scaling. The logarithm of the pull that a player needs for one
// more unit is that unit's cost. Its integral says what it costs the others to fill the player up
// to the common level, so large items move along alternating paths to where they save most.
class LargeItems {
 public:
  static constexpr int kFactors = 16;
  using Curve = std::array<float, kFactors>;  // the fluid drawn at each of some fixed pulls

  // Large items are placed as in `allocation` at first. Sizes are judged against `bound`.
  LargeItems(const Problem& problem, const Allocation& allocation, Level bound, std::uint64_t seed);

  static bool applies(const Problem& problem, Level bound);

  // Adjusts every pull, and tries to move every large item, taking losses of up to about
  // `temperature` times a need.
  void sweep(double temperature, Work& work);
  // Adjusts the pulls alone.
  void settle(Work& work);
  static constexpr int kSettlings = 4;  // enough before rounding
  // The lowest level that the fluid gave in the last sweep.
  double lowest_level() const { return lowest_; }

  Allocation rounded(Work& work) const;
  // A few sweeps without temperature, then settled and rounded. Empty if the deadline came too
  // early.
  Allocation descend(Work& work);

 private:
  static constexpr std::size_t kMostTakers = 4;

  struct Source {
    ListId list = 0;
    float fluid = 0;
  };
  struct Piece {
    TypeId type = 0;
    PlayerId owner = 0;
    double value = 0;
    // Its whole list, if that is short, to save looking it up.
    std::array<PlayerId, kMostTakers> takers = {kNobody, kNobody, kNobody, kNobody};
  };
  struct Move {
    std::int32_t piece = 0;
    PlayerId to = 0;
  };

  double lack(PlayerId player) const;
  double cost(PlayerId player, double lack) const;
  void expect_factor(PlayerId player) const;
  void adjust_factor(PlayerId player);
  void find_level(const std::vector<double>& drawn);
  void extend_path(std::int32_t piece, double change, int depth);
  void place(std::int32_t piece, PlayerId owner);

  const Problem& problem_;
  Random random_;
  std::vector<Units> needs_;
  std::vector<Count> small_copies_;  // by type
  std::vector<Piece> pieces_;
  std::vector<std::vector<std::int32_t>> held_;
  std::vector<double> firm_;  // by player: start and large items
  Rows<Source> sources_;
  std::vector<float> fluid_;         // by list
  std::vector<float> total_factor_;  // by list
  std::vector<float> log_factor_;
  std::vector<Curve> curves_;
  std::vector<std::pair<float, float>> contests_;
  double level_;
  double lowest_ = 0;

  std::vector<Move> path_;
  std::vector<Move> best_path_;
  double best_change_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace evenhand

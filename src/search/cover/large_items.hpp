#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "problem/problem.hpp"
#include "util/random.hpp"
#include "util/work.hpp"

namespace evenhand {

// Places a few large items beside many small ones, which it treats as divisible.
//
// Each player p has a scaling factor f(p), and gets the part f(p) / (the sum of f on the list) of
// each list's divisible value. Factors are adjusted until all reach one level, as in Sinkhorn's
// matrix scaling. The logarithm of the factor that a player needs for one more unit is that unit's
// marginal cost. Its integral says what it costs the others to fill the player up to the common
// level. Large items move along short ejection chains to where they save most, with losses accepted
// as in simulated annealing.
//
// Every large copy has one owner at all times. A sweep is about linear in the lists' entries and
// the large copies. All of this is floating point, and only guides the rounding.
class LargeItems {
 public:
  static constexpr int kFactors = 16;
  using Curve = std::array<float, kFactors>;  // the value received at each of some fixed factors

  // Large items are placed as in `allocation` at first. Sizes are judged against `bound`.
  LargeItems(const Problem& problem, const Allocation& allocation, Level bound, std::uint64_t seed);

  static bool applies(const Problem& problem, Level bound);

  // Adjusts every factor, and tries to move every large item, taking losses of up to about
  // `temperature` times a need.
  void sweep(double temperature, Work& work);
  // Adjusts the factors alone.
  void settle(Work& work);
  static constexpr int kSettlings = 4;  // enough before rounding
  // The lowest level that the divisible value gave in the last sweep.
  double lowest_level() const { return lowest_; }

  Allocation rounded(Work& work) const;
  // A few sweeps without temperature, then settled and rounded. Empty if the deadline came too
  // early.
  Allocation descend(Work& work);

 private:
  static constexpr std::size_t kMostTakers = 4;

  struct Source {
    ListId list = 0;
    float divisible = 0;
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

  double deficit(PlayerId player) const;
  double cost(PlayerId player, double deficit) const;
  void prefetch_factor(PlayerId player) const;
  void adjust_factor(PlayerId player);
  void find_level(const std::vector<double>& received);
  void extend_path(std::int32_t piece, double change, int depth);
  bool owners_hold_their_pieces() const;
  void place(std::int32_t piece, PlayerId owner);

  const Problem& problem_;
  Random random_;
  std::vector<Units> needs_;
  std::vector<Count> small_copies_;  // by type
  std::vector<Piece> pieces_;
  std::vector<std::vector<std::int32_t>> held_;
  std::vector<double> integral_;  // by player: start and large items
  Rows<Source> sources_;
  std::vector<float> divisible_;     // by list
  std::vector<float> total_factor_;  // by list
  std::vector<float> log_factor_;
  std::vector<Curve> curves_;
  std::vector<std::pair<float, float>> competition_;
  double level_;
  double lowest_ = 0;

  std::vector<Move> path_;
  std::vector<Move> best_path_;
  double best_change_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace evenhand

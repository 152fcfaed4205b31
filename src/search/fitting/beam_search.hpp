#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "search/fitting/prospects.hpp"
#include "search/subset_sum.hpp"

namespace evenhand::fitting {

// Beam search for an allocation in which nearly everyone meets their limit exactly.
//
// Players take their bundles in turn. Each must take the blocks that nobody after them can, and
// subset sum lists the ways to fit the limit with the others. The first turns have very many, and
// the last next to none. So the beam keeps the states that leave the best prospects, and saves what
// there is to spare for the end. A local search, which moves a few blocks at a time, cannot find
// such solutions, as they lie far apart.
//
// A turn takes about a microsecond for each state of the width. It may fail although there is a
// solution. Values must not be personal, and the blocks' choices must be spelt out.
class BeamSearch {
 public:
  // Players with a negative limit get nothing. The blocks must outlive this.
  BeamSearch(const ItemBlocks& blocks, Side side, std::span<const Units> limits, std::int64_t width,
             std::uint64_t seed, Work& work);
  BeamSearch(const BeamSearch&) = delete;
  BeamSearch& operator=(const BeamSearch&) = delete;
  ~BeamSearch() = default;

  // True once it is over.
  bool run(Work& work);
  // False if the values alone show that the limits cannot be met.
  bool began() const { return !trails_.empty(); }
  // Once it is over, whether it got to the last tenth of the turns.
  bool came_close() const { return began() && 10 * rank_ < turns_.size(); }
  // And if it succeeded.
  std::optional<Allocation> allocation() const;

 private:
  using Word = std::uint64_t;
  using Moments = Prospects::Moments;

  // A way to make a turn, from a state of the last.
  struct Candidate {
    float promise = 0;  // the estimate, with the worth of what is left to spare
    float estimate = 0;
    std::int32_t state = -1;
    Word chosen = 0;  // of that state's core
    Units spare = 0;
  };
  // The states before one turn that had some way to make it.
  struct Layer {
    std::vector<Word> left;        // by state, the blocks that are, as bits
    std::vector<Moments> moments;  // by state, were the turn to leave them all
    std::vector<Word> hashes;      // of the types that are left
    Rows<BlockId> sure;            // that the turn takes
    Rows<BlockId> core;            // that it chooses from
  };
  // What is kept of a layer, to trace the solution back.
  struct Trail {
    std::vector<std::int32_t> parents;
    Rows<BlockId> taken;  // in the turn before
  };

  void begin_turn(Work& work);
  void end_turn(Work& work);
  void list_taken(const Candidate& candidate, std::vector<BlockId>& taken) const;
  Units open_state(const Candidate& candidate, Work& work);
  Units leeway_for(Units wanted, Units spare) const;
  void expand(const Candidate& candidate, Work& work);
  void look_ahead(const Candidate& candidate, Work& work);
  Units narrow_to_core(Units wanted, std::size_t size, Work& work);
  void keep_best();

  const ItemBlocks& blocks_;
  Side side_;
  std::int64_t usual_width_;
  Random random_;
  Turns turns_;
  std::optional<Prospects> prospects_;
  float noise_;  // on the order in which blocks enter a core
  std::size_t words_;

  Rank rank_;
  std::int64_t width_ = 0;          // of this turn
  double generosity_ = 1;           // the factor on what a turn may use of the spare
  std::vector<Candidate> parents_;  // from the best down
  std::size_t expanded_ = 0;
  std::int64_t spent_ = 0;  // on this turn
  std::vector<Candidate> children_;
  std::int64_t listed_ = 0;  // children, with those that were dropped
  float least_promise_ = 0;
  Layer last_;
  Layer layer_;
  std::vector<Trail> trails_;
  std::unordered_set<Word> seen_;

  SubsetSum subset_sum_;
  std::vector<BlockId> taken_;
  std::vector<std::int32_t> places_;  // in the turn's row of Turns::open, like the next
  std::vector<std::int32_t> chosen_;
  std::vector<Units> terms_;
  std::vector<std::pair<float, std::int32_t>> losses_;
};

}  // namespace evenhand::fitting

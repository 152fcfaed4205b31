#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "graph/transport.hpp"
#include "problem/problem.hpp"
#include "proof/proof.hpp"

namespace evenhand {

// Refutes a level by branching on whether a player gets one fat item or only thin ones, as in the
// paper. The flow bound lets a player have a little of each, which is why it is weak when a few
// large items stand beside many small ones. Once each player is one or the other, the fat items
// form a matching, the thin ones flow almost freely, and the flow is nearly exact.
//
// Each node is a maximum flow, and each leaf a `group` step. A case that no leaf below it depends
// on is dropped from the proof together with its other side.
//
// An item is fat for a player if it meets their need alone. The tree can be exponential in the
// players, but each flow starts from the last.
class FatTree {
 public:
  enum class Verdict { kRefuted, kStands, kPaused };

  // The tree is given up as standing once its proof holds more than `proof_limit` numbers.
  FatTree(const Problem& problem, Level level, std::int64_t proof_limit);

  // Whether any player has both fat and thin items to choose from.
  static bool applies(const Problem& problem, Level level);

  Verdict run(Work& work);
  std::vector<Step> take_proof() { return std::move(steps_); }

 private:
  // A player is three sinks of the flow, of which one at a time has the player's need.
  enum Restriction : std::int32_t { kEither, kFat, kThin, kRestrictions };
  struct Case {
    PlayerId player = 0;
    std::size_t step = 0;
    std::size_t second = 0;          // the step at which the second side begins, once it has
    std::vector<PlayerId> involved;  // in the leaves of the first side
  };

  void restrict_player(PlayerId player, Restriction restriction);
  std::vector<PlayerId> deficient_group() const;
  PlayerId most_mixed_player();
  bool backtrack(std::vector<PlayerId> involved);

  std::vector<Units> needs_;
  std::vector<Units> source_value_;  // of its largest item
  Rows<std::int32_t> sinks_;
  Rows<Incidence> incidences_;
  std::optional<graph::Transport> flow_;
  std::vector<Restriction> restrictions_;
  std::vector<PlayerId> last_group_;
  std::vector<Case> path_;
  std::vector<Step> steps_;
  std::int64_t proof_limit_;
  std::int64_t proof_size_ = 0;  // in numbers
};

}  // namespace evenhand

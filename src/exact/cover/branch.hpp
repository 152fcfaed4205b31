#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "problem/cover/feasibility_problem.hpp"
#include "proof/proof.hpp"

namespace evenhand {

// One decision in a question, as the certificate's `split`, `take` and `fat` have it. If the
// question has a solution, one of the two sides has. A side changes only supplies, needs, limits
// and the arcs' bounds, so pricing stays a knapsack. Leaving it restores the question exactly.
class Branch {
 public:
  // First only these classes may have the item, of which one copy is left; then none of them may.
  static Branch split(ItemIndex item, std::vector<std::int32_t> classes);
  // First one member of the class is handed the copies; then each member gets fewer.
  static Branch take(ItemIndex item, std::int32_t player_class, Count copies);
  // A class of one gets only items that meet the need alone, or none of those.
  static Branch fat(std::int32_t player_class);

  // Call before entering a side.
  Step step(const FeasibilityProblem& question) const;
  // Likewise. By how much needs could rise without a change in what the sides mean.
  Units headroom(const FeasibilityProblem& question) const;

  // Sides nest: leave the innermost first.
  void enter(FeasibilityProblem& question, bool first_side);
  void leave(FeasibilityProblem& question);

  // What it is about: an item, or after those the class that is fat or not.
  std::size_t subject(const FeasibilityProblem& question) const {
    return item_ == kNoItem ? question.item_count() + classes_.front() : item_;
  }
  bool on_first_side() const { return first_side_; }
  // What this side has handed over. Its `copies` is 0 if nothing.
  Grant handed(const FeasibilityProblem& question) const;

 private:
  static constexpr ItemIndex kNoItem = -1;
  struct Restriction {
    std::int32_t player_class = 0;
    ItemIndex item = 0;
    Count most = 0;  // before it
  };

  void restrict_to(FeasibilityProblem& question, std::int32_t player_class, Count most);
  void hand_over(FeasibilityProblem& question);

  ItemIndex item_ = 0;
  std::vector<std::int32_t> classes_;
  Count copies_ = 0;  // 0 for a split
  bool first_side_ = true;
  std::vector<Restriction> old_most_;
  std::int32_t taker_ = -1;
  Units old_need_ = 0;
};

}  // namespace evenhand

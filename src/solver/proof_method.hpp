#pragma once

#include <cstdint>
#include <optional>

#include "exact/outcome.hpp"
#include "problem/target_search.hpp"
#include "solver/context.hpp"
#include "solver/search_state.hpp"

namespace evenhand {

// Lowers the bound by branch and price. Each shape supplies the tree.
//
// It first bisects with the root's LP alone. Then it comes down from the bound with whole trees.
// Their size grows steeply towards the optimum, so the stride is set to keep each a few times the
// last, and a tree that runs far over is put off for a higher target. A tree may find an
// allocation instead. Where it can, it then goes on with that value as its target.
class ProofMethod : public Method {
 public:
  double time_weight(const SearchState& state) const override;
  std::int64_t setup_cost() const override { return rows_ * rows_; }
  void run(const SearchState& state, Improvements& improvements, Work& work) final;

 protected:
  ProofMethod(const Context& context, std::int64_t rows)
      : context_(context), targets_(context.grid), rows_(rows) {}

  virtual bool is_open() const = 0;
  // Sets the tree up. Returns the rows of its LP, or nothing if it is too large.
  virtual std::optional<std::int64_t> open(const SearchState& state, Level value, Work& work) = 0;
  virtual void restart(Level target) = 0;
  // Turns the tree under way to a higher target, and keeps what it has closed. False if it cannot.
  virtual bool raise(Level /*target*/) { return false; }
  // kSatisfied stands for any end but a refutation.
  virtual Outcome solve_root(Work& work) = 0;
  // After the root has refuted the target: the lowest score from `low` up that its prices refute.
  virtual Refutation root_refutation(Level low, Level target, Work& work) = 0;
  virtual Outcome grow_tree(Work& work) = 0;
  // Empty if the proof was too large.
  virtual std::optional<Refutation> tree_refutation(Level target) = 0;
  // The tree's allocation, with all else from `base`. Empty if that does not beat the target.
  virtual std::optional<Allocation> tree_allocation(const Allocation& base, Level target,
                                                    Work& work) = 0;

  template <class Verdict>
  static Outcome outcome_of(Verdict verdict) {
    if (verdict == Verdict::kPaused) return Outcome::kPaused;
    return verdict == Verdict::kRefuted ? Outcome::kRefuted : Outcome::kSatisfied;
  }

  const Context& context_;

 private:
  // Once a proof has been too large, the search goes on only to find allocations or a ceiling.
  Level limit(const SearchState& state) const {
    return overflowed_ ? state.ceiling : state.bound();
  }
  bool aim_at_root();
  void aim(const SearchState& state);
  void probe_root(Improvements& improvements, Work& work);
  void search_tree(const SearchState& state, Improvements& improvements, Work& work);

  TargetSearch targets_;  // the root's LP passes them
  std::int64_t rows_;
  bool overflowed_ = false;
  Level value_;
  Level bound_;
  bool at_root_ = true;
  bool growing_ = false;  // a tree that is neither complete nor put off
  int root_probes_ = 0;
  double stride_ = -1;
  std::int64_t attempt_ = 0;  // ticks, like the next two
  std::int64_t last_attempt_ = 0;
  std::int64_t spent_ = 0;
};

}  // namespace evenhand

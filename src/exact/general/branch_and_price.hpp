#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "exact/general/branching.hpp"
#include "exact/outcome.hpp"

namespace evenhand::general {

// Decides a question by depth-first search on the configuration LP. The tree is the proof: its
// branches are `take` and `split` steps and, for the spread, `level` steps, and its leaves are
// `prices` steps. Each branch narrows a range, so the search ends.
class BranchAndPrice {
 public:
  // A proof is given up once it holds more than `proof_limit` numbers. The search goes on.
  BranchAndPrice(Subproblem sub, RealPrices prices, std::int64_t proof_limit);
  BranchAndPrice(const BranchAndPrice&) = delete;
  BranchAndPrice& operator=(const BranchAndPrice&) = delete;

  // Goes back to the root with another question, keeping the LP's bundles.
  void restart(Question question);
  // Solves the root's LP alone.
  ConfigurationLp::Verdict solve_root(Work& work);
  ConfigurationLp& lp() { return lp_; }
  Subproblem& root() { return sub_; }

  Outcome run(Work& work);
  const Allocation& allocation() const { return allocation_; }  // after kSatisfied
  std::optional<std::vector<v2::Step>> take_proof();            // after kRefuted

 private:
  struct Branch {
    Take take;
    std::optional<Level> level;  // in place of the take
    std::vector<std::int32_t> split =
        {};  // or these classes against the others, for the take's type
    std::vector<std::pair<std::int32_t, Count>> old_uppers = {};
    bool first_side = true;
    bool singled_out = false;
    Count old_bound = 0;
    std::optional<Level> old_end = {};
  };

  void enter_split(Branch& branch);
  void enter(Branch& branch);
  void leave(const Branch& branch);
  void aim_window();
  bool backtrack();
  void record(v2::Step step, std::int64_t numbers);
  void record_leaf();
  std::optional<Level> level_to_split(std::optional<std::pair<Level, Level>> range) const;
  void branch_on(Branch branch);
  bool refute_settled(Work& work);
  bool expand(bool& refuted, Work& work);

  Subproblem sub_;
  ConfigurationLp lp_;
  LevelGrid grid_;
  Question question_;
  std::optional<Level> above_;  // the lowest level's range, for the spread
  std::optional<Level> at_most_;
  std::vector<Branch> path_;
  bool changed_ = true;
  std::vector<double> activity_;  // by type: how dear it has been in recent leaves

  std::vector<v2::Step> steps_;
  std::int64_t proof_size_ = 0;
  std::int64_t proof_limit_;
  Allocation allocation_;
};

}  // namespace evenhand::general

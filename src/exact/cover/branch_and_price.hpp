#pragma once

#include <optional>
#include <vector>

#include "bounds/cover/configuration_lp.hpp"
#include "exact/cover/branch.hpp"
#include "exact/outcome.hpp"
#include "instance/limits.hpp"

namespace evenhand {

// Decides a question by branch and price: depth-first search, with the configuration LP at each
// node. A node is closed by a Lagrangian bound in integers, or ends the search with a rounded
// solution, or branches. Each branch narrows the question, so the search ends, though perhaps in
// exponential time. It branches first on large items, or on who lives on a fat item where the
// thin ones are small, and prefers what has lately closed leaves.
//
// The tree is the proof: its branches are `fat`, `split` and `take` steps, and its leaves are
// `prices` steps.
class BranchAndPrice {
 public:
  // The question must fit. A proof is given up once it holds more than `proof_limit` numbers. The
  // search goes on.
  BranchAndPrice(FeasibilityProblem question, std::int64_t proof_limit);
  BranchAndPrice(const BranchAndPrice&) = delete;
  BranchAndPrice& operator=(const BranchAndPrice&) = delete;

  // The most rows that the LP of this question can come to have.
  static std::int64_t rows_for(const FeasibilityProblem& question);
  static bool fits(const FeasibilityProblem& question) { return master_fits(rows_for(question)); }

  // Goes back to the root, keeping the LP's bundles. The question's needs may then be changed.
  FeasibilityProblem& restart();

  // Goes on from the same node, for a level no lower than the last. Whatever was closed stays so,
  // unless an item that was fat at some branch is so no longer. Then, or if the proof has
  // been given up, it is false and a restart must follow.
  bool raise_to(const Problem& problem, Level level);

  // Solves the root's LP alone.
  ConfigurationLp::Verdict solve_root(Work& work);
  ConfigurationLp& lp() { return lp_; }

  Outcome run(Work& work);

  const Allocation& allocation() const { return allocation_; }  // after kSatisfied
  std::optional<std::vector<Step>> take_proof();                // after kRefuted
  std::int64_t nodes() const { return nodes_; }

 private:
  void record(Step step, std::int64_t numbers);
  void learn_from_leaf();
  bool backtrack();

  FeasibilityProblem question_;
  ConfigurationLp lp_;
  std::vector<Branch> path_;
  bool question_changed_ = true;
  std::vector<double> importance_;
  std::vector<double> activity_;
  std::vector<Step> steps_;
  Units headroom_ =
      limits::kTotal;  // by which needs may rise before a fat item of some branch turns thin
  std::int64_t proof_size_ = 0;
  std::int64_t proof_limit_;
  std::int64_t nodes_ = 0;
  Allocation allocation_;
};

}  // namespace evenhand

#pragma once

#include <cstdint>
#include <vector>

#include "exact/outcome.hpp"
#include "pricing/cover/tight_bundles.hpp"
#include "problem/cover/feasibility_problem.hpp"

namespace evenhand {

// Decides a question that has little to spare, as a set packing over listed bundles. With values
// capped at the needs,
//
//   slack = the value of the supply left - the needs of the players not yet served.
//
// A bundle's waste is its value less the need, and choosing it takes that off the slack. The slack
// may never fall below 0, so every minimal bundle that wastes no more is listed, and they are
// packed by depth-first search. It branches on the class, or the item too large to leave out, with
// the fewest bundles left, as Knuth's Algorithm X does. A node is linear in the bundles that its
// parent had left.
//
// This writes no proof: a refutation only tells the provers where to aim.
class CoverSearch {
 public:
  CoverSearch(FeasibilityProblem question, std::int64_t most_bundles);

  Outcome run(Work& work);
  Allocation allocation() const;  // after kSatisfied

 private:
  using BundleId = std::int32_t;
  struct Node {
    std::vector<BundleId> live;
    std::vector<BundleId> options;  // one of these is used, or all of them if `forced`
    bool forced = false;
    std::size_t tried = 0;
    std::size_t chosen_before = 0;
  };

  bool list_next_class(Work& work);
  bool fits(BundleId bundle) const;
  bool slack_is_current() const;
  void choose(BundleId bundle);
  void undo_to(std::size_t chosen);
  void open_node(const std::vector<BundleId>& candidates, Work& work);
  void find_options(Node& node);
  bool advance(Node& node);

  FeasibilityProblem question_;  // its supply is what the chosen bundles leave
  std::int64_t most_bundles_;
  std::vector<Units> values_;
  Wide slack_ = 0;
  std::vector<Count> unserved_;
  Count all_unserved_ = 0;

  TightBundles lister_;
  std::size_t listed_ = 0;
  Rows<Part> bundles_;
  std::vector<std::int32_t> class_;
  std::vector<Units> waste_;
  std::vector<char> ruled_out_;

  bool started_ = false;
  std::vector<Node> path_;
  std::int64_t held_ = 0;  // live bundles, over the whole path
  std::vector<BundleId> chosen_;
  std::vector<std::int32_t> uses_;  // by item, then by class
  std::vector<BundleId> last_use_;
};

}  // namespace evenhand

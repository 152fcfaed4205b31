#pragma once

#include <functional>

#include "evenhand/options.hpp"
#include "solver/context.hpp"
#include "solver/incumbent.hpp"
#include "util/thread_pool.hpp"

namespace evenhand {

// Offers the first allocations and bounds: greedy's, and those of the relaxations in which items
// may be cut.
class RootPhase {
 public:
  RootPhase(Presolved& presolved, const Options& options, Incumbent& incumbent, ThreadPool& pool,
            Deadline& deadline);

  void run();
  // Finds the flow, if run() put it off as costly and unlikely to gain much. It does so only for
  // maximin, or with a gap.
  void catch_up();
  // Whether its allocation is known to be the best in leximin order.
  bool leximin_exact() const { return leximin_exact_; }

 private:
  bool over() const { return incumbent_.satisfied() || deadline_.expired(); }
  bool evening() const { return options_.objective == Objective::kLeximin; }
  void side_by_side(const std::function<void()>& first, const std::function<void()>& second);
  void with_equal_values();
  void with_greedy();
  bool without_flow();
  void with_flow(bool roughly);
  void with_large_items();
  void with_weights();

  Presolved& presolved_;
  const Problem& problem_;
  const Options& options_;
  Incumbent& incumbent_;
  const SearchState& state_;
  ThreadPool& pool_;
  Deadline& deadline_;
  bool flow_put_off_ = false;
  bool leximin_exact_ = false;
};

}  // namespace evenhand

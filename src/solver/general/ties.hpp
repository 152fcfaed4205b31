#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/context.hpp"
#include "solver/incumbent.hpp"
#include "util/thread_pool.hpp"

namespace evenhand::general {

// Breaks ties in the objective outside the cover shape: first by the further levels, under leximin
// and leximax, and then by moves. Each step does a fair amount of counted work, and a small problem
// gets all that it takes to be exact.
class TieBreaker {
 public:
  // The incumbent must have an allocation.
  TieBreaker(const InstanceData& instance, const Context& context, const Options& options,
             Incumbent& incumbent, ThreadPool& pool, Deadline& deadline);

  // True if no allocation is better in that order.
  bool even_out();
  void reduce_moves();

 private:
  bool is_small() const;
  std::int64_t allowance_for_exact() const;
  Question question_for(std::span<const Units> needs) const;
  bool matches_flow(const Allocation& allocation) const;
  std::vector<std::vector<Units>> rank_exactly(Allocation& allocation, bool by_holdings);
  void search_for_fewer_moves(Question question);

  const InstanceData& instance_;
  Context context_;
  const Problem& problem_;
  const Options& options_;
  Incumbent& incumbent_;
  ThreadPool& pool_;
  Deadline& deadline_;
  int sign_;
  bool ranked_ = false;  // exactly
};

}  // namespace evenhand::general

#pragma once

#include <memory>
#include <vector>

#include "solver/incumbent.hpp"
#include "util/thread_pool.hpp"

namespace evenhand {

struct NamedMethod {
  const char* name = "";
  std::unique_ptr<Method> method;
  bool opens = true;  // whether it takes part in the first rounds
};

// Runs the methods in rounds. Within a round all read the same state and work for a counted
// allowance; their improvements are then accepted in a fixed order. So which thread ran what, and
// how fast, never shows in the result.
//
// A method's allowance follows its own weight, and is raised for a while after it makes progress.
// Those that do not open join after the first rounds, and gradually: their first steps are long
// ones, and would hold up the searches while these still gain quickly.
class Schedule {
 public:
  // Rounds start short, in proportion to the problem's size, and grow.
  Schedule(std::vector<NamedMethod> methods, std::int64_t blocks);

  // Until the incumbent is satisfied, the deadline comes, `done` says so, or nothing is left to
  // try.
  void run(Incumbent& incumbent, ThreadPool& pool, Deadline& deadline,
           const std::function<bool()>& done);

  std::int64_t spent() const { return spent_; }  // ticks, for each thread
  // Each method's name, and how many improvements it made.
  std::vector<std::pair<std::string, Number>> counters() const;

 private:
  struct Entry {
    const char* name = "";
    std::unique_ptr<Method> method;
    bool opens = true;
    double favour = 1;
    std::int64_t credit = 0;  // ticks; negative after a step that overdrew
    std::int64_t spent = 0;   // in this round
    std::int64_t accepted = 0;
    Improvements improvements;
  };

  std::vector<double> weights_for(const SearchState& state, double joined) const;
  bool share_out(const SearchState& state, std::int64_t round, int threads);

  std::vector<Entry> entries_;
  std::int64_t least_round_;
  std::int64_t opening_;  // ticks
  std::int64_t spent_ = 0;
};

}  // namespace evenhand

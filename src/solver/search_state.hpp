#pragma once

#include <optional>
#include <vector>

#include "problem/problem.hpp"
#include "problem/refutation.hpp"
#include "util/work.hpp"

namespace evenhand {

// What the latest relaxation found things to be worth. Any part may be empty.
struct Duals {
  std::vector<double> prices;  // by type; outside the cover shape, that of a move comes last
  std::vector<double> totals;  // by player, of a unit of their total
  Allocation rounded = {};     // its solution, which is efficient but may break limits
};

// An allocation that breaks rules, and by how much.
struct Attempt {
  Wide violation = 0;
  Allocation allocation;
};

// What is known so far. Levels here are the goal's scores, so higher is better.
struct SearchState {
  Allocation allocation;
  Level value;  // the goal's worst() while there is no allocation
  Refutation proved;
  Level ceiling;  // known to be a bound, though perhaps without a written proof
  Level enough;   // a value at which the run would end, at or just above the least
  Duals duals;
  std::optional<Attempt> nearest;  // to keeping the rules, while there is no allocation

  Level bound() const { return proved.bound; }
};

// What a method has to offer after its turn.
struct Improvements {
  std::optional<Allocation> allocation;
  std::optional<Refutation> refutation;
  std::optional<Level> ceiling;
  Duals duals;
  std::optional<Attempt> attempt;
  bool proof_too_large = false;
};

// A way to raise the value or lower the bound, in turns of counted work. Several take their turns
// at once, so one may change only itself and its improvements.
class Method {
 public:
  Method() = default;
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  // Its share of the time, where 1 is usual and 0 means that it has nothing to do.
  virtual double time_weight(const SearchState& state) const = 0;
  // Ticks that it must save up before its first turn, as setting up cannot be done in parts.
  virtual std::int64_t setup_cost() const { return 0; }
  virtual void run(const SearchState& state, Improvements& improvements, Work& work) = 0;
};

}  // namespace evenhand

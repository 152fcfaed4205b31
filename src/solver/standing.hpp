#pragma once

#include <optional>
#include <vector>

#include "bounds/refutation.hpp"
#include "model/problem.hpp"
#include "model/work.hpp"

namespace evenhand {

// What is known so far.
struct Standing {
  Allocation allocation;
  Level value;
  Refutation proved;
  Level ceiling;               // known to be a bound, though perhaps without a written proof
  Level enough;                // a value at which the run would end, at or just above the least
  std::vector<double> prices;  // by kind, from the latest relaxation; may be empty

  Level bound() const { return proved.bound; }
};

// What a method has to offer after its turn.
struct Findings {
  std::optional<Allocation> allocation;
  std::optional<Refutation> refutation;
  std::optional<Level> ceiling;
  std::vector<double> prices;
  bool proof_too_large = false;
};

// A way to raise the value or lower the bound, in turns of counted work. Several take their turns
// at once, so one may change only itself and its findings.
class Method {
 public:
  Method() = default;
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  virtual const char* name() const = 0;
  // Its claim on the time, where 1 is usual and 0 means that it has nothing to do.
  virtual double claim(const Standing& standing) const = 0;
  // Ticks that it must save up before its first turn, as setting up cannot be done in parts.
  virtual std::int64_t entry_fee() const { return 0; }
  virtual void run(const Standing& standing, Findings& findings, Work& work) = 0;
};

}  // namespace evenhand

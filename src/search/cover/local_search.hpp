#pragma once

#include "search/cover/assignment.hpp"
#include "util/work.hpp"

namespace evenhand {

// Looks for an assignment in which nobody is short of their need. After every step the assignment
// is a valid allocation, so the search may be stopped at any time.
class LocalSearch {
 public:
  LocalSearch(const ItemBlocks& blocks, std::uint64_t seed) : assignment_(blocks), random_(seed) {}
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;
  virtual ~LocalSearch() = default;

  Assignment& assignment() { return assignment_; }

  // Tries to help one short player.
  virtual void step(Work& work) = 0;
  // Tells it that it has long been getting nowhere.
  virtual void shake() = 0;

 protected:
  Assignment assignment_;
  Random random_;
};

}  // namespace evenhand

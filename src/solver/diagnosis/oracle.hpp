#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/diagnosis/rule.hpp"
#include "util/deadline.hpp"

namespace evenhand::diagnosis {

struct Answer {
  Status status = Status::kUnknown;  // else kFeasible or kInfeasible
  std::vector<Grant> allocation = {};
};

// Decides whether some of an instance's rules can be kept. It runs the solver on one thread and
// counts its work, so its answers repeat unless the deadline comes.
class Oracle {
 public:
  // The instance and the deadline must outlive this.
  Oracle(const InstanceData& data, Deadline& deadline) : data_(data), deadline_(deadline) {}

  // Adds to the ticks that it may spend. One question gets at most a part of them.
  void allow(std::int64_t ticks);
  bool exhausted() { return ticks_left_ <= 0 || deadline_.expired(); }

  Answer ask(std::span<const Rule> rules);

 private:
  void spend(std::int64_t ticks) {
    ticks_left_ -= ticks;
    deadline_.count(ticks);
  }

  const InstanceData& data_;
  Deadline& deadline_;
  std::int64_t ticks_left_ = 0;
};

}  // namespace evenhand::diagnosis

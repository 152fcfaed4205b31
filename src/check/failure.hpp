#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <utility>

#include "evenhand/check.hpp"
#include "util/interruption.hpp"

namespace evenhand::checker {

// Thrown at the first fault, and caught in check().
struct Failure {
  Verdict verdict;
};

template <class... Arguments>
[[noreturn]] void reject(fmt::format_string<Arguments...> reason, Arguments&&... arguments) {
  throw Failure{
      {Verdict::Outcome::kRejected, fmt::format(reason, std::forward<Arguments>(arguments)...)}};
}

[[noreturn]] inline void give_up(const std::string& resource) {
  throw Failure{
      {Verdict::Outcome::kOutOfWork, "checking takes more " + resource + " than allowed"}};
}

class Work {
 public:
  explicit Work(std::int64_t limit) : left_(limit) {}

  void spend(std::size_t steps) {
    if (std::cmp_less(left_, steps)) give_up("work");
    left_ -= static_cast<std::int64_t>(steps);
    allow_interruption_after(kTicksAStep * static_cast<std::int64_t>(steps));
  }

 private:
  static constexpr std::int64_t kTicksAStep = 4;

  std::int64_t left_;
};

}  // namespace evenhand::checker

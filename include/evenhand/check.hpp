#pragma once

#include <cstdint>
#include <string>

#include "evenhand/instance.hpp"
#include "evenhand/result.hpp"

namespace evenhand {

struct Verdict {
  enum class Outcome { kAccepted, kRejected, kOutOfWork };

  Outcome outcome = Outcome::kAccepted;
  std::string reason;  ///< Empty when accepted.

  explicit operator bool() const { return outcome == Outcome::kAccepted; }
};

struct CheckOptions {
  /// The most elementary steps to spend on a certificate.
  std::int64_t work_limit = 20'000'000'000;
  /// For check_files: read the instance by the options given alone, and by none that the result
  /// records.
  bool ignore_recorded = false;
};

/// Verifies the allocation, every figure that the result states, and its certificate.
Verdict check(const Instance& instance, const Result& result, const CheckOptions& options = {});

/// Verifies a bound alone.
Verdict check(const Instance& instance, const Certificate& certificate,
              const CheckOptions& options = {});

}  // namespace evenhand

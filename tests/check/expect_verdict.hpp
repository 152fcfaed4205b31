#pragma once

#include <gtest/gtest.h>

#include <string>

#include "evenhand/check.hpp"

namespace evenhand {

// An empty `reason` stands for acceptance.
inline void expect_verdict(const Verdict& verdict, const std::string& reason) {
  using enum Verdict::Outcome;
  EXPECT_EQ(verdict.outcome, reason.empty() ? kAccepted : kRejected) << reason << verdict.reason;
  EXPECT_NE(verdict.reason.find(reason), std::string::npos) << reason << " / " << verdict.reason;
}

}  // namespace evenhand

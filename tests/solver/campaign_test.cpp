#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <string>

#include "support/judge.hpp"

namespace evenhand {
namespace {

// `make campaign` sets these two for a long run.
void run_campaign(std::string (*fault_in_case)(std::uint64_t), std::uint64_t usual_cases) {
  const auto setting = [](const char* name, std::uint64_t usual) {
    const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
    return text == nullptr ? usual : std::stoull(text);
  };
  const auto first = setting("EVENHAND_FIRST_CASE", 0);
  for (auto seed = first; seed < first + setting("EVENHAND_CASES", usual_cases); ++seed) {
    ASSERT_EQ(fault_in_case(seed), "");
  }
}

TEST(Campaign, AgreesWithBruteForce) { run_campaign(test::fault_in_case, 2000); }

TEST(Campaign, AgreesWithBruteForceUnderEveryRule) {
  run_campaign(test::fault_in_rules_case, 2000);
}

// A fixed item was over its owner's ceiling, and the proof also weighed a total that had none.
TEST(Campaign, KeepsACaseThatOnceFailed) { EXPECT_EQ(test::fault_in_rules_case(171'770), ""); }

// Values of 15 digits made the dense simplex method cycle, in the search for a conflict.
TEST(Campaign, KeepsACaseThatOnceHung) { EXPECT_EQ(test::fault_in_rules_case(446'986), ""); }

}  // namespace
}  // namespace evenhand

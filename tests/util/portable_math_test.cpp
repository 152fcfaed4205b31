#include "util/portable_math.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "util/random.hpp"

namespace evenhand {
namespace {

TEST(PortableMath, AgreesWithTheCLibraryToTwelveDigits) {
  Random random(1);
  for (int trial = 0; trial < 20'000; ++trial) {
    const double x = (random.fraction() - 0.5) * (trial % 2 == 0 ? 1400 : 4);
    ASSERT_NEAR(portable::exp(x) / std::exp(x), 1, 1e-12) << x;
    ASSERT_NEAR(portable::log(std::exp(x)), x, 1e-12) << x;
  }
  EXPECT_EQ(portable::exp(0.0), 1);
  EXPECT_EQ(portable::log(1), 0);
  EXPECT_EQ(portable::pow(0, 1.5), 0);
  EXPECT_EQ(portable::pow(0, 0), 1);
  EXPECT_NEAR(portable::pow(2, 10), 1024, 1e-9);
}

}  // namespace
}  // namespace evenhand
